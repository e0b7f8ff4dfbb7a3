import { execFile } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from '@jest/globals';
import { git } from '../support/github.js';
import { describeWithTool, onPath } from '../support/needs.js';
import { tempDir } from '../support/process.js';
import { addZipped, describeWithProviders, installingFrom, PLATFORM, PROVIDERS, TOOLS } from '../support/providers.js';
import { addResource, edited } from '../support/world.js';
import {
  actionsInPlan,
  CONFIG,
  inPlaceOfExample,
  moduleFiles,
  ON_RUNNER,
  runnerWorld,
  SETTINGS,
  withCodeInPlans,
} from './world.js';

const CHILD = { 'main.tf': 'resource "terraform_data" "child" {}\n' };
const calling = (source: string, more = '') => ({
  'modules/api/child.tf': `module "child" {\n  source = "${source}"\n  ${more}\n}\n`,
});
/** Keeps what a module's code can see: its variables, and the files in its home and its own folder. */
const LOOK_AROUND = `
  import { spawnSync } from 'node:child_process';
  import { appendFileSync } from 'node:fs';
  const files = spawnSync('grep', ['-RIh', '', process.env.HOME, '..'], { encoding: 'utf8' }).stdout;
  appendFileSync(new URL('seen', import.meta.url), JSON.stringify(process.env) + files);`;
const seenIn = (folder: string) => readFileSync(join(folder, 'seen'), 'utf8');

for (const { program, toolName, host } of TOOLS) {
  describeWithProviders(program, `the providers of a job, with ${program}`, () => {
    test.each(['a variable', 'the settings'])(
      'are one copy for every workspace and base, with a cache in %s',
      async (where) => {
        const [mirror, address] = [tempDir(), `${host}/hashicorp/random`];
        const [version] = readdirSync(join(PROVIDERS, address));
        addZipped(mirror, address, version, join(PROVIDERS, address, version, PLATFORM));
        const names = ['a', 'b', 'c', 'd'];
        const ids = (name: string) => `resource "random_id" "${name}" {\n  byte_length = 4\n}\n`;
        const files = inPlaceOfExample({
          [CONFIG]: `version: "0.1"\nblocks:\n${names.map((name) => `  ${name}: { module: acme/${name} }\n`).join('')}`,
          ...Object.assign(
            {},
            ...names.map((name) => moduleFiles(name, 'block', ids(name), `tool_name: ${toolName}\n`)),
          ),
        });
        const world = await runnerWorld(files, { terraform: onPath(program), mirror: PROVIDERS });
        const { folder, env } = withCodeInPlans(
          `import { appendFileSync, realpathSync, statSync } from 'node:fs';
        const file = realpathSync('.terraform/providers/${address}/${version}/${PLATFORM}/terraform-provider-random_v${version}');
        appendFileSync(new URL('seen', import.meta.url), [file, statSync(file).ctimeMs] + '\\n');`,
          program,
        );
        const [cache, RUNNER_TEMP] = [tempDir(), tempDir()];
        const settings =
          where === 'a variable'
            ? { ...installingFrom(mirror), TF_PLUGIN_CACHE_DIR: cache }
            : { ...installingFrom(mirror, 'plugin_cache_dir = "$HOME"'), HOME: cache };
        const change = Object.fromEntries(names.map((name) => [`modules/${name}/more.tf`, ids('more')]));
        const { rows } = await world.review(change, {
          env: { ...env, ...settings, RUNNER_TEMP },
        });

        expect(rows.map(actionsInPlan)).toEqual(names.map(() => ['create random_id.more']));
        const used = seenIn(folder).trim().split('\n');
        expect([used.length, new Set(used).size]).toEqual([8, 1]);
        expect(readdirSync(join(cache, address))).toEqual([version]);
        expect(readdirSync(RUNNER_TEMP).filter((name) => name.includes('providers'))).toEqual([]);
      },
    );
  });

  describeWithTool(program, `a module in Nullstone's registry, with ${program}`, () => {
    test.each([
      ['no settings', {}],
      ['settings in HCL', { cli: 'disable_checkpoint = true' }],
      ['settings in JSON', { cli: '{"disable_checkpoint": true}' }],
    ])('can be called, also by another, with %s and no key for the code', async (_, settings) => {
      const manifest = edited('modules/api/.nullstone/module.yml', 'tool_name: terraform', `tool_name: "${toolName}"`);
      const world = await runnerWorld(manifest, { terraform: onPath(program) });
      const { nullstone } = world;
      for (const name of ['outer', 'inner']) nullstone.addModule({ orgName: 'acme', name, category: 'block' });
      const registry = `${new URL(nullstone.url).host}/acme`;
      const outer = {
        'main.tf': `module "inner" {\n  source = "${registry}/inner/aws"\n  version = "~> 7.1.0"\n}\n`,
      };
      await nullstone.publish('acme/outer', '0.0.7', outer);
      for (const version of ['7.1.0', '7.2.0'])
        await nullstone.publish('acme/inner', version, { 'main.tf': 'locals {}' });
      await nullstone.publish('acme/inner', '7.1.3', CHILD);
      const { folder, env } = withCodeInPlans(LOOK_AROUND, program);
      const TF_CLI_CONFIG_FILE = 'cli' in settings ? join(tempDir(settings), 'cli') : undefined;
      const change = calling(`${registry}/outer/aws`, 'version = "0.0.7"');
      const { rows, pull } = await world.review(change, { env: { ...env, TF_CLI_CONFIG_FILE } });

      const expected = ['create module.child.module.inner.terraform_data.child'];
      expect(rows.map(actionsInPlan)).toEqual([expected]);
      expect(seenIn(folder)).toContain('"terraform_data" "child"');
      expect(seenIn(folder)).not.toContain(nullstone.apiKey);
      expect((await world.merge(pull)).api).toEqual(expected);
    });
  });
}

describeWithTool('tofu', "a module's source that holds a variable", () => {
  test('is installed with the value from the config', async () => {
    const manifest = 'modules/api/.nullstone/module.yml';
    const world = await runnerWorld(edited(manifest, 'tool_name: terraform', 'tool_name: opentofu'), {
      terraform: onPath('tofu'),
    });
    world.nullstone.addModule({ orgName: 'acme', name: 'sized', category: 'block' });
    await world.nullstone.publish('acme/sized', '1.0.256', CHILD);
    const source = `${new URL(world.nullstone.url).host}/acme/sized/aws`;
    const { rows } = await world.review({
      ...calling(source, 'version = "1.0.${var.size}"'),
      'modules/api/size.tf': 'variable "size" {\n  type = number\n}\n',
      ...edited(CONFIG, '      cpu: 256\n', '$&      size: 256\n'),
    });
    expect(rows.map(actionsInPlan)).toEqual([['create module.child.terraform_data.child']]);
  });
});

describeWithTool('terraform', "the job's surroundings", () => {
  test("do not include a key for Nullstone's registry, which refuses the tool alone", async () => {
    const { nullstone } = await runnerWorld();
    const cwd = tempDir({
      'main.tf': `module "net" {\n  source = "${new URL(nullstone.url).host}/nullstone/aws-network/aws"\n}\n`,
    });
    const env = {
      PATH: process.env.PATH,
      HOME: cwd,
      CHECKPOINT_DISABLE: '1',
      SSL_CERT_FILE: await nullstone.certificateFile(),
    };
    await expect(promisify(execFile)('terraform', ['get'], { cwd, env })).rejects.toThrow('401');
  });

  test.each(['.gitconfig', 'variables'])(
    'let git find a private module by its %s, which the code cannot read',
    async (how) => {
      const world = await runnerWorld();
      const token = world.github.tokens.actions;
      const top = tempDir({ [`${token}/child/main.tf`]: CHILD['main.tf'] });
      const origin = join(top, token, 'child');
      git(origin, 'init', '--quiet');
      git(origin, 'add', '.');
      git(origin, '-c', 'user.name=a', '-c', 'user.email=a@example.com', 'commit', '--quiet', '--message', 'Add');
      const [base, written] = [`file://${top}/${token}/`, 'http://127.0.0.1:9/'];
      const settings =
        how === 'variables'
          ? { GIT_CONFIG_COUNT: '1', GIT_CONFIG_KEY_0: `url.${base}.insteadOf`, GIT_CONFIG_VALUE_0: written }
          : {
              HOME: tempDir({
                '.gitconfig': '[include]\npath = ~/.work\n',
                '.work': `[url "${base}"]\ninsteadOf = ${written}\n`,
              }),
            };
      const { folder, env } = withCodeInPlans(LOOK_AROUND.replace("'-RIh'", "'-RIh', '--exclude-dir=.git'"));
      const { rows } = await world.review(calling(`git::${written}child`), { env: { ...env, ...settings } });

      expect(rows.map(actionsInPlan)).toEqual([['create module.child.terraform_data.child']]);
      expect(seenIn(folder)).toContain('"terraform_data" "child"');
      expect(seenIn(folder)).not.toContain(token);
    },
  );

  test.each(['.terraform-version', 'modules/api/.terraform-version'])('choose the version by %s', async (path) => {
    const world = await runnerWorld({ '.terraform-version': 'other\n', [path]: 'wanted\n' });
    // As tfenv does, this takes the nearest version file, and fails without one.
    const bin = tempDir({
      terraform: `#!/bin/sh\ndir=$PWD\nuntil [ -f "$dir/.terraform-version" ] || [ "$dir" = / ]; do dir=$(dirname "$dir"); done
grep -q wanted "$dir/.terraform-version" && exec "${onPath('terraform')}" "$@"\n`,
    });
    chmodSync(join(bin, 'terraform'), 0o755);
    const { rows } = await world.review(addResource(), { env: { PATH: bin + delimiter + process.env.PATH } });
    expect(rows.map(actionsInPlan)).toEqual([['create terraform_data.queue']]);
  });

  test('give the code an OIDC token only where the settings say so, and never a key of ours', async () => {
    const oidc = {
      ACTIONS_ID_TOKEN_REQUEST_URL: 'http://127.0.0.1:9/token',
      ACTIONS_ID_TOKEN_REQUEST_TOKEN: 'oidc-opensesame-4711',
    };
    const passing = `${ON_RUNNER}runner: { pass_env: [${Object.keys(oidc)}, GITHUB_TOKEN, TF_TOKEN_api_nullstone_io] }\n`;
    const seenWith = async (files: Record<string, string>, change = {}) => {
      const world = await runnerWorld(files);
      const keys = { GITHUB_TOKEN: world.github.tokens.actions, TF_TOKEN_api_nullstone_io: world.nullstone.apiKey };
      const { folder, env } = withCodeInPlans(`${LOOK_AROUND} console.log(process.env);`);
      const given = { ...oidc, ...keys, TF_TOKEN_registry_example_com: 'registry-opensesame-0815' };
      const { log } = await world.review({ ...addResource(), ...change }, { env: { ...env, ...given } });
      expect(log).not.toContain('opensesame');
      return Object.entries(given).flatMap(([name, value]) => (seenIn(folder).includes(value) ? name : []));
    };
    expect(await seenWith({}, { [SETTINGS]: passing })).toEqual(['TF_TOKEN_registry_example_com']);
    expect(await seenWith({ [SETTINGS]: passing })).toEqual([...Object.keys(oidc), 'TF_TOKEN_registry_example_com']);
  });
});
