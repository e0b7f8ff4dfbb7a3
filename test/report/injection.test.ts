// Nothing from a plan, config, path or branch name may become markup, a mention, our marker, a Mermaid statement or a
// workflow command. The test is structural: a result must parse to the same tree whatever its texts are.
import { execFileSync } from 'node:child_process';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { gfmFromMarkdown } from 'mdast-util-gfm';
import { gfm } from 'micromark-extension-gfm';
import { commentMarker, commentSha, renderComment } from '../../src/report/comment.js';
import { code, prose, row, text } from '../../src/report/escape.js';
import { dependantsGraph } from '../../src/report/sections/graph.js';
import { renderTerminal } from '../../src/report/terminal.js';
import { planText } from '../plan/logs.js';
import { PROJECT } from '../support/process.js';
import { delivery, OPTIONS, published, review, SAME, SHA, tests, workspace } from './results.js';

const PIECES = [
  ...[
    '`',
    '```',
    '\n```\n',
    '~~',
    '*',
    '**b**',
    '_i_',
    '|',
    '\\',
    '\\|',
    '\n',
    '\n\n',
    '\r',
    '\u2028',
    '\0',
    '\x1b[31m',
    '\u202e',
    ' ',
    '    ',
    'a',
    '😀',
  ],
  ...[
    '# h',
    '- l',
    '1. l',
    '> q',
    '---',
    '===',
    '[l](https://e.test)',
    '![i](x)',
    '!',
    '[^1]',
    '[x]: y',
    '- [ ] t',
    '$x$',
    '&amp;',
    '&#64;all',
  ],
  ...['<b>', '</details>', '</code></summary>', '<!--', '-->', commentMarker('review'), '<img src=x>'],
  ...['@octocat', '@org/team', '#12', 'GH-12', 'a/b#1', ':smile:', 'https://e.test/x', 'www.e.test', 'a@e.test'],
  ...['"]', '"] --> x["', 'end', '%%', '%%{init: {}}%%', ';', 'click b0 "x"', 'direction TB', ':::c', '#35;'],
  ...['\n::error::x', '::stop-commands::x', '##[error]x'],
];
const hostile = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 4 })
  .map((pieces) => pieces.join(''))
  .filter((value) => value.trim() !== '');
const RUNS = Number(process.env.PLAN_ROUNDS ?? 1);
const samples = (count: number) => [
  ...PIECES.filter((piece) => piece.trim()),
  ...fc.sample(hostile, { seed: 1, numRuns: count * RUNS }),
];

const parse = (markdown: string) =>
  fromMarkdown(markdown, { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] });
const nodesOf = (node) => [node, ...(node.children ?? []).flatMap(nodesOf)];
/** The tree without its words: block structure, links' hosts and HTML tags. */
const shapeOf = (markdown: string) =>
  nodesOf(parse(markdown))
    .filter(({ type }) => type !== 'text' && type !== 'inlineCode')
    .map(({ type, url, lang, value }) =>
      [type, lang, url && new URL(url).host, type === 'html' && value.match(/<[!/]?[\w-]*/g)].join(),
    );

function resultsWith(s: string) {
  const base = workspace(
    'dev/db',
    planText([
      {
        action: 'replace',
        address: 'a_b.c',
        body: ['+ a = <<-EOT', ...s.split('\n').map((line) => `      ${line}`), '  EOT'],
      },
    ]),
  );
  const summary = {
    ...base.plan!.summary,
    resources: [{ address: s, action: 'replace' as const, reason: s, forcedBy: [s], movedFrom: s }],
    ...{ outputs: [{ name: s, action: 'create' as const }], deferred: [s], warnings: [{ summary: s, detail: s }] },
  };
  const named = {
    ...base,
    stack: s,
    env: s,
    block: s,
    version: s,
    reason: s,
    url: `${base.url}/${s.replace(/\s/g, '')}`,
  };
  const workspaces = [
    { ...named, plan: { ...base.plan!, summary }, violations: [s], notes: [`Note: ${s}`] },
    {
      ...named,
      status: 'failed' as const,
      plan: { text: `Error: x\n${s}`, truncated: false, summary: { ...summary, errors: [{ summary: s, detail: s }] } },
    },
  ];
  const shared = {
    ...{
      error: s,
      warnings: [s],
      diagnostics: [{ rule: s, severity: 'error' as const, file: s, line: 1, column: 1, message: s }],
    },
    modules: [
      published(s, { version: s, reason: s, interface: [{ kind: 'variable', name: s, change: 'added', detail: s }] }),
    ],
    tests: tests(s, {
      reason: s,
      leftOut: [{ file: s, reason: s }],
      runs: [
        {
          tool: s,
          cell: { [s]: s },
          passed: false,
          problems: [`${s}\n${s}`],
          cases: [{ name: s, file: s, status: 'fail', message: `${s}\n${s}` }],
        },
      ],
    }),
  };
  const diff = {
    groups: [
      {
        scopes: [{ stack: s, env: s }, { stack: s }],
        blocks: [{ block: s, change: 'changed' as const, fields: [{ path: s, before: s, after: s, note: s }] }],
      },
    ],
    ...{
      hidden: [{ scope: { env: s }, block: s, path: s, file: s }],
      edges: [{ from: `${s}2`, to: s }],
      unreadable: [s],
    },
  };
  return [
    review({ ...shared, workspaces, diff, offline: s, unchecked: [s], fix: { patch: s } }),
    delivery({
      branch: s,
      targets: [{ stack: s, env: s, status: 'synced', reason: s, versions: { [s]: s }, workspaces: [] }],
    }),
  ];
}

const commentsWith = (s: string) =>
  resultsWith(s).map((result) =>
    renderComment('review', result, OPTIONS, renderComment('review', { ...result, sha: 'abcdef1' }, OPTIONS)),
  );
const COMMAND = /^\s*::|##\[/m;

test('a comment has the same structure whatever its texts are, and holds no mention, marker or command', () => {
  const plain = commentsWith('word').map(shapeOf);
  // Joined, so that a few renderings try every piece in every place.
  const all = samples(12);
  const joined = Array.from({ length: Math.ceil(all.length / 4) }, (_, i) =>
    all.slice(i * 4, i * 4 + 4).join(i % 2 ? ' ' : ''),
  );
  for (const s of joined) {
    commentsWith(s).forEach((comment, index) => {
      expect({ s, shape: shapeOf(comment) }).toEqual({ s, shape: plain[index] });
      const words = nodesOf(parse(comment)).filter(({ type }) => type === 'text' || type === 'html');
      expect(words.map(({ value }) => value.replace(/&#\d+;/g, ' ')).join(' ')).not.toMatch(
        /@\w|#\d|GH-\d|:\w+:|:\/\//,
      );
      expect([comment.split('<!--').length - 1, commentSha(comment)]).toEqual([2, SHA]);
      expect(comment).not.toMatch(COMMAND);
    });
  }
});

test('text and code read back as they were written, alone, in a list and in a table', () => {
  const shown = (node) =>
    nodesOf(node)
      .map(({ value = '' }) => value)
      .join('')
      .replaceAll('\u200b', '');
  const squeezed = (value: string) => value.replace(/\s+/g, ' ').trim();
  for (const s of samples(60)) {
    const markdown = `${text(s)}\n\n- ${text(s)}\n\n${row([text(s), code(s)])}\n| - | - |\n\n${prose(s)}`;
    const [alone, list, table, message] = parse(markdown).children;
    const types = nodesOf({ children: [alone, list, table] }).map(({ type }) => type);
    expect({ s, types: types.join(' ') }).toEqual({
      s,
      types: ' paragraph text list listItem paragraph text table tableRow tableCell text tableCell inlineCode',
    });
    expect(nodesOf(message).filter(({ type }) => !['paragraph', 'text', 'inlineCode'].includes(type))).toEqual([]);
    if (/^[ -~\n]+$/.test(s))
      for (const node of [alone, list, ...table.children[0].children]) expect(squeezed(shown(node))).toBe(squeezed(s));
  }
});

test('a terminal gets no control character and no workflow command', () => {
  for (const s of samples(20)) {
    const printed = resultsWith(s).map(renderTerminal).join('');
    expect(printed).not.toMatch(COMMAND);
    expect(printed.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e\u2028]/u);
  }
});

test("Mermaid's own parser finds two blocks and one arrow, whatever they are called", () => {
  const graphs = samples(20).map((s) => {
    const groups = [{ scopes: [{}], blocks: [{ block: s, change: 'changed' as const, fields: [] }] }];
    return parse(dependantsGraph({ ...SAME, groups, edges: [{ from: `${s} 2`, to: s }] })).children[0].value;
  });
  // Without a page DOMPurify has no methods. Doing nothing in their place leaves the parser with the raw labels.
  const script = `
    import { readFileSync } from 'node:fs';
    import purify from 'dompurify';
    Object.assign(purify, { addHook() {}, sanitize: (text) => text });
    const { default: mermaid } = await import('mermaid');
    const found = new Set();
    for (const graph of JSON.parse(readFileSync(0, 'utf8'))) {
      const { config } = await mermaid.parse(graph);
      const { db } = await mermaid.mermaidAPI.getDiagramFromText(graph);
      const nodes = [...db.getVertices().values()].map(({ id, link, classes }) => [id, link, ...classes].join(''));
      found.add(JSON.stringify([config, db.getDirection(), nodes, db.getEdges().map(({ start, end }) => start + end)]));
    }
    console.log([...found].join());`;
  const found = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: PROJECT,
    input: JSON.stringify(graphs),
    encoding: 'utf8',
  });
  expect(found).toBe('[{},"LR",["b0changed","b1"],["b0b1"]]\n');
});
