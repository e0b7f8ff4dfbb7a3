import { execFileSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { describeWithTool } from '../support/needs.js';
import { cli, tempDir } from '../support/process.js';
import { EXAMPLE } from '../support/world.js';
import { SHARING_SHOP } from './sharing-shop.js';

describeWithTool('terraform', 'a package with shared code', () => {
  test.each(['api', 'jobs'])(
    "of %s plans as its folder does, and plans no changes on the folder's state",
    async (name) => {
      const [repository, unpacked] = [tempDir({ ...EXAMPLE, ...SHARING_SHOP }), tempDir()];
      const folder = join(repository, 'modules', name);
      const archive = join(tempDir(), 'module.tgz');
      expect(await cli(['package', folder, '--output', archive])).toMatchObject({ code: 0, stderr: '' });
      execFileSync('tar', ['-xzf', archive, '-C', unpacked]);
      const env = { PATH: process.env.PATH, HOME: tempDir(), CHECKPOINT_DISABLE: '1' };
      const terraform = (cwd: string, ...args: string[]) =>
        execFileSync('terraform', args, { cwd, env, encoding: 'utf8' });

      const [ofFolder, ofPackage] = [folder, unpacked].map((cwd) => {
        terraform(cwd, 'init');
        return terraform(cwd, 'plan', '-no-color');
      });
      expect(ofPackage).toContain('module.shared.module.names.terraform_data.first will be created');
      expect(ofPackage).toBe(ofFolder);

      terraform(folder, 'apply', '-auto-approve');
      copyFileSync(join(folder, 'terraform.tfstate'), join(unpacked, 'terraform.tfstate'));
      expect(terraform(unpacked, 'plan', '-no-color', '-detailed-exitcode')).toContain('No changes.');
    },
  );
});
