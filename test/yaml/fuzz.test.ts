import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { lint } from '../../src/lint/lint.js';
import { parseSource } from '../../src/modules/source.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { readYaml, valueOf, walk } from '../../src/yaml/read.js';
import { EXAMPLE, MAIN_TF } from '../support/world.js';

const CONFIG = '.nullstone/config.yml';
const PIECES = [
  ...['\n', '\r\n', '\r', ' ', '  ', '\t', ': ', ':', '- ', '? ', ', ', '#', ' # a', '---\n', '...\n', '%YAML 1.1\n'],
  ...['[', ']', '{', '}', '{{', '}}', '"', "'", '\\', '\\u12', '|', '>-', '|2+', '&a ', '*a', '<<: ', '!!int ', '!x '],
  ...[
    'a',
    'vars',
    '0x',
    '1e3',
    '~',
    'é',
    '😀',
    '\uFEFF',
    '\u2028',
    '\0',
    '@',
    '`',
    '<<<<<<< a\n',
    '${',
    '<<E\n',
    '/*',
    '(',
  ],
];
const soup = fc.array(fc.constantFrom(...PIECES), { maxLength: 40, size: 'max' }).map((pieces) => pieces.join(''));

/** `text` with up to four stretches cut out or replaced. */
const damaged = (text: string) =>
  fc
    .array(fc.tuple(fc.nat(text.length), fc.nat(12), fc.constantFrom('', ...PIECES)), { minLength: 1, maxLength: 4 })
    .map((edits) => edits.reduce((now, [at, cut, piece]) => now.slice(0, at) + piece + now.slice(at + cut), text));

test('the reader gives a tree within the text or a finding on one of its lines, for any input', () => {
  const input = fc.oneof(soup, damaged(EXAMPLE[CONFIG]), fc.uint8Array({ maxLength: 20 }));
  const property = fc.property(input, (content) => {
    const { root, text, diagnostics } = readYaml('f.yml', content);
    const lines = Buffer.from(content)
      .toString('latin1')
      .split(/\r\n?|\n/).length;
    if (!root) return diagnostics.length > 0 && diagnostics.every(({ line }) => line >= 1 && line <= lines + 1);
    valueOf(root);
    let inside = true;
    walk(root, ({ start, end }) => void (inside &&= start >= 0 && start <= end && end <= text.length));
    return inside;
  });
  fc.assert(property, { seed: 15, numRuns: Number(process.env.FUZZ_RUNS ?? 5000) });
});

test('lint repairs and shows any damaged config', async () => {
  const property = fc.asyncProperty(damaged(EXAMPLE[CONFIG]), async (text) => {
    const { diagnostics, sourceLine, edits } = await lint(memoryRepo({ [CONFIG]: text }));
    for (const { file, line } of diagnostics) expect(sourceLine(file, line)).toEqual(expect.any(String));
    for (const { after } of edits) expect(readYaml(CONFIG, after).root).toBeDefined();
  });
  await fc.assert(property, { seed: 15, numRuns: 300 });
});

test('the Terraform reader gives each value its own text, or names a fault, for any input', async () => {
  const property = fc.asyncProperty(
    fc.oneof(
      soup.map((text) => `a {\nb = ${text}\n}`),
      damaged(EXAMPLE[MAIN_TF]),
    ),
    async (text) => {
      const source = await parseSource('main.tf', Buffer.from(text));
      if ('problem' in source) return source.line >= 1 && source.column >= 1;
      const parsed = Buffer.from(text)
        .toString()
        .replace(/^\uFEFF/, '')
        .replaceAll('\r\n', '\n');
      const values = source.body.blocks.flatMap(({ attributes }) => [...attributes.values()]);
      return values.every((value) => parsed.startsWith(value.text, value.start));
    },
  );
  await fc.assert(property, { seed: 15, numRuns: 1000 });
});
