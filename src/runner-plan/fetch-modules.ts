import { mkdir, mkdtemp, readdir, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Environment } from '../gate/environment.js';
import { openRegistry, type ModuleRegistry } from './module-registry.js';
import type { Registry } from './packages.js';
import { runTool, type Invocation, type Ran } from './tool.js';

/** What git and its credential helpers read. The GitHub token may be among them. */
const FOR_GIT = /^(GIT_|GH_|GITHUB_.*(TOKEN|PAT)$|XDG_CONFIG_HOME$)/i;
/** Of these, the plan's home has copies without our keys. */
const TOOL_SETTINGS = ['.terraformrc', '.tofurc', '.terraform.d'];

export interface Fetching {
  /** The job's own environment. */
  env: Environment;
  scratch: string;
  registry: Registry;
  /** Nullstone's. */
  address: string;
}

/**
 * Downloads the modules that the one in `tool.cwd` calls. `get` runs no provider and no data source, so it alone has
 * the user's git settings and the rest of their home, and a way to Nullstone's registry. Both end with it.
 */
export async function fetchModules(fetching: Fetching, tool: Invocation, flags: string[]): Promise<Ran> {
  const { env } = fetching;
  const home = await mkdtemp(join(fetching.scratch, 'fetch-'));
  const registry = await openRegistry(fetching.registry, fetching.address);
  try {
    const isShared = (name: string): boolean => name !== '.nullstone' && !TOOL_SETTINGS.includes(name);
    await linkAll(env.HOME ?? env.USERPROFILE, home, isShared);
    await linkAll(tool.env.HOME, home, (name) => name.endsWith('rc') && TOOL_SETTINGS.includes(name));
    await mkdir(join(home, '.terraform.d'));
    await linkAll(join(tool.env.HOME ?? home, '.terraform.d'), join(home, '.terraform.d'), () => true);
    // The tool reads every settings file in that folder, unless it is told to read one file alone.
    const settings = join(home, '.terraform.d/nullstone-gitops.tfrc');
    const only = tool.env.TF_CLI_CONFIG_FILE;
    await writeFile(settings, withHosts(only ? await readFile(only, 'utf8') : '', registry.hosts), { mode: 0o600 });

    const own = {
      ...Object.fromEntries(Object.entries(env).filter(([name]) => FOR_GIT.test(name))),
      HOME: home,
      USERPROFILE: env.USERPROFILE && home,
      TF_CLI_CONFIG_FILE: only && settings,
    };
    const ran = await runTool({ ...tool, env: { ...tool.env, ...own } }, 'get', '-no-color', ...flags);
    if (registry.failures.length > 0) throw registry.failures[0];
    return ran;
  } finally {
    await registry.close();
    await rm(home, { recursive: true, force: true, maxRetries: 3 });
  }
}

async function linkAll(from: string | undefined, to: string, isWanted: (name: string) => boolean): Promise<void> {
  if (!from) return;
  for (const name of (await readdir(from).catch(() => [])).filter(isWanted)) {
    // Windows lets few users link to a file. What needed it then fails with its own message.
    await symlink(join(from, name), join(to, name), 'junction').catch(() => {});
  }
}

/** The tool's settings may be written in HCL or in JSON. */
function withHosts(settings: string, hosts: ModuleRegistry['hosts']): string {
  const opening = /^\s*\{/;
  if (opening.test(settings)) {
    const comma = /^\s*\{\s*\}/.test(settings) ? '' : ',';
    return settings.replace(opening, () => `{"host": ${JSON.stringify(hosts)}${comma}`);
  }
  const blocks = Object.entries(hosts).map(([host, { services }]) => {
    const entries = Object.entries(services).map(([name, url]) => `"${name}" = "${url}"`);
    return `host "${host}" {\n  services = { ${entries.join(', ')} }\n}\n`;
  });
  return [settings, ...blocks].join('\n');
}
