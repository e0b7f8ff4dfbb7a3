import { NOT_CONFIG } from '../modules/named.js';
import type { Repo } from '../repo/repo.js';
import { createLocator, type Locator } from './locate.js';
import type { Config, ConfigFile, ConfigFolder } from './model.js';
import { readConfigFile } from './read-file.js';
import { readYaml } from '../yaml/read.js';

export const CONFIG_DIR = '.nullstone';

/** The root folder's files and each stack's. A bad file never throws: it carries its diagnostics. */
export async function loadConfig(repo: Repo): Promise<Config> {
  const locator = createLocator(repo);
  const stacks = (await locator.entries(`${CONFIG_DIR}/stacks`)).filter(({ kind }) => kind !== 'file');
  const folders = await Promise.all([undefined, ...stacks].map((entry) => readFolder(locator, entry?.name)));
  return configOf(folders.flat());
}

/** The config as it would be with new text in some of its files, which are given by path. */
export function withTexts(config: Config, texts: ReadonlyMap<string, string>): Config {
  return configOf(config.files.map((file) => withText(file, texts.get(file.path) ?? file.text)));
}

export function withText(file: ConfigFile, text: string): ConfigFile {
  const { path, encoding, linkTarget } = file;
  return text === file.text ? file : readConfigFile({ ...readYaml(path, text), encoding, linkTarget }, file);
}

async function readFolder(locator: Locator, stack: string | undefined): Promise<ConfigFile[]> {
  const dir = dirOf(stack);
  const files = (await locator.entries(dir)).map(async ({ name, kind }) => {
    const stem = /^(.*)\.ya?ml$/s.exec(name)?.[1];
    if (stem === undefined || kind === 'directory' || (stack === undefined && NOT_CONFIG.has(name))) return [];
    const yaml = await locator.yaml(`${dir}/${name}`);
    const env = stem === 'config' ? undefined : stem;
    return [readConfigFile(yaml, { stack, env })];
  });
  return (await Promise.all(files)).flat();
}

/** Files come sorted by name and the later one wins, as in Nullstone's CLI: `x.yml` over `x.yaml`. */
export function configOf(files: ConfigFile[]): Config {
  const folders = new Map<string | undefined, ConfigFolder>();
  for (const file of files) {
    const { stack, env } = file;
    const folder: ConfigFolder = folders.get(stack) ?? { dir: dirOf(stack), stack, overrides: new Map() };
    folders.set(stack, folder);
    if (env === undefined) folder.base = file;
    else folder.overrides.set(env, file);
  }
  return { files, folders: [...folders.values()] };
}

function dirOf(stack: string | undefined): string {
  return stack === undefined ? CONFIG_DIR : `${CONFIG_DIR}/stacks/${stack}`;
}
