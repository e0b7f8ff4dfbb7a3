import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { describeWithTool } from '../support/needs.js';
import { cli, PROJECT, start, tempDir } from '../support/process.js';
import { onlyGit, userWithProfile } from './user.js';

describe('demo', () => {
  describeWithTool('npm', 'as packed by npm', () => {
    test("needs only Node and git, says that the plan is a recording, and uses nothing of the user's", async () => {
      const [folder, PATH] = [tempDir(), onlyGit()];
      const npm = ['pack', '--silent', '--ignore-scripts', '--offline', '--pack-destination', folder];
      const tarball = execFileSync('npm', npm, { cwd: PROJECT, encoding: 'utf8' }).trim();
      execFileSync('tar', ['-xzf', tarball], { cwd: folder });
      const { real, env } = await userWithProfile();

      const bundle = relative(join(PROJECT, 'dist'), join(folder, 'package/dist/cli.js'));
      const { code, stdout, stderr } = await start(bundle, ['demo'], { env: { ...env, PATH } }).done;

      expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
      const [review, delivery] = stdout.split('2. It is merged.');
      expect(review).toContain('the plan is a recording');
      expect(review).toMatch(/\| .*`primary\/dev\/api` \| `0\.0\.0-[\da-f]{7,}` \| 1 \| 1 \| 0 \|/);
      expect(review).toContain('dev is on 0.1.0 as before');
      expect(review).not.toContain('?');
      expect(delivery).toMatch(/Delivered.*Apply complete.*dev now runs 0\.0\.0-/s);
      expect(real.traffic.requests).toEqual([]);
      expect(readdirSync(env.TMPDIR)).toEqual([]);
    });
  });

  describeWithTool('terraform', 'with Terraform on PATH', () => {
    test('runs it, and prints one JSON document', async () => {
      const { code, stdout, stderr } = await cli(['demo', '--format', 'json']);
      expect(code).toBe(0);
      expect(JSON.parse(stdout)).toMatchObject({ engine: 'terraform', review: { add: 1, change: 1, destroy: 0 } });
      expect(JSON.parse(stdout).review.comment).toMatch(
        /^[^?]*vars.queue_retention_hours[^?]*retention_hours = 96[^?]*$/,
      );
      expect(stderr).toContain('plan_with: runner');
      expect(stderr).not.toContain('recording');
    });
  });
});
