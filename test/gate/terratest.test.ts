import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { describeWith, onPath } from '../support/needs.js';
import { PROJECT, tempDir, until } from '../support/process.js';
import { testScenarios } from './real-tool.js';
import { runGate } from './run-gate.js';
import { SHOP, testSettings } from './scenarios.js';

const EXAMPLE = join(PROJECT, 'examples/testing/modules/api');
const terraform = onPath('terraform');

// Go keeps its caches, and downloads nothing.
const offline = { GOPROXY: 'off', GOTOOLCHAIN: 'local' };
const go = (...args: string[]) =>
  spawnSync('go', args, { cwd: join(EXAMPLE, 'terratest'), env: { ...process.env, ...offline }, encoding: 'utf8' });
const goEnv = { ...JSON.parse(go('env', '-json', 'GOCACHE', 'GOMODCACHE').stdout || '{}'), ...offline };

describeWith('terratest', terraform && go('list', '-deps', '-test', './...').status === 0, 'Terratest', () => {
  testScenarios('go', goEnv);

  test('an interrupt reaches the program under a Go test, and the deferred destroy still runs', async () => {
    const marks = tempDir();
    const stop = new AbortController();
    const files = {
      ...SHOP,
      ...testSettings({ tools: [{ tool: 'terratest' }] }),
      'modules/api/go.mod': 'module example.com/api\n\ngo 1.21\n',
      'modules/api/apply.js': `process.on('SIGINT', () => process.exit(1)); require('fs').writeFileSync('${marks}/applying', ''); setInterval(() => {}, 1000);`,
      'modules/api/a_test.go': `package api
import ("os"; "os/exec"; "testing")
func TestApply(t *testing.T) {
	defer os.WriteFile("${marks}/destroyed", nil, 0o600)
	if err := exec.Command("${process.execPath}", "apply.js").Run(); err != nil { t.Fatal(err) }
}`,
    };
    const running = runGate(files, { env: { ...goEnv, HOME: marks }, signal: stop.signal });
    await until(() => existsSync(`${marks}/applying`));
    stop.abort();
    expect((await running).modules[0].runs[0].problems[0]).toBe('It was interrupted.');
    expect(existsSync(`${marks}/destroyed`)).toBe(true);
  });
});
