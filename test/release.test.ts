// Runs the release workflow's own commands, with `gh`, `git` and `npm` replaced by scripts that note their arguments.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { describeWithTool } from './support/needs.js';
import { PROJECT, tempDir } from './support/process.js';

const TOOLS = ['gh', 'git', 'npm'];
const { steps } = parse(readFileSync(join(PROJECT, '.github/workflows/release.yml'), 'utf8')).jobs.release;

/** The commands that the workflow gives for a tag. Its expressions are also valid JavaScript. */
function release(version: string) {
  const cwd = tempDir({
    'package.json': JSON.stringify({ version }),
    ...Object.fromEntries(TOOLS.map((tool) => [`bin/${tool}`, `#!/bin/sh\necho ${tool} "$@" >> commands\n`])),
  });
  for (const tool of TOOLS) chmodSync(join(cwd, 'bin', tool), 0o755);
  const github = { ref_name: `v${version}`, token: 'none' };
  const evaluate = (text: string) =>
    text.replace(/\$\{\{(.*?)\}\}/g, (_, source) =>
      new Function('github', 'contains', `return ${source}`)(github, (whole, part) => whole.includes(part)),
    );
  for (const { run, env = {}, if: when = 'true' } of steps) {
    if (!run || evaluate(when) !== 'true') continue;
    const given = Object.fromEntries(Object.entries<string>(env).map(([name, text]) => [name, evaluate(text)]));
    const PATH = join(cwd, 'bin') + delimiter + process.env.PATH;
    execFileSync('bash', ['--norc', '-ec', run], { cwd, env: { ...given, PATH, GITHUB_REF_NAME: github.ref_name } });
  }
  return readFileSync(join(cwd, 'commands'), 'utf8');
}

describeWithTool('bash', 'the release workflow', () => {
  test('marks a release candidate as a prerelease, and leaves the major tag where it is', () => {
    expect(release('1.0.0-rc.1')).toMatch(/^npm pack.*\ngh release create v1\.0\.0-rc\.1 .*--prerelease=true\n$/);
  });

  test('moves the major tag to a release', () => {
    expect(release('1.2.0')).toMatch(/--prerelease=false\ngit push --force origin HEAD:refs\/tags\/v1\n$/);
  });
});
