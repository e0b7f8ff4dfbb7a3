import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, symlink, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { testEnvironment, type Environment } from '../gate/environment.js';
import { knownSecrets } from '../plan/redaction/known.js';
import type { RunnerJob } from './runner.js';

/** What the tool needs of the user's home: cloud credentials, plugins, and the managers that choose its version. */
const LINKED = [
  ...['.aws', '.azure', '.config/gcloud', '.oci', '.kube', '.ssh', '.cache/helm'],
  ...['.terraform.d/plugins', '.local/share/terraform', '.local/share/opentofu'],
  ...[
    '.asdf',
    '.tfenv',
    '.config/tfenv',
    '.tofuenv',
    '.tenv',
    '.config/mise',
    '.local/share/mise',
    '.local/state/mise',
  ],
  ...['.tool-versions', '.terraform-version', '.opentofu-version'],
];
/** Settings such as mirrors and the tokens of private registries. They may hold our keys too. */
const COPIED = ['.terraformrc', '.tofurc', '.netrc', '.docker/config.json', '.config/helm/repositories.yaml'];
/** These would lead to the real Nullstone, the real home or a shared cache, change the plan, or log its secrets. */
const WITHHELD = /^(NULLSTONE_|TF_(VAR_|CLI_ARGS|LOG|PLUGIN_CACHE)|XDG_(CONFIG|DATA)_HOME$|GH_CONFIG_DIR$)/i;
/** Nullstone's provider reads these too, so only a module that uses the `tfe` provider should get them. */
const UNLESS_PASSED = /^TFE_/i;

/**
 * The environment of a plan on the runner. It has the job's cloud credentials, but neither the Nullstone key nor the
 * GitHub token, and its home is a new folder in `scratch`, because the real one may hold both.
 */
export async function planEnvironment(
  env: Environment,
  { secrets, passEnv }: Pick<RunnerJob, 'secrets' | 'passEnv'>,
  scratch: string,
): Promise<Environment> {
  const [real, home] = [env.HOME ?? env.USERPROFILE, join(scratch, 'home')];
  const keysIn = knownSecrets(secrets.filter(Boolean));
  const place = async (name: string): Promise<string> => {
    await mkdir(dirname(join(home, name)), { recursive: true });
    return join(home, name);
  };
  const copy = async (from: string, name: string): Promise<string | undefined> => {
    const text = await readFile(from, 'utf8').catch(() => undefined);
    if (text === undefined) return undefined;
    // Each word on its own, so that the file stays well-formed where a key stood in it, plain or encoded.
    const cleaned = text.replace(/[^\s"']+/g, (word) => (keysIn(word).length > 0 ? 'withheld' : word));
    await writeFile(await place(name), cleaned, { mode: 0o600 });
    return join(home, name);
  };
  const cache = join(home, '.terraform.d/plugin-cache');
  await mkdir(cache, { recursive: true });
  if (real) {
    for (const name of LINKED)
      if (existsSync(join(real, name))) await symlink(join(real, name), await place(name), 'junction');
    const tofu = join(env.XDG_CONFIG_HOME ?? join(real, '.config'), 'opentofu');
    await copy(join(tofu, 'tofurc'), '.tofurc');
    for (const name of COPIED) await copy(join(real, name), name);
    for (const folder of [tofu, join(real, '.terraform.d')]) {
      for (const name of await readdir(folder).catch(() => []))
        if (/\.tfrc(\.json)?$/.test(name)) await copy(join(folder, name), `.terraform.d/${name}`);
    }
  }
  const passed = passEnv.filter((name) => keysIn(env[name] ?? '').length === 0);
  const inherited = Object.entries(testEnvironment(env, secrets, passed)).filter(
    ([name]) => !WITHHELD.test(name) && (passed.includes(name) || !UNLESS_PASSED.test(name)),
  );
  return {
    ...Object.fromEntries(inherited),
    TF_CLI_CONFIG_FILE: env.TF_CLI_CONFIG_FILE && (await copy(env.TF_CLI_CONFIG_FILE, 'cli.tfrc')),
    // This beats a `plugin_cache_dir` in the settings. Only the provider store uses the user's cache.
    TF_PLUGIN_CACHE_DIR: cache,
    // Of the job's own flags, only those that say where providers come from.
    TF_CLI_ARGS_init: env.TF_CLI_ARGS_init?.match(/-plugin-dir[= ](?:"[^"]*"|'[^']*'|\S+)/g)?.join(' '),
    HOME: home,
    USERPROFILE: env.USERPROFILE && home,
  };
}

/** The job's `TF_VAR_` variables, without those that hold one of our keys. */
export function variablesIn(env: Environment, secrets: RunnerJob['secrets']): Environment {
  const keysIn = knownSecrets(secrets.filter(Boolean));
  return Object.fromEntries(
    Object.entries(env).filter(([name, value = '']) => name.startsWith('TF_VAR_') && keysIn(value).length === 0),
  );
}
