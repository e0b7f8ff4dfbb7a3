import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { readFolder } from '../../sandbox/folder.js';
import { startMoto } from '../support/moto.js';
import { describeWith, onPath } from '../support/needs.js';
import { PROJECT } from '../support/process.js';
import { describeWithProviders, installingFrom, PROVIDERS } from '../support/providers.js';
import { actionsInPlan, CONFIG, DEV, inPlaceOfExample, runnerWorld } from './world.js';

/** Each step starts the AWS provider a dozen times, beside whatever else the suite is running. */
const TIMEOUT = 1_200_000;
const TASK = 'replace aws_ecs_task_definition.this';
const UPLOADS = '      uploads:\n        module: acme/bucket-access\n';

/** Applies examples/aws to a mock AWS with the real provider, then reviews and merges one change after another. */
export function testAwsExample(program: string, toolName: string) {
  const files = Object.fromEntries(
    Object.entries(readFolder(join(PROJECT, 'examples/aws'))).map(([path, content]) => [
      path,
      content.toString().replace('tool_name: terraform', `tool_name: ${toolName}`),
    ]),
  );

  function steps() {
    let moto: Awaited<ReturnType<typeof startMoto>>;
    let world: Awaited<ReturnType<typeof runnerWorld>>;
    let sessionKey: string;

    beforeAll(async () => {
      moto = await startMoto();
      // Go collects garbage less often, which saves a fifth of the provider's time.
      const runEnv = { ...moto.env, GOGC: '400' };
      const options = { terraform: onPath(program), mirror: PROVIDERS, runEnv, provisioned: false };
      world = await runnerWorld(inPlaceOfExample(files), options, {
        env: { ...runEnv, ...installingFrom(PROVIDERS) },
      });
      const launched = await Promise.all(['jobs', 'uploads'].map((block) => world.runByHand(block)));
      expect(launched.flat()).toEqual(
        expect.arrayContaining(['create aws_sqs_queue.this', 'create aws_s3_bucket.this']),
      );
      expect(await world.runByHand('api')).toContain('create module.cap_uploads.aws_iam_role_policy.this');
      sessionKey = /"secret_string":\s*"(\w{40})"/.exec(world.dev.state!)![1];
    }, TIMEOUT);
    afterAll(() => moto?.close());

    test.each([
      ['a variable', DEV, 'cpu: 512', 'cpu: 1024', [TASK]],
      ['an environment variable', CONFIG, 'LOG_LEVEL: info', 'LOG_LEVEL: debug', [TASK]],
      [
        'an added capability',
        CONFIG,
        UPLOADS,
        `${UPLOADS}      jobs:\n        module: acme/queue-access\n`,
        ['create module.cap_jobs.aws_iam_role_policy.this', TASK],
      ],
      ['a removed capability', CONFIG, UPLOADS, '', ['delete module.cap_uploads.aws_iam_role_policy.this', TASK]],
    ])(
      'plans %s as its merge applies it',
      async (_, path, part, replacement, expected) => {
        files[path] = files[path].replace(part, replacement);
        const { code, rows, pull, comment, log, outputs } = await world.review({ [path]: files[path] });
        const inDev = rows.filter(({ env }) => env === 'dev');

        expect(inDev).toMatchObject([{ block: 'api', status: 'planned', alsoWithout: [], notes: [] }]);
        expect([code, actionsInPlan(inDev[0])]).toEqual([0, expected]);
        const json = readFileSync(join(outputs['plan-json'], 'primary.dev.api.json'), 'utf8');
        expect(comment + log + json).not.toContain(sessionKey);
        expect(await world.merge(pull)).toEqual({ api: expected });
      },
      TIMEOUT,
    );
  }

  const title = `the AWS example, with ${program}`;
  describeWithProviders(program, title, () => describeWith('moto', onPath('moto_server'), 'against a mock AWS', steps));
}
