import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { readFolder } from '../../sandbox/folder.js';
import { startStandIns } from '../../sandbox/stand-ins.js';
import { moduleFiles } from '../runner-plan/world.js';
import { CORPUS, describeWithCorpus, describeWithTool } from '../support/needs.js';
import { cli, start, tempDir, until } from '../support/process.js';
import { checkOut } from '../support/world.js';

const CONFIG = `version: "0.1"
apps:
  web:
    module: other/gcp-service
    connections: { namespace: apps }
    capabilities:
      cache: { module: other/gcp-cache-access, connections: { cache: shared.global.cache } }
      tracing: { module: acme/tracing }
cluster_namespaces:
  apps: { module: other/gcp-namespace }
`;
const TRACING = moduleFiles('tracing', 'capability', 'variable "app_metadata" {}\n', 'appCategories: [serverless]\n');
const FILES = {
  '.github/nullstone-gitops.yml':
    'org: acme\nplan_with: runner\ntargets: [{ branch: main, stack: primary, env: dev }]\n',
  '.nullstone/config.yml': CONFIG,
  ...Object.fromEntries(Object.entries(TRACING).map(([path, text]) => [path, text.replace('[aws]', '[gcp]')])),
};

describeWithTool('terraform', 'a repository whose modules are made up', () => {
  test('is rehearsed with a version, a variable and a module that only a later branch names', async () => {
    const sandbox = start('cli.js', ['sandbox', '.', '--action', '--format=json'], { cwd: tempDir(FILES) });
    try {
      const { env } = JSON.parse(await until(() => sandbox.output.stdout.endsWith('\n') && sandbox.output.stdout));
      const clone = checkOut(env.SANDBOX_GIT);
      const changed = CONFIG.replace('gcp-namespace', '$&, module_version: 0.7.1, vars: { quota: 4 }').replace(
        '      tracing:',
        '      mail: { module: other/gcp-mail }\n$&',
      );
      clone.commit({ '.nullstone/config.yml': changed });
      clone.git('push', 'origin', 'HEAD:refs/heads/change');
      await fetch(`${env.SANDBOX_URL}/pulls`, { method: 'POST', body: new URLSearchParams({ branch: 'change' }) });
      await until(() => sandbox.output.stderr.includes('pull_request opened: '));
      const shown = await (await fetch(`${env.SANDBOX_URL}/pulls/1`)).text();
      expect(shown).toMatch(/Changes 2 workspaces in dev/);
      expect(shown).toMatch(
        /`primary\/dev\/apps` \| `0.7.1` \| 0 \| 1 \| 0[^]*create `module.cap_mail.terraform_data.this`/,
      );
    } finally {
      sandbox.child.kill('SIGINT');
      await sandbox.done;
    }
  });
});

describeWithCorpus('the public configs', () => {
  test('that lint clean offline have no error against the modules made up for them', async () => {
    let rehearsed = 0;
    for (const name of readdirSync(join(CORPUS, 'configs')).filter((name) => !/[.@]/.test(name))) {
      const files = readFolder(join(CORPUS, 'configs', name));
      const cwd = tempDir(files);
      if ((await cli(['lint', '--offline'], { cwd })).code !== 0) continue;
      const standIns = await startStandIns({ files });
      const { stdout } = await cli(['lint', '--format=json'], { cwd, env: standIns.env }).finally(standIns.close);
      expect([name, JSON.parse(stdout).diagnostics.filter(({ severity }) => severity === 'error')]).toEqual([name, []]);
      rehearsed++;
    }
    expect(rehearsed).toBeGreaterThan(10);
  });
});
