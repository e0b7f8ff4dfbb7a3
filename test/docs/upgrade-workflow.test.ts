import { execFile } from 'node:child_process';
import { chmodSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { teamOn } from '../delivery/team.js';
import { describeWith, onPath } from '../support/needs.js';
import { PROJECT, tempDir } from '../support/process.js';
import { checkOut } from '../support/world.js';
import { ACCESS, CODE, NETWORK, pinnedConfig, POSTGRES, release } from '../versions/registry.js';
import { codeBlocks, read } from './pages.js';

const WORKFLOW = parse(codeBlocks(read('docs/guides/release-and-upgrade.md'), 'yaml').at(-1));

/** Stands in for GitHub's CLI, with a file of the pull requests. It refuses any command that it was not written for. */
const GH = `#!/bin/bash
case "$1 $2 $3 $5 $7 $9" in
  'pr list --head --state --json ') jq -s --arg head "$4" 'map(select(.branch == $head))' "$PULLS" ;;
  'pr create --base --head --title --body-file')
    jq -n --arg base "$4" --arg branch "$6" --arg title "$8" --rawfile body "\${10}" \\
      '{$base, $branch, $title, $body, state: "OPEN", isCrossRepository: false}' -c >> "$PULLS" ;;
  *) echo "The stand-in for gh does not know: $*" >&2 && exit 1 ;;
esac
`;

describeWith('bash and jq', onPath('bash') && onPath('jq'), 'The workflow that upgrades', () => {
  test('opens one pull request for each outdated module, which gets its review, and no second one', async () => {
    const { world, repo, send, commentOn } = await teamOn('action', { files: pinnedConfig() });
    await release(world, POSTGRES, '1.1.0', CODE[POSTGRES], { 'CHANGELOG.md': '# 1.1.0\nFaster backups\n' });
    await release(world, ACCESS, '1.0.1');
    const bin = tempDir({ gh: GH, pulls: '' });
    chmodSync(join(bin, 'gh'), 0o755);
    symlinkSync(join(PROJECT, 'dist/cli.js'), join(bin, 'nullstone-gitops'));
    const PATH = [bin, dirname(process.execPath), process.env.PATH].join(delimiter);
    const job = () =>
      new Promise((resolve) => {
        const env = { ...world.env, PATH, HOME: tempDir(), RUNNER_TEMP: tempDir(), PULLS: join(bin, 'pulls') };
        const script = WORKFLOW.jobs.upgrade.steps.at(-1).run;
        execFile(
          'bash',
          ['-eo', 'pipefail', '-c', script],
          { cwd: checkOut(repo.gitDir).dir, env },
          (error, out, err) => resolve({ code: error?.code ?? 0, log: out + err }),
        );
      });
    const pulls = () =>
      readFileSync(join(bin, 'pulls'), 'utf8')
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));

    expect(await job()).toMatchObject({ code: 0 });
    expect(pulls().map(({ title }) => title)).toEqual([`Upgrade ${ACCESS} to 1.0.1`, `Upgrade ${POSTGRES} to 1.1.0`]);
    const { branch, base, title, body } = pulls()[1];
    expect(body).toMatch(/`primary\/production` \| `db` \| `1\.0\.0`[^]*Faster backups/);
    const pull = repo.openPullRequest({ branch, base, title });
    expect((await send(pull.event('opened'))).code).toBe(0);
    expect(commentOn(pull, 'review')).toMatch(/module_version.*1\.0\.0.*1\.1\.0/);
    expect(commentOn(pull, 'review')).not.toContain('1.0.1');

    await release(world, POSTGRES, '1.2.0');
    await release(world, NETWORK, '2.0.0', '');
    expect(await job()).toEqual({ code: 1, log: expect.stringContaining('has no variable "enable_vpc_endpoints"') });
    expect(pulls()).toHaveLength(2);
  });
});
