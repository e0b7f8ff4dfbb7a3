import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import { expect, test } from '@jest/globals';
import { summaryJson } from '../../src/report/plan-summary.js';
import { CORPUS, describeWithCorpus } from '../support/needs.js';
import { cli } from '../support/process.js';
import { read } from './logs.js';

const PLANS = join(CORPUS, 'plans');
const names = existsSync(PLANS) ? readdirSync(PLANS).filter((name) => name.endsWith('.log')) : ['none'];
/** Every byte with `PLAN_EXHAUSTIVE=1`. */
const STEP = process.env.PLAN_EXHAUSTIVE ? 1 : 97;

const BEFORE = `Downloading module acme/web@1.2.0
Plan: starting
  # settings will be created by the runner
  # aws_db_instance.main will be destroyed
No changes to the provider lock file.
0 errors, 0 warnings
`;
const AFTER = `
Plan finished; uploading the result
  + uploaded = 3 files
  # aws_db_instance.main will be destroyed
No changes. Nothing more to upload.`;

const summarized = (log: string | string[]) => JSON.parse([...summaryJson(read(log).summary)].join(''));

function load(name: string) {
  const bytes = readFileSync(join(PLANS, name));
  const expected = JSON.parse(readFileSync(join(PLANS, name.replace(/log$/, 'json')), 'utf8'));
  const check = (summary) =>
    expect(Object.fromEntries(Object.keys(expected).map((key) => [key, summary[key]]))).toEqual(expected);
  return { bytes, log: bytes.toString(), expected, check };
}

describeWithCorpus('real plan logs', () => {
  test.each(names)('%s: whole, with CRLF, with time stamps and among other text', (name) => {
    const { log, check } = load(name);
    check(summarized(log));
    check(summarized(log.replace(/\r?\n/g, '\r\n')));
    check(summarized(log.replace(/^/gm, '2026-01-02T03:04:05.6789012Z ')));
    check(summarized(`${BEFORE}${log}${AFTER}`));
  });

  test.each(names)('%s: cut into pieces of any size', (name) => {
    const { bytes, log } = load(name);
    const whole = read(log);
    for (const size of [1, 2, 3, 7, 64]) {
      const decoder = new StringDecoder();
      const pieces = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
        decoder.write(bytes.subarray(i * size, (i + 1) * size)),
      );
      expect(read(pieces)).toEqual(whole);
    }
  });

  test.each(names)('%s: cut short, it never shows less than the plan does', (name) => {
    const { log, expected } = load(name);
    for (let end = 0; end < log.length; end += STEP) {
      const { outcome, resources, add, change, destroy } = summarized(log.slice(0, end));
      if (outcome === 'unknown' || outcome === 'error') continue;
      // The error of a failed apply comes after its whole plan.
      const wanted = { ...expected, outcome: expected.outcome === 'error' ? 'changes' : expected.outcome };
      expect(wanted).toMatchObject({ outcome, resources, add, change, destroy });
    }
  });

  test.each(names)('%s: redaction leaves it as it is, having no secret to hide', (name) => {
    expect(
      read(load(name).log)
        .text.split('\n')
        .filter((line) => line.includes('[redacted]')),
    ).toEqual([]);
  });

  test('summarize prints the expected result', async () => {
    for (const name of process.env.PLAN_EXHAUSTIVE ? names : ['gen-import-update-move-forget-ansi.log']) {
      const { code, stdout } = await cli(['summarize', join(PLANS, name), '--format', 'json']);
      expect(code).toBe(0);
      load(name).check(JSON.parse(stdout));
    }
  });
});
