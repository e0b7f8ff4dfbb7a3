import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { findModules } from '../../src/modules/find.js';
import { readModule } from '../../src/modules/manifest.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { workingTree } from '../../src/repo/working-tree.js';
import { CORPUS, describeWithCorpus } from '../support/needs.js';
import { tempDir } from '../support/process.js';

const named = (dir: string, name: string) => ({
  [join(dir, '.nullstone/module.yml')]: `org_name: acme\nname: ${name}\n`,
});

test('finds modules at any depth, and none in downloads or other checkouts', async () => {
  const root = tempDir({
    ...named('', 'top'),
    ...named('a/b/c', 'deep'),
    ...named('a/b/c/inner', 'inner'),
    ...named('.infra/x', 'hidden'),
    ...named('node_modules/x', 'top'),
    ...named('a/.terraform/modules/x', 'top'),
    ...named('clone/modules/x', 'top'),
    'clone/.git/HEAD': 'ref: refs/heads/main\n',
    ...named('worktree', 'top'),
    'worktree/.git': 'gitdir: elsewhere\n',
    'app/.nullstone/config.yml': 'version: "0.1"\n',
  });
  const { modules, diagnostics } = await findModules(workingTree(root));
  expect(modules.map(({ dir, source }) => [dir, source])).toEqual([
    ['', 'acme/top'],
    ['.infra/x', 'acme/hidden'],
    ['a/b/c', 'acme/deep'],
    ['a/b/c/inner', 'acme/inner'],
  ]);
  expect(diagnostics).toEqual([]);
});

test.each([
  ['org_name: acme\nname: api\n', 1, 'a/.nullstone/module.yml already names its module acme/api'],
  ['name: other\n', 1, 'has no org_name'],
  ['org_name: acme\nname: ../x\n', 2, 'Use only letters'],
  ['- a list\n', 1, 'has no org_name'],
  ['org_name: acme\nname: x\nname: y\n', 3, 'name'],
])('the manifest %j is a diagnostic, and the other modules are still found', async (text, line, message) => {
  const found = await findModules(memoryRepo({ ...named('a', 'api'), 'b/.nullstone/module.yml': text }));
  expect(found.modules.map(({ dir }) => dir)).toEqual(['a']);
  expect(found.manifests).toHaveLength(2);
  expect(found.diagnostics[0]).toMatchObject({
    file: 'b/.nullstone/module.yml',
    line,
    message: expect.stringContaining(message),
  });
});

describeWithCorpus('real manifests', () => {
  test('each reads as another YAML parser reads it', async () => {
    const names = readdirSync(join(CORPUS, 'manifests')).filter((name) => name.endsWith('.yml'));
    expect(names.length).toBeGreaterThan(20);
    for (const name of names) {
      const bytes = readFileSync(join(CORPUS, 'manifests', name));
      const plain = parse(bytes.toString());
      expect(await readModule(memoryRepo({ '.nullstone/module.yml': bytes }), '')).toMatchObject({
        source: `${plain.org_name}/${plain.name}`,
        misshapen: [],
        manifest: { category: plain.category, providerTypes: plain.provider_types ?? [], include: plain.include ?? [] },
      });
    }
  });
});
