import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from '@jest/globals';
import { readFolder } from '../../sandbox/folder.js';
import { loadConfig } from '../../src/config/load.js';
import { lint } from '../../src/lint/lint.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { CORPUS, describeWith } from '../support/needs.js';
import { tempDir } from '../support/process.js';
import { mutationsOf } from './mutations.js';
import { FULL_CONFIG } from './full-config.js';
import { startOrganization, type Organization } from './organization.js';

const OFFICIAL = process.env.NULLSTONE_CLI;
const MUTATIONS = Number(process.env.LINT_MUTATIONS ?? 40);

/** Each complaint of `iac test`, with the rules that stand for it. */
const COMPLAINTS: [RegExp, ...string[]][] = [
  [/Module is required$/, 'missing-module'],
  [/Invalid module format/, 'invalid-value'],
  [/Module \(.*\) does not exist/, 'unknown-module', 'invalid-value'],
  [/Module version .* (does not exist|lookup failed)/, 'unknown-version', 'invalid-value'],
  [/must be capability module/, 'module-category', 'capability-mismatch'],
  [/must be .* module/, 'module-category'],
  [/does not support application category/, 'capability-mismatch'],
  [/Connection \(.*\) is required|must have a block_name/, 'missing-connection', 'invalid-value', 'wrong-type'],
  [/Connection is invalid/, 'unknown-target', 'global-target', 'missing-connection'],
  [/Block must exist/, 'unknown-target'],
  [/Connection does not exist/, 'unknown-connection'],
  [/required contract|Module is required on block/, 'connection-contract'],
  [/Variable does not exist/, 'unknown-variable'],
  [/incompatible with expected variable type/, 'variable-type'],
  [/Invalid environment variable/, 'invalid-name'],
  [/Subdomain template is required/, 'missing-template'],
  [/Invalid subdomain template/, 'dns-template'],
  [/Slack channel/, 'unknown-channel'],
  [/not (a )?valid event|Invalid data classification|Invalid webhook URL/, 'invalid-value'],
  [/`url` is required/, 'missing-key', 'invalid-value'],
];
const UNPARSABLE = /yaml-syntax|wrong-type|duplicate-key|unquoted-template|empty-file|encoding/;

let org: Organization;

function official(files: Record<string, string>, stack: string) {
  const env = { HOME: tempDir(), ...org.sandbox.variables };
  return new Promise<{ accepted: boolean; output: string }>((resolve) =>
    execFile(
      OFFICIAL!,
      ['iac', 'test', `--stack=${stack}`, '--env=dev'],
      { cwd: tempDir(files), env },
      (error, out, err) =>
        // eslint-disable-next-line no-control-regex
        resolve({ accepted: !error, output: (out + err).replace(/\x1b\[\d+m/g, '') }),
    ),
  );
}

/** Runs both tools. `missed` has each complaint without a finding of its rule in its own block or event. */
async function compare(files: Record<string, string>) {
  const stack = /stacks\/([^/]+)/.exec(Object.keys(files)[0])?.[1] ?? 'primary';
  const [{ accepted, output }, { diagnostics }, config] = await Promise.all([
    official(files, stack),
    lint(memoryRepo(files), { nullstone: org.client, stack, fix: false }),
    loadConfig(memoryRepo(files)),
  ]);
  org.sandbox.traffic.reset();
  const complaints = [...output.matchAll(/✖ \((.+?)\) \w+\.([^.\s]*).*? => (.*)/g)];
  const missed = complaints.flatMap(([line, path, name, text]) => {
    // An unknown stack makes it load the stacks again, and forget the blocks that it was going to create.
    const lost = /stack ".*" does not exist/.test(output) && /block \w+\/(\S+) does not exist/.exec(text)?.[1];
    if (config.files.some(({ blocks }) => blocks.some((block) => block.name === lost))) return [];
    const [, ...rules] = COMPLAINTS.find(([pattern]) => pattern.test(text)) ?? [];
    const { blocks, events, text: source } = config.files.find((file) => file.path === path)!;
    const lineOf = (offset: number) => source.slice(0, offset).split('\n').length;
    const owners = [...blocks, ...events].filter((it) => it.name === name);
    const isInside = (at: number) =>
      owners.some(({ key, node }) => key.line <= at && at <= lineOf(Math.max(key.end, node.end)));
    return diagnostics.some((it) => it.file === path && rules.includes(it.rule) && isInside(it.line)) ? [] : [line];
  });
  if (!accepted && complaints.length === 0 && !diagnostics.some(({ rule }) => UNPARSABLE.test(rule)))
    missed.push(output);
  const errors = [...new Set(diagnostics.filter(({ severity }) => severity === 'error').map(({ rule }) => rule))];
  return { files, accepted, complaints: complaints.length, missed, errors };
}

describeWith('NULLSTONE_CLI', OFFICIAL, "lint against the official CLI's iac test", () => {
  const corpus: Record<string, string>[] = [];
  beforeAll(async () => {
    org = await startOrganization();
    if (!existsSync(CORPUS))
      return void process.stderr.write('skipped, needs corpus: real configs in the differential run\n');
    const inside = (folder: string) =>
      readdirSync(join(CORPUS, folder))
        .filter((name) => !name.endsWith('.tsv'))
        .map((name) => join(CORPUS, folder, name));
    for (const file of inside('registry')) org.sandbox.addModule(JSON.parse(readFileSync(file, 'utf8')));
    for (const folder of inside('configs')) {
      corpus.push(Object.fromEntries(Object.entries(readFolder(folder)).map(([path, bytes]) => [path, String(bytes)])));
    }
    org.sandbox.addStack('web', ['dev']);
    org.sandbox.addBlock('namespace0', { module: 'nullstone/aws-fargate-namespace' });
    org.sandbox.addBlock('network0', { stack: 'web', module: 'nullstone/aws-network' });
    org.sandbox.addBlock('nullstone-cloud-domain', { stack: 'global', module: 'nullstone/aws-domain' });
  });

  test(
    'everything that it rejects is reported, in the same block and for the same cause',
    async () => {
      const results: Awaited<ReturnType<typeof compare>>[] = [];
      const run = async (configs: Record<string, string>[]) => {
        for (const files of configs) results.push(await compare(files));
      };
      await run([FULL_CONFIG, ...corpus]);
      // It stops at its first failing phase, so a slip in a config that it rejects anyway often goes unseen.
      const valid = results
        .slice(1)
        .filter(({ accepted }) => accepted)
        .map(({ files }) => files);
      const quarter = valid.length > 0 ? Math.floor(MUTATIONS / 4) : 0;
      await run([
        ...mutationsOf([FULL_CONFIG], MUTATIONS - 2 * quarter),
        ...mutationsOf(valid, quarter),
        ...mutationsOf(corpus, quarter),
      ]);
      const rejected = results.filter(({ accepted }) => !accepted);
      const stricter = results.filter(({ accepted, errors }) => accepted && errors.length > 0);
      const tally = (items: string[]) =>
        [...new Set(items)].map((item) => `${item} ${items.filter((it) => it === item).length}`).join(', ');
      process.stderr.write(
        `${results.length} configs. Rejected by iac test: ${rejected.length}, with ${rejected.reduce((sum, it) => sum + it.complaints, 0)} complaints; ` +
          `only warnings here: ${rejected.filter(({ errors }) => errors.length === 0).length}. ` +
          `Errors here alone: ${stricter.length} (${tally(stricter.flatMap(({ errors }) => errors))}).\n`,
      );
      expect(results[0]).toMatchObject({ accepted: true, errors: [] });
      expect(rejected.length).toBeGreaterThan(results.length / 4);
      expect(results.filter(({ missed }) => missed.length > 0)).toEqual([]);
    },
    120_000 + MUTATIONS * 1000,
  );
});
