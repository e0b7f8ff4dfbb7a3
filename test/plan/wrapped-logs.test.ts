import { describe, expect, test } from '@jest/globals';
import { cli } from '../support/process.js';
import { ACTIONS, boxed, NO_CHANGES, planText, read } from './logs.js';

const PLAN = planText([{ action: 'delete', address: 'a_b.queue', body: ['- password = "hunter2-x9" -> null'] }]);
const ERROR = boxed('Error: No region', '', '  ├────', 'Set one.');
const prefixed = (prefix: string, log: string) => log.replace(/^(?=.*\n)/gm, prefix);
const summarize = async (input: string | Uint8Array, format = 'json') =>
  (await cli(['summarize', '-', '--format', format], { input })).stdout;

test.each([
  '10:15:00.250 STDOUT [queue] terraform: ',
  '10:15:00.250 STDERR [live/eu west] tofu: ',
  '10:15:00.250 STDOUT terraform.exe: ',
  '2026-01-05T10:15:00.1234567Z 10:15:00.250 STDOUT [queue] tofu: ',
  'plan\tRun terraform plan\t2026-01-05T10:15:00.1234567Z ',
  '2026-01-05T10:15:00.123456Z 01O ',
  '[2026-01-05T10:15:00+01:00] ',
  '10:15:00  ',
])('a log with %j before each line reads as it does without', (prefix) => {
  expect(read(prefixed(prefix, PLAN + ERROR))).toEqual(read(PLAN + ERROR));
});

describe('Terragrunt', () => {
  const unit = (name: string, log: string) => prefixed(`10:15:00.250 STDOUT [${name}] terraform: `, log);

  test('one unit is summarized', async () => {
    const log = `10:15:00.100 INFO   [queue] Downloading\n${unit('queue', PLAN)}`;
    expect(JSON.parse(await summarize(log))).toMatchObject({ outcome: 'changes', destroy: 1 });
  });

  test.each([
    ['the same plan', unit('a', PLAN) + unit('b', PLAN)],
    ['"No changes" and an unfinished run', unit('a', NO_CHANGES) + unit('b', 'Initializing the backend...\n')],
  ])('two units with %s are not taken for one plan', (_, log) => {
    expect(read(log).summary).toMatchObject({ outcome: 'unknown', reason: expect.stringContaining('units') });
  });

  test('its own error fails the log', () => {
    const { summary } = read(`${unit('a', NO_CHANGES)}10:15:01.000 ERROR  [a] The hook failed\n`);
    expect(summary).toMatchObject({ outcome: 'error', errors: [{ summary: 'The hook failed' }] });
  });
});

describe('PowerShell', () => {
  test.each(['ibm866', 'windows-1252'])('a box that was read as %s is put back', (encoding) => {
    // Node's decoder takes windows-1252 for Latin-1, so the bytes that differ are mapped here.
    const high: Record<string, string> = { '\x80': '€', '\x82': '‚', '\x94': '”', '\x95': '•', '\x9c': 'œ' };
    const misread = new TextDecoder(encoding).decode(Buffer.from(ERROR)).replace(/[\x80-\x9f]/g, (c) => high[c]);
    expect(read(`terraform : ${misread}`)).toEqual(read(ERROR));
  });

  test('an error is listed from UTF-16 that went through code page 437', async () => {
    const text = `\ufeff${NO_CHANGES}Γò╖\nΓöé Error: No region\nΓöé \nΓöé Set one.\nΓò╡\n`.replaceAll('\n', '\r\n');
    expect(JSON.parse(await summarize(Buffer.from(text, 'utf16le')))).toMatchObject({
      outcome: 'error',
      errors: [{ summary: 'No region', detail: 'Set one.' }],
    });
  });

  test.each(['?', '???', '\ufffd', '笏'])('an error is seen behind %j', (bar) => {
    expect(read(`${NO_CHANGES}${bar} Error: No region\n`).summary.errors).toMatchObject([{ summary: 'No region' }]);
  });
});

test.each([
  ['\n!!!!!!!!!!!!!!!!!!!!!!!!!!! TERRAFORM CRASH !!!!!!!!!!!!!!!!!!!!!!!!!!!!\n', 'Terraform crashed'],
  ['\n!!!!!!!!!!!!!!!!!!!!!!!!!!! OPENTOFU CRASH !!!!!!!!!!!!!!!!!!!!!!!!!!!!\n', 'OpenTofu crashed'],
  ['panic: index out of range\n\ngoroutine 1 [running]:\n', 'panic: index out of range'],
  ['fatal error: runtime: out of memory\n', 'fatal error: runtime: out of memory'],
  ['Stack trace from the terraform-provider-x plugin:\n', 'Stack trace from the terraform-provider-x plugin:'],
  ['run.sh: line 3:  412 Killed  terraform plan\n', 'run.sh: line 3:  412 Killed  terraform plan'],
])('"No changes" and then %j is a failure', async (crash, summary) => {
  expect(JSON.parse(await summarize(NO_CHANGES + crash))).toMatchObject({ outcome: 'error', errors: [{ summary }] });
});

test('a value that quotes a crash is no crash', () => {
  const body = ['+ text = <<-EOT', '      panic: no', '      Killed', '  EOT'];
  expect(read(planText([{ action: 'create', address: 'a_b.c', body }])).summary.outcome).toBe('changes');
});

test('an import by identity is read, with the identity kept', async () => {
  const identity = '  # imported using resource identity: {\n  #   "name": "jobs",\n  #   "zone": "a.b"\n  # }\n';
  const log = planText([{ action: 'update', address: 'a_b.jobs' }])
    .replace('  ~ resource', `${identity}$&`)
    .replace('Plan: ', 'Plan: 1 to import, ');
  expect(JSON.parse(await summarize(log))).toMatchObject({
    outcome: 'changes',
    details: [{ address: 'a_b.jobs', action: 'update', imported: true }],
  });
  expect(await summarize(log, 'markdown')).toContain('"name": "jobs"');
});

test('a forgotten resource keeps its first line', async () => {
  const heading = ' # a_b.old will no longer be managed by Terraform, but will not be destroyed';
  const log = `${ACTIONS}\n\n${heading}\n . resource "a_b" "old" {\n        id = "7"\n    }\n\nPlan: 0 to add, 0 to change, 0 to destroy.\n`;
  expect(await summarize(log, 'markdown')).toContain(' . resource "a_b" "old" {\n        id = "7"');
});
