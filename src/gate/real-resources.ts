import { blocksOf, entriesOf, wordOf, type Block, type Body } from '../modules/hcl-body.js';
import type { Folder } from '../modules/links.js';
import { localSource } from '../modules/references.js';
import { configurationFiles, parseSource } from '../modules/source.js';
import { joinPath } from '../repo/repo.js';

/** Providers whose resources live in the state or the scratch copy alone. */
const HARMLESS = new Set(['terraform', 'null', 'random', 'time', 'tls', 'local', 'archive', 'template', 'cloudinit']);
export const MAX_MODULES = 1000;

/** Something that an apply would create: a resource, or a remote module, whose content is unknown before `init`. */
interface Creation {
  address: string;
  /** The root module's provider configuration that it uses, such as `aws` or `aws.west`; none when no mock can reach it. */
  provider?: string;
  remote?: boolean;
}

/** A file that decides the question could not be read. */
export class Unclassifiable extends Error {}

/** Why applying the module in `dir` may create real resources; undefined when it cannot. */
export async function whyModuleIsReal(folder: Folder, dir: string): Promise<string | undefined> {
  const [first] = await creationsOf(folder, dir);
  return first && `the module has ${first.address}`;
}

/** Why a native test file of the module in `dir` may create real resources; undefined when it cannot. */
export async function whyTestIsReal(folder: Folder, dir: string, test: Body): Promise<string | undefined> {
  const mockBlocks = blocksOf(test, 'mock_provider');
  const mocks = new Set(mockBlocks.map(providerAddress));
  for (const run of blocksOf(test, 'run')) {
    if (wordOf(run.attributes.get('command')) === 'plan') continue;
    const applies = `run "${run.labels[0]}" applies`;
    const [other] = blocksOf(run, 'module');
    const target = other ? localSource(other, dir) : dir;
    if (target === undefined) return `${applies} a remote module`;
    const mapping = providerMapping(run);
    const overridden = [test, run]
      .flatMap((body) => [...blocksOf(body, 'override_resource'), ...blocksOf(body, 'override_module')])
      .map((block) => `${wordOf(block.attributes.get('target'))}.`);
    for (const { address, provider, remote } of await creationsOf(folder, joinPath(target))) {
      if (overridden.some((prefix) => `${address}.`.startsWith(prefix))) continue;
      const used = provider && (mapping ? mapping.get(provider) : provider);
      // A remote module is taken to use the providers that the file sets up.
      const real = blocksOf(test, 'provider').filter((block) => !isHarmless(providerAddress(block)));
      const mocked = remote && provider === undefined ? mocks.size > 0 && real.length === 0 : mocks.has(used ?? '');
      if (!mocked) return `${applies} ${address} with no mock for ${provider ?? 'its provider'}`;
    }
  }
  return undefined;
}

export async function readBody(folder: Folder, file: string): Promise<Body> {
  const source = await parseSource(file, await folder.read(file));
  if ('problem' in source) throw new Unclassifiable(`${file} could not be read: ${source.problem}`);
  return source.body;
}

/** The configuration files of the module in `dir`. */
export async function readBodies(folder: Folder, dir: string): Promise<Body[]> {
  const names = await configurationFiles(folder, dir);
  return Promise.all(names.map((name) => readBody(folder, joinPath(dir, name))));
}

async function creationsOf(folder: Folder, root: string): Promise<Creation[]> {
  const creations: Creation[] = [];
  const modules = [{ dir: root, prefix: '', inherit: (provider: string): string | undefined => provider }];
  for (const { dir, prefix, inherit } of modules) {
    if (modules.length > MAX_MODULES) throw new Unclassifiable('its modules call each other without end');
    const bodies = await readBodies(folder, dir);
    const all = (type: string): Block[] => bodies.flatMap((body) => blocksOf(body, type));
    // A test's mocks replace the root module's provider blocks, but not those of a child module.
    const own = new Set(prefix === '' ? [] : all('provider').map(providerAddress));
    const resolve = (provider: string): string | undefined => (own.has(provider) ? undefined : inherit(provider));
    for (const {
      labels: [type = '', name],
      attributes,
    } of all('resource')) {
      const [kind = ''] = type.split('_');
      const provider = wordOf(attributes.get('provider')) ?? kind;
      if (!isHarmless(provider)) creations.push({ address: `${prefix}${type}.${name}`, provider: resolve(provider) });
    }
    for (const call of all('module')) {
      const address = `${prefix}module.${call.labels[0]}`;
      const child = localSource(call, dir);
      const mapping = providerMapping(call);
      if (child !== undefined) {
        const passed = (provider: string): string | undefined => resolve(mapping?.get(provider) ?? provider);
        modules.push({ dir: joinPath(child), prefix: `${address}.`, inherit: passed });
        continue;
      }
      creations.push({ address, remote: true });
      const declared = all('terraform').flatMap((block) => blocksOf(block, 'required_providers'));
      // A registry address ends in the module's main provider.
      const named = /^(?!github\.com|bitbucket\.org)(?:[\w.-]+\/)?[\w-]+\/[\w-]+\/([a-z0-9]+)(?:\/\/.*)?$/.exec(
        wordOf(call.attributes.get('source')) ?? '',
      );
      const likely = [...declared.flatMap(({ attributes }) => [...attributes.keys()]), ...(named?.slice(1) ?? [])];
      for (const provider of mapping?.values() ?? likely) {
        if (!isHarmless(provider)) creations.push({ address, provider: resolve(provider) });
      }
    }
  }
  return creations;
}

export function isHarmless(provider: string): boolean {
  return HARMLESS.has(provider.replace(/\..*/, ''));
}

export function providerAddress({ labels: [name = ''], attributes }: Block): string {
  const alias = wordOf(attributes.get('alias'));
  return alias === undefined ? name : `${name}.${alias}`;
}

function providerMapping({ attributes }: Block): Map<string, string> | undefined {
  const entries = entriesOf(attributes.get('providers'));
  return entries.length > 0 ? new Map(entries.map(([inner, outer]) => [inner, wordOf(outer) ?? '?'])) : undefined;
}
