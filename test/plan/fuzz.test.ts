// `npm run bench -- logs` repeats the same pieces to measure how time grows. FUZZ_ROUNDS makes this search longer.
import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { createRedactor } from '../../src/plan/redact.js';
import { boxed, NO_CHANGES, planText, read } from './logs.js';

const PIECES: string[] = JSON.parse(readFileSync(new URL('fuzz-pieces.json', import.meta.url), 'utf8'));
const SECRET = 'Zq7-known-Wv3';
const OPTIONS = { seed: 20, numRuns: Number(process.env.FUZZ_ROUNDS ?? 300) };

const DESTROY = planText([
  { action: 'create', address: 'a_b.new', body: ['+ text = <<-EOT', `      ${SECRET}`, '  EOT'] },
  { action: 'delete', address: 'module.m["x"].a_b.old', remarks: ['because it is gone'] },
]);
const piece = fc.constantFrom(...PIECES, SECRET);
const edit = fc.record({ at: fc.nat(), cut: fc.nat(30), put: fc.array(piece, { maxLength: 8 }) });
const damaged = (...logs: string[]) =>
  fc.tuple(fc.constantFrom(...logs), fc.array(edit, { maxLength: 6 })).map(([log, edits]) =>
    edits.reduce((text, { at, cut, put }) => {
      const start = at % (text.length + 1);
      return text.slice(0, start) + put.join('') + text.slice(start + cut);
    }, log),
  );
const anyLog = fc.oneof(
  damaged(DESTROY, NO_CHANGES, DESTROY + boxed('Error: No', '', SECRET)),
  fc.array(piece, { maxLength: 200, size: 'max' }).map((pieces) => pieces.join('')),
);

test('any text is read, the same however it is cut, and without a known secret', () => {
  const redactor = createRedactor({ secrets: [SECRET] });
  const property = fc.property(anyLog, fc.integer({ min: 1, max: 40 }), (log, size) => {
    const whole = read(log, { redactor });
    expect(read(log.match(new RegExp(`[^]{1,${size}}`, 'g')) ?? [], { redactor })).toEqual(whole);
    expect(JSON.stringify(whole)).not.toContain(SECRET);
  });
  fc.assert(property, OPTIONS);
});

test('damage never turns a destroy into "no changes", or into a plan whose list and counts differ', () => {
  const property = fc.property(damaged(DESTROY), (log) => {
    const { outcome, destroy, resources } = read(log).summary;
    expect(outcome).not.toBe('no-changes');
    if (outcome === 'changes') expect(resources.filter(({ action }) => action === 'delete')).toHaveLength(destroy!);
  });
  fc.assert(property, OPTIONS);
});

// A rule that took exponential time would never end, and a quadratic one would take far longer than the test may.
test('long repeats of any pieces come to an end', () => {
  const few = fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(''));
  const property = fc.property(few, few, (start, unit) => {
    const log = `${start}${unit.repeat(30_000 / unit.length)}\n`;
    expect(read(log).summary.outcome).not.toBe('no-changes');
  });
  fc.assert(property, { ...OPTIONS, numRuns: OPTIONS.numRuns / 5 });
});
