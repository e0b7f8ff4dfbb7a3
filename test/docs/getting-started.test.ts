import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from '@jest/globals';
import { describeWith, onPath } from '../support/needs.js';
import { PROJECT, start, tempDir, until } from '../support/process.js';
import { codeBlocks, read } from './pages.js';

const COMMANDS = codeBlocks(read('docs/getting-started.md'), 'sh').flatMap((block) => block.trim().split('\n'));
const PRELUDE = `set -e -o pipefail\n${read('test/docs/gh.sh')}\nnullstone-gitops() { "$NODE" "$CLI" "$@"; }`;

/** How many of GitHub's events a command causes. A reader waits for their jobs before going on. */
const eventsOf = (command: string) =>
  /^gh pr merge/.test(command) ? 2 : /^(git push|gh pr (create|comment))/.test(command) ? 1 : 0;

describeWith('bash and curl', onPath('bash') && onPath('curl'), 'Getting started', () => {
  test('takes a stack that has no files to production, command by command', async () => {
    const sandbox = start('cli.js', ['sandbox', '--unmanaged', '--action', '--engine=replay', '--format=json']);
    try {
      const exported = JSON.parse(await until(() => sandbox.output.stdout.endsWith('\n') && sandbox.output.stdout)).env;
      const HOME = tempDir({ '.gitconfig': '[user]\nname = Reader\nemail = reader@example.com\n' });
      const env = {
        ...exported,
        HOME,
        PATH: process.env.PATH,
        NODE: process.execPath,
        CLI: join(PROJECT, 'dist/cli.js'),
      };
      const cwd = tempDir();
      const shell = async (command: string) =>
        (await promisify(execFile)('bash', ['-c', `${PRELUDE}\n${command}`], { cwd, env })).stdout;
      const desk = async (path: string, method = 'GET') => (await fetch(env.SANDBOX_URL + path, { method })).text();
      const handled = () => sandbox.output.stderr.match(/^(push|pull_request|issue_comment) .*/gm) ?? [];
      const approveInNullstone = async () => {
        const waiting = [...(await desk('/runs')).matchAll(/^(\S+) +(\S+) .* needs-approval$/gm)];
        expect(waiting.map(([, , workspace]) => workspace)).toEqual(['primary/dev/api']);
        await desk(`/runs/${waiting[0][1]}/approve`, 'POST');
        await until(async () => new RegExp(`${waiting[0][1]} .* completed`).test(await desk('/runs')));
      };

      await shell('git clone "$SANDBOX_GIT" .');
      expect(await shell('ls -A')).toBe('.git\nmodules\n');
      const printed = {};
      let events = 0;
      for (const command of COMMANDS) {
        if (command.includes('/nullstone apply')) await approveInNullstone();
        printed[command] = await shell(command);
        events += eventsOf(command);
        await until(() => handled().length >= events, `the jobs of ${command}`);
      }

      const merge = (await shell('git ls-remote origin main')).slice(0, 7);
      expect(printed['nullstone-gitops import --stack primary --pin']).toContain('Imported 3 blocks');
      expect(printed['gh pr view --comments']).toMatch(/1 to add.*primary\/dev\/api/s);
      for (const name of ['dev', 'production']) {
        expect(await desk('/runs')).toMatch(new RegExp(`primary/${name}/api +0\\.0\\.0-${merge}\\w* +completed`));
        expect(printed['nullstone-gitops status']).toMatch(new RegExp(`primary/${name} +${merge} +current`));
      }
      expect(handled().filter((line) => line.includes('failed'))).toEqual([]);
    } finally {
      sandbox.child.kill('SIGINT');
      await sandbox.done;
    }
  }, 300_000);
});
