import { withText, withTexts } from '../config/load.js';
import { quoted } from '../config/expanded.js';
import type { Block, Config, ConfigFile, ConfigFolder } from '../config/model.js';
import { readConfigFile } from '../config/read-file.js';
import { started } from '../editing/add.js';
import { amended, type Amendment, type Step } from '../format/amend.js';
import { TOP_ORDER } from '../format/style.js';
import { groupedBy } from '../grouped.js';
import { entryOf, follow, readYaml } from '../yaml/read.js';
import type { Entry } from './entries.js';
import { keyInFile } from './parts.js';
import type { Proposal } from './proposal.js';

/** The folder that gets the stack's files, which need not exist yet. */
export interface Destination {
  config: Config;
  folder: ConfigFolder;
  stack: string;
}

/** The published order of a block's keys, with a place for each key that it is silent on. */
const KEY_ORDER = [
  'name',
  'module',
  'module_version',
  'namespace',
  'framework',
  'is_shared',
  'metadata',
  'dns',
  'connections',
  'vars',
  'environment',
];

/** The config with the proposals written, or the path of a file that cannot take them. */
export function withProposals({ config, folder, stack }: Destination, proposals: Proposal[]): Config | string {
  const ordered = proposals.toSorted((a, b) => TOP_ORDER.indexOf(a.section) - TOP_ORDER.indexOf(b.section));
  const envs = new Set(ordered.flatMap(({ entries }) => entries.map(({ env }) => env)));
  // An override counts for nothing without a base.
  if (envs.size > 0) envs.add(undefined);
  const files = new Map(config.files.map((file) => [file.path, file]));
  for (const env of envs) {
    const existing = env === undefined ? folder.base : folder.overrides.get(env);
    const file = started(
      existing ?? readConfigFile(readYaml(`${folder.dir}/${env ?? 'config'}.yml`, ''), { stack: folder.stack, env }),
    );
    const blocks = new Map(file.blocks.map((block) => [`${block.section}.${block.name}`, block]));
    const amendments = ordered.flatMap(({ section, name, entries }) => {
      const here = entries.filter((entry) => entry.env === env);
      return amendmentsOf(here, blocks.get(`${section}.${name}`), stack).map((each) => ({
        ...each,
        path: [section, name, ...each.path],
      }));
    });
    const text = amended(file, amendments);
    if (text === undefined || (text !== file.text && hasOtherNames(file, config))) return file.path;
    if (text !== file.text || env === undefined) files.set(file.path, withText(file, text));
  }
  return withTexts({ ...config, files: [...files.values()] }, new Map());
}

/** Through symbolic links, several environments may read one file. */
function hasOtherNames({ path, linkTarget }: ConfigFile, { files }: Config): boolean {
  return files.some((other) => other.path !== path && (other.linkTarget ?? other.path) === (linkTarget ?? path));
}

/** With paths from the block down. `block` is what the file has of it already. */
function amendmentsOf(entries: Entry[], block: Block | undefined, stack: string): Amendment[] {
  const rank = ({ path }: Entry): number => KEY_ORDER.indexOf(path[0] ?? '');
  const sorted = (some: Entry[]): Entry[] =>
    some.toSorted((a, b) => rank(a) - rank(b) || (rank(a) >= 0 ? compare(a.path[1], b.path[1]) : 0));
  const groups = groupedBy(entries, ({ capability }) => capability?.key);
  const known = (block?.capabilities ?? []).map((capability) => keyInFile(capability, stack));
  const isList =
    known.length > 0
      ? follow(entryOf(block?.node, 'capabilities')?.value)?.kind === 'list'
      : entries.some(({ capability }) => capability && !capability.name);
  const capabilities = [...groups.values()].flatMap((group): Amendment[] => {
    const { capability } = group[0];
    const isNew = capability && !known.includes(capability.key);
    if (!capability || (isNew && group.every(({ value }) => value === undefined))) return [];
    if (isNew) known.push(capability.key);
    // Only a list can hold a capability without a name. Where the file has a map, the check of the result refuses it.
    const place: Step = isList || !capability.name ? known.indexOf(capability.key) : capability.name;
    const name = isList && isNew && capability.name ? [{ path: ['name'], value: quoted(capability.name) }] : [];
    return sorted([...name, ...group]).map((entry) => ({ ...entry, path: ['capabilities', place, ...entry.path] }));
  });
  return [...sorted(groups.get(undefined) ?? []), ...capabilities];
}

const compare = (a = '', b = ''): number => Number(a > b) - Number(a < b);
