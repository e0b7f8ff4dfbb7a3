import { existsSync } from 'node:fs';
import { mkdir, readFile, symlink, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { testEnvironment, type Environment } from '../gate/environment.js';

/** What the tool needs of the user's home: cloud credentials, plugins, and the managers that choose its version. */
const LINKED = [
  ...['.aws', '.azure', '.config/gcloud', '.kube', '.ssh'],
  ...['.terraform.d/plugins', '.terraform.d/plugin-cache', '.local/share/terraform', '.local/share/opentofu'],
  ...['.asdf', '.tool-versions', '.tfenv', '.tofuenv', '.tenv', '.config/mise', '.local/share/mise'],
];
/** The tool's own settings, such as mirrors and the tokens of private registries. They may hold Nullstone's key too. */
const COPIED = ['.terraformrc', '.tofurc', '.config/opentofu/tofurc', '.terraform.d/credentials.tfrc.json'];
/** These would lead to the real Nullstone or the real home, change the plan, or write its secrets to a log. */
const WITHHELD = /^(NULLSTONE_|TFE_|TF_(VAR_|CLI_ARGS|LOG)|XDG_(CONFIG|DATA)_HOME$|GH_CONFIG_DIR$)/i;

/**
 * The environment of a plan on the runner. It has the job's cloud credentials, but neither the Nullstone key nor the
 * GitHub token, and its home is a new folder in `scratch`, because the real one may hold both.
 */
export async function planEnvironment(env: Environment, secrets: string[], scratch: string): Promise<Environment> {
  const [real, home] = [env.HOME ?? env.USERPROFILE, join(scratch, 'home')];
  const place = async (name: string): Promise<string> => {
    await mkdir(dirname(join(home, name)), { recursive: true });
    return join(home, name);
  };
  const copy = async (from: string, name: string): Promise<string> => {
    const [text, to] = [await readFile(from, 'utf8').catch(() => undefined), await place(name)];
    const cleaned = secrets.filter(Boolean).reduce((rest, secret) => rest?.replaceAll(secret, 'withheld'), text);
    if (cleaned !== undefined) await writeFile(to, cleaned, { mode: 0o600 });
    return to;
  };
  await mkdir(home);
  if (real) {
    for (const name of LINKED)
      if (existsSync(join(real, name))) await symlink(join(real, name), await place(name), 'junction');
    for (const name of COPIED) await copy(join(real, name), name);
  }
  const inherited = Object.entries(testEnvironment(env, secrets, [])).filter(([name]) => !WITHHELD.test(name));
  const settings = env.TF_CLI_CONFIG_FILE;
  return {
    ...Object.fromEntries(inherited),
    TF_CLI_CONFIG_FILE: settings && existsSync(settings) ? await copy(settings, 'cli.tfrc') : undefined,
    HOME: home,
    USERPROFILE: env.USERPROFILE && home,
  };
}
