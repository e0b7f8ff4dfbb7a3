import { describe, expect, test } from '@jest/globals';
import { Listing } from '../../src/plan/listing.js';
import { createLogReader } from '../../src/plan/log-reader.js';
import { createRedactor } from '../../src/plan/redact.js';
import { ACTIONS, blockText, boxed, NO_CHANGES, planText, read } from './logs.js';

const ONE = planText([{ action: 'delete', address: 'a_b.c' }]);
const APPLY = 'a_b.c: Destroying... [id=1]\na_b.c: Destruction complete after 1s\n';
const APPLIED = '\nApply complete! Resources: 0 added, 0 changed, 1 destroyed.\n';
const DRIFT =
  'Note: Objects have changed outside of Terraform\n\n  # a_b.gone has been deleted\n  - resource "a_b" "gone" {\n    }\n\n';
const plan = (heading: string, symbol: string, counts: string) =>
  `${ACTIONS}\n\n${heading}\n${symbol} resource "a_b" "c" {\n        id = "1"\n    }\n\nPlan: ${counts}\n`;
const ZERO = '0 to add, 0 to change, 0 to destroy';

describe('resources', () => {
  test.each([
    [
      '  # a_b.c is tainted, so it must be replaced',
      '-/+',
      '1 to add, 0 to change, 1 to destroy.',
      { action: 'replace', reason: 'tainted' },
    ],
    [
      '  # a_b.c will be replaced, as requested',
      '+/-',
      '1 to add, 0 to change, 1 to destroy.',
      { action: 'replace', reason: 'as requested' },
    ],
    [
      ' # a_b.c must be replaced, but the existing object will not be destroyed',
      '+/.',
      '1 to add, 0 to change, 0 to destroy.',
      { action: 'replace', keepsOld: true },
    ],
    [
      '  # a_b.c will be removed from the OpenTofu state but will not be destroyed',
      '  .',
      `${ZERO}, 1 to forget.`,
      { action: 'forget' },
    ],
    [
      ' # a_b.c (deposed object 0a1b) will be removed from Terraform state, but will not be destroyed',
      ' . ',
      `${ZERO}.`,
      { action: 'forget', deposed: '0a1b' },
    ],
    [
      '  # a_b.c will be destroyed\n  # (because key ["x"] is not in for_each map)',
      '  -',
      '0 to add, 0 to change, 1 to destroy.',
      { action: 'delete', reason: 'because key ["x"] is not in for_each map' },
    ],
    ['  # a_b.old["x y"] has moved to a_b.c', '   ', `${ZERO}.`, { action: 'move', movedFrom: 'a_b.old["x y"]' }],
    [
      '  # a_b.c will be updated in-place\n  # (moved from a_b.old)',
      '  ~',
      '0 to add, 1 to change, 0 to destroy.',
      { action: 'update', movedFrom: 'a_b.old' },
    ],
    [
      '  # a_b.c must be replaced\n  # (will be imported first)\n  # Warning: this will destroy the imported resource',
      '-/+',
      '1 to import, 1 to add, 0 to change, 1 to destroy.',
      { action: 'replace', imported: true },
    ],
  ])('%s', (heading, symbol, counts, change) => {
    const { summary } = read(plan(heading, symbol, counts));
    expect(summary.outcome).toBe('changes');
    expect(summary.resources).toEqual([{ address: 'a_b.c', ...change }]);
  });

  test('a replacement names the attributes that force it, by their path, and none that a value quotes', () => {
    const body = [
      '~ engine = "a" -> "b" # forces replacement',
      '~ note   = "x # forces replacement" -> "y # forces replacement"',
      '~ script = <<-EOT',
      '    + zone = 1 # forces replacement',
      '      EOT',
      '    + size = 1 # forces replacement',
      '  EOT',
      '~ zones  = [',
      '    + "b", # forces replacement',
      '  ]',
      '~ disk {',
      '    ~ labels = {',
      '        ~ "a b" = "1" -> "2" # forces replacement',
      '      }',
      '  }',
      '+ network { # forces replacement',
      '  }',
    ];
    const [change] = read(planText([{ action: 'replace', address: 'a_b.c', body }])).summary.resources;
    expect(change.forcedBy).toEqual(['engine', 'zones', 'disk.labels.a b', 'network']);
  });

  test('outputs, drift, warnings, invoked actions and the apply are reported beside them', () => {
    const invoked =
      'Terraform will invoke the following action(s):\n\n  # action.a_b.ping will be invoked\n    action "a_b" "ping" {\n    }\n';
    const outputs = '\nChanges to Outputs:\n  + url = "x"\n  ~ ips = [\n      + "a",\n    ]\n  - old = 1 -> null\n';
    const log = DRIFT + ONE.replace('destroy.', 'destroy. Actions: 1 to invoke.') + invoked + outputs;
    expect(read(log + boxed('Warning: Deprecated', '', 'Error: only quoted') + APPLY + APPLIED).summary).toMatchObject({
      outcome: 'changes',
      resources: [{ address: 'a_b.c' }],
      outputs: [
        { name: 'url', action: 'create' },
        { name: 'ips', action: 'update' },
        { name: 'old', action: 'delete' },
      ],
      drift: [{ address: 'a_b.gone', action: 'delete' }],
      invoke: 1,
      errors: [],
      warnings: [{ summary: 'Deprecated', detail: 'Error: only quoted' }],
      applied: { added: 0, changed: 0, destroyed: 1 },
    });
  });
});

describe('text inside a value never counts', () => {
  const QUOTED = `${ONE}${NO_CHANGES}Error: no\n${boxed('Error: no')}\r${ACTIONS}\rError: no\u2028Error: no`;

  test('in a heredoc', () => {
    const body = ['+ text = <<-EOT', ...`EOT\n${QUOTED}`.split('\n').map((line) => `      ${line}`), '  EOT'];
    const { summary } = read(planText([{ action: 'create', address: 'x_y.z', body }]));
    expect(summary).toMatchObject({
      outcome: 'changes',
      add: 1,
      destroy: 0,
      resources: [{ address: 'x_y.z' }],
      errors: [],
    });
  });

  test('in an output after an apply, which is not indented', () => {
    const { summary } = read(`${ONE}${APPLY}${APPLIED}\nOutputs:\n\ntext = <<EOT_\nEOT\n${QUOTED}\nEOT_\n`);
    expect(summary).toMatchObject({ outcome: 'changes', destroy: 1, errors: [] });
  });
});

test('a warning without a box, after the outputs, is neither a value nor the start of what follows', () => {
  const detail = '  on main.tf line 1:\n    ├────\n    │ local.a is {\n\nToo small.';
  const log = `${ONE}\nChanges to Outputs:\n  + a = 1\n\nWarning: Check failed\n\n${detail}\n\n─────\n\nSaved the plan.\n`;
  expect(read(log).summary).toMatchObject({ outcome: 'changes', warnings: [{ summary: 'Check failed', detail }] });
});

// A pattern that took quadratic time would run past the test's time limit.
test.each(['a.', '"', '  # a"', '\x1b]', '( # a'])('long lines of %j are passed over', (unit) => {
  const line = unit.repeat(60_000 / unit.length);
  expect(read(`${ACTIONS}\n${`${line}\n      ${line}\n`.repeat(20)}${ONE}`).summary.destroy).toBe(1);
});

describe('the outcome is unknown', () => {
  const deferred =
    'Note: This is a partial plan, parts can only be known in the next plan / apply cycle.\n\n  # a_b.d[*] was deferred\n  + resource "a_b" "d" {\n    }\n';
  test.each([
    ['for an empty log', '', 'no finished plan'],
    ['for other text', 'No changes.\nPlan: none\n', 'no finished plan'],
    ['when a resource is missing', ONE.replace('1 to destroy', '2 to destroy'), 'do not add up'],
    ['when a resource is not counted', ONE.replace('1 to destroy', '0 to destroy'), 'do not add up'],
    ['when a forgotten resource is missing', ONE.replace('destroy.', 'destroy, 1 to forget.'), 'do not add up'],
    ['when resources precede "No changes"', ONE.replace(/Plan: .*/, NO_CHANGES), 'do not add up'],
    ['for wording that is not known', plan('  # a_b.c will be frozen', '  ~', `${ZERO}.`), 'cannot read'],
    ['without the Plan line', ONE.replace(/Plan: .*/, ''), 'ends before the plan'],
    ['after drift alone', DRIFT, 'ends before the plan'],
    ['within the outputs', `${ONE}\nChanges to Outputs:\n  + a = [\n      + 1,\n`, 'cut short'],
    ['within a box', `${NO_CHANGES}╷\n│ Err`, 'cut short'],
    ['within an apply', ONE + APPLY, 'ends before the apply'],
    ['for an apply without its plan', APPLY + APPLIED, 'not its plan'],
    ['when "No changes" is followed by changes', NO_CHANGES + APPLY + APPLIED, 'made some'],
    ['for a plan and then "No changes"', ONE + NO_CHANGES, 'differ'],
    ['for "No changes" and then the start of a plan', NO_CHANGES + ACTIONS, 'no finished plan'],
    [
      'when everything is deferred',
      `No current changes. This plan requires another plan to be applied first.\n${deferred}`,
      'defers',
    ],
  ])('%s', (_, log, reason) => {
    expect(read(log).summary).toMatchObject({ outcome: 'unknown', reason: expect.stringContaining(reason) });
  });

  test('when text may be missing, unless the log shows an error', () => {
    expect(read(NO_CHANGES, { complete: false }).summary).toMatchObject({ outcome: 'unknown', destroy: null });
    expect(read(ONE, { complete: false }).summary).toMatchObject({ outcome: 'unknown', destroy: 1 });
    expect(read('Error: no\n', { complete: false }).summary.outcome).toBe('error');
  });

  test('at every point before a plan ends', () => {
    const log =
      DRIFT +
      planText([
        { action: 'create', address: 'a_b.c', body: ['+ a = <<-EOT', `      ${NO_CHANGES.split('\n')[1]}`, '  EOT'] },
      ]);
    const outcomes = new Set([...log.trimEnd()].map((_, end) => read(log.slice(0, end)).summary.outcome));
    expect([...outcomes]).toEqual(['unknown']);
  });

  test('but not for the same plan shown twice, or for one with a deferred part', () => {
    expect(read(ONE + ONE + APPLY + APPLIED).summary).toMatchObject({
      outcome: 'changes',
      resources: [{ address: 'a_b.c' }],
    });
    expect(read(deferred + ONE).summary).toMatchObject({ outcome: 'changes', add: 0, deferred: ['a_b.d[*]'] });
  });
});

describe('what is kept', () => {
  test('a short log is kept whole, without colour', () => {
    expect(read(['init\n\x1b[1mError: \x1b', '[0mno\r', '\n'])).toMatchObject({
      text: 'init\nError: no',
      truncated: false,
    });
  });

  test('of a long log, errors, destroys and the counts come before the rest of the plan, and that before noise', () => {
    const noise = 'a_b.c: Refreshing state... [id=1]\n'.repeat(6000);
    const creates = Array.from({ length: 2000 }, (_, i) => ({ action: 'create' as const, address: `a_b.n[${i}]` }));
    const last = { action: 'delete' as const, address: 'a_b.last' };
    const { text, truncated, summary } = read(noise + planText([...creates, last]) + boxed('Error: late'));
    expect([truncated, summary.resources.length]).toEqual([true, 2001]);
    expect(Buffer.byteLength(text)).toBeLessThanOrEqual(128 * 1024);
    for (const part of [blockText(creates[0]), blockText(last), 'Plan: 2000 to add', 'Error: late', 'lines left out'])
      expect(text).toContain(part);
    expect(text).not.toContain('Refreshing');
  });

  test('past a bound resources are only counted, and destroyed ones last', () => {
    const listing = new Listing();
    const address = `a_b.c["${'k'.repeat(1_000_000)}"]`;
    for (let i = 0; i < 52; i++) listing.addResource({ address, action: 'create' });
    listing.addResource({ address: 'a_b.last', action: 'delete' });
    expect([listing.counted.add, listing.unlisted]).toEqual([52, { resources: 2, destructive: 0 }]);
    expect(listing.resources.at(-1)?.address).toBe('a_b.last');
  });

  test('a very long value is cut, and still forces its replacement', () => {
    const body = [`~ data = "${'x'.repeat(200_000)}" -> "y" # forces replacement`];
    const { summary, text, truncated } = read(planText([{ action: 'replace', address: 'a_b.c', body }]));
    expect([summary.resources[0].forcedBy, truncated]).toEqual([['data'], true]);
    expect(text.length).toBeLessThan(3000);
  });

  test('lines are passed on as they end, and the reader knows when a plan has', () => {
    const lines: string[] = [];
    const reader = createLogReader({ redactor: createRedactor(), onLine: (line) => lines.push(line) });
    reader.write('one\ntw');
    expect([lines, reader.concluded()]).toEqual([['one'], false]);
    reader.write(`o${ONE}`);
    expect([lines[1], reader.concluded()]).toEqual(['two', true]);
  });
});

test.each([
  ['a second plan that is cut short', `${NO_CHANGES}\n\na_b.c: Refreshing state... [id=1]\n`, 'unknown'],
  ['a second plan that agrees', `${NO_CHANGES}\n\na_b.c: Refreshing state... [id=1]\n\n${NO_CHANGES}\n`, 'no-changes'],
  [
    'a deferred resource',
    `Note: This is a partial plan\n\n  # a_b.c was deferred\n  + resource "a_b" "c" {\n    }\n\n${NO_CHANGES}\n`,
    'unknown',
  ],
])('"No changes" beside %s', (_, log, outcome) => expect(read(log).summary.outcome).toBe(outcome));
