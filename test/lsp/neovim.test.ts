import { execFile } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from '@jest/globals';
import { CONFIG, PRODUCTION, SHOP } from '../editing/shop.js';
import { describeWithTool } from '../support/needs.js';
import { PROJECT, tempDir } from '../support/process.js';

describeWithTool('nvim', 'Neovim', () => {
  test("works with the manual's set-up, in a file with CRLF and characters outside the basic plane", async () => {
    const config = (variable: string, version: string) =>
      `version: "0.1"
apps:
  api: { x-note: "🚀𝒳", module: acme/api, connections: { network: main }, vars: { ${variable}: 2 } }
networks:
  main:
    module: acme/network
${version}`.replaceAll('\n', '\r\n');
    const override = 'version: "0.1"\napps:\n  api: { vars: { replicas: 4 } }\n';
    const cwd = tempDir({
      ...SHOP,
      [CONFIG]: config('replcas', '    module_version: latest\n'),
      [PRODUCTION]: override,
    });
    const home = tempDir({
      'init.lua': /```lua\n([^]*?)```/.exec(readFileSync(join(PROJECT, 'docs/editing.md'), 'utf8'))![1],
      'nullstone-gitops': `#!/bin/sh\nexec "${process.execPath}" "${join(PROJECT, 'dist/cli.js')}" "$@"\n`,
    });
    chmodSync(join(home, 'nullstone-gitops'), 0o755);
    const { PATH, NULLSTONE_ADDR, GITHUB_API_URL } = process.env;
    const env = {
      PATH: home + delimiter + PATH,
      HOME: home,
      NULLSTONE_ADDR,
      GITHUB_API_URL,
      RESULT: join(home, 'result.json'),
    };
    const script = join(PROJECT, 'test/lsp/neovim.lua');
    await promisify(execFile)('nvim', ['--headless', '-n', '-u', join(home, 'init.lua'), '-S', script], {
      cwd,
      env,
      timeout: 100_000,
    });

    expect(JSON.parse(readFileSync(env.RESULT, 'utf8'))).toEqual({
      underlined: 'replcas',
      completion: 'replicas',
      hover: expect.stringContaining('- production: `4`'),
      declaration: 'variable "replicas" {',
      override: ['unknown-variable'],
    });
    expect(readFileSync(join(cwd, CONFIG), 'utf8')).toBe(config('replicas', ''));
  });
});
