import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { createStore } from '../../src/runner-plan/provider-store.js';
import { describeWithTool } from '../support/needs.js';
import { tempDir, writeFiles } from '../support/process.js';
import { addZipped, installingFrom, PLATFORM, TOOLS } from '../support/providers.js';

const OTHER_PLATFORM = `h1:${Buffer.alloc(32).toString('base64')}`;

for (const { program, host } of TOOLS) {
  // `init` does not run a provider, so any file will do for one.
  function setUp(userEnv = {}) {
    const [mirror, temp, address] = [tempDir(), tempDir(), `${host}/acme/demo`];
    const [zh] = ['1.0.0', '2.0.0'].map((version) => {
      const archive = addZipped(mirror, address, version, tempDir({ 'terraform-provider-demo': version }));
      return `zh:${createHash('sha256').update(readFileSync(archive)).digest('hex')}`;
    });
    const base = { PATH: process.env.PATH, HOME: temp, CHECKPOINT_DISABLE: '1', ...installingFrom(mirror) };
    const store = createStore(temp, userEnv);
    const init = (cwd: string, env = {}) => {
      const { status, stdout, stderr } = spawnSync(program, ['init', '-no-color'], { cwd, env: { ...base, ...env } });
      return { ok: status === 0, output: `${stdout}${stderr}` };
    };
    const moduleWith = (hashes?: string[]) =>
      tempDir({
        'main.tf': 'terraform {\n  required_providers {\n    demo = { source = "acme/demo" }\n  }\n}\n',
        ...(hashes && {
          '.terraform.lock.hcl': `provider "${address}" {\n  version = "1.0.0"\n  ${hashes.length > 0 ? `hashes = ${JSON.stringify(hashes)}` : ''}\n}\n`,
        }),
      });
    /** What the module got: the version, and a mark that changes when the file is written again. */
    async function install(hashes?: string[]) {
      const dir = moduleWith(hashes);
      const { ok, output } = await store.install(dir, async (env) => init(dir, env));
      if (!ok) return { output };
      const folder = join(dir, '.terraform/providers', address);
      const file = realpathSync(join(folder, readdirSync(folder)[0], PLATFORM, 'terraform-provider-demo'));
      const { ino, ctimeMs, mode } = statSync(file);
      return { version: readFileSync(file, 'utf8'), file, mark: [ino, ctimeMs], writable: (mode & 0o222) !== 0 };
    }
    const plain = moduleWith([]);
    init(plain);
    const h1 = /h1:[^"]+/.exec(readFileSync(join(plain, '.terraform.lock.hcl'), 'utf8'))![0];
    return { install, address, h1, zh };
  }

  describeWithTool(program, `the provider store, with ${program}`, () => {
    test('installs a version once and read-only, whichever of its checksums a lock file has', async () => {
      const { install, h1, zh } = setUp();
      const locks = [[OTHER_PLATFORM, zh], [h1], [zh], [], [OTHER_PLATFORM, h1, zh]];
      const [first, ...others] = await Promise.all(locks.map(install));
      expect(first).toMatchObject({ version: '1.0.0', writable: false });
      expect(others).toEqual(others.map(() => first));
    });

    test('gives a module without a lock file the newest version, and not the one that is stored', async () => {
      const { install, h1 } = setUp();
      const [locked, free, again] = await Promise.all([install([h1]), install(), install()]);
      expect([locked.version, free.version]).toEqual(['1.0.0', '2.0.0']);
      expect(again).toEqual(free);
    });

    test('leaves a wrong checksum to fail, and what is stored as it was', async () => {
      const { install, h1 } = setUp();
      const before = await install([OTHER_PLATFORM, h1]);
      expect((await install([OTHER_PLATFORM])).output).toMatch(/checksums/);
      expect(await install([h1])).toEqual(before);
    });

    test("fills the user's cache, and takes from it only what the lock file vouches for", async () => {
      const TF_PLUGIN_CACHE_DIR = tempDir();
      const first = setUp({ TF_PLUGIN_CACHE_DIR });
      await first.install([first.h1]);
      const cached = join(TF_PLUGIN_CACHE_DIR, first.address, '1.0.0', PLATFORM);
      const { ctimeMs } = statSync(join(cached, 'terraform-provider-demo'));

      const warm = await setUp({ TF_PLUGIN_CACHE_DIR }).install([first.h1]);
      expect(warm).toMatchObject({ version: '1.0.0', file: expect.stringContaining('/cached-') });
      expect(statSync(join(cached, 'terraform-provider-demo')).ctimeMs).toBe(ctimeMs);

      writeFiles(cached, { 'terraform-provider-demo': 'half writ' });
      expect(await setUp({ TF_PLUGIN_CACHE_DIR }).install([first.h1])).toMatchObject({ version: '1.0.0' });
    });
  });
}
