import { chmodSync, readdirSync, readlinkSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { writeFolder } from '../../src/modules/scratch.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { workingTree } from '../../src/repo/working-tree.js';
import { tempDir } from '../support/process.js';

test('a copy has the files and inner links, and nothing that ties it to real state or to the outside', async () => {
  const paths = [
    'main.tf',
    'run.sh',
    'data/terraform.tfstate',
    'terraform.tfstate',
    '__backend__.tf',
    '.terraform/x',
    '../outside',
  ];
  const root = tempDir(Object.fromEntries(paths.map((path) => [join('m', path), ''])));
  chmodSync(join(root, 'm/run.sh'), 0o755);
  symlinkSync('../run.sh', join(root, 'm/data/inner'));
  symlinkSync('../outside', join(root, 'm/outer'));
  const copy = join(tempDir(), 'copy');
  expect(await writeFolder(workingTree(root), 'm', copy)).toEqual(['outer']);
  expect(readdirSync(copy, { recursive: true }).sort()).toEqual([
    'data',
    'data/inner',
    'data/terraform.tfstate',
    'main.tf',
    'run.sh',
  ]);
  expect(readlinkSync(join(copy, 'data/inner'))).toBe('../run.sh');
  expect(statSync(join(copy, 'run.sh')).mode & 0o100).toBe(0o100);
});

test('a tree with entries named .. or .git writes neither', async () => {
  const parent = tempDir();
  await writeFolder(memoryRepo({ '../escaped': '', '.GIT/config': '', kept: '' }), '', join(parent, 'copy'));
  expect(readdirSync(parent, { recursive: true })).toEqual(['copy', 'copy/kept']);
});
