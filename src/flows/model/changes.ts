// The difference between the desired states of two commits. A review shows it, and a delivery carries it out.
import { blockDifferences } from '../../config/diff-fields.js';
import { changedBlocksIn } from '../../config/diff.js';
import type { EnvScope } from '../../config/effective.js';
import { blocksIn, embeddedIn, sameContent, usesOf } from './desired.js';
import type { Declarations, Desired, DesiredUse } from './desired.js';
import { howDestroyed, howLaunched, type Where } from './launch.js';

export interface DesiredChange {
  block: string;
  /** Absent for a block that is added. */
  before?: Desired;
  /** Absent for a block that is removed. */
  after?: Desired;
  /** Whether the block's config differs, in what takes effect. */
  config: boolean;
  /** All that differs in its config is that modules which followed `latest` get a pin, perhaps to what they already run. */
  onlyPins: boolean;
  /** The embedded modules that it uses and whose content differs. */
  modules: string[];
  /** The modules that it still follows without a version, though their folder is gone. */
  unpinned: string[];
  /** The capabilities that are removed or get another module, which destroys their resources. */
  lostCapabilities: string[];
  /** For an added block, a removed one with the same module. For a removed block, the other way round. */
  twin?: string;
  /** Whether the workspace of a block that is added or removed is launched, where that is known. */
  running?: boolean;
}

export function changesBetween(before: Declarations, after: Declarations, scope: EnvScope): DesiredChange[] {
  const [old, now] = [blocksIn(before, scope), blocksIn(after, scope)];
  const reconfigured = new Set(changedBlocksIn(before.config, after.config, scope));
  const twinOf = (desired: Desired, among: Map<string, Desired>, notIn: Map<string, Desired>): string | undefined =>
    [...among.values()].find(({ block, own }) => !notIn.has(block) && own.module === desired.own.module)?.block;

  return [...new Set([...now.keys(), ...old.keys()])].flatMap((block): DesiredChange[] => {
    const [was, is] = [old.get(block), now.get(block)];
    const following = (is ? usesOf(is) : []).filter(({ pin }) => !pin);
    const modulesWhere = (test: (use: DesiredUse) => unknown): string[] => [
      ...new Set(following.filter(test).flatMap(({ module }) => module ?? [])),
    ];
    const wasEmbedded = was ? embeddedIn(was) : [];
    const change: DesiredChange = {
      block,
      before: was,
      after: is,
      config: reconfigured.has(block),
      onlyPins: reconfigured.has(block) && addsOnlyPins(was, is, scope),
      modules: modulesWhere(
        ({ content, module = '' }) => content && !sameContent(content, before.contents.get(module)),
      ),
      unpinned: modulesWhere(({ content, module = '' }) => !content && wasEmbedded.includes(module)),
      lostCapabilities: reconfigured.has(block) ? lostIn(was, is, scope) : [],
      twin: was && is ? undefined : is ? twinOf(is, old, now) : was && twinOf(was, now, old),
    };
    return change.config || change.modules.length + change.unpinned.length > 0 ? [change] : [];
  });
}

/** The change of one block among these. */
export const changeOf = (changes: DesiredChange[] | undefined, block: string): DesiredChange | undefined =>
  changes?.find((change) => change.block === block);

function addsOnlyPins(before: Desired | undefined, after: Desired | undefined, scope: EnvScope): boolean {
  const differences = before && after ? blockDifferences(before.declared, after.declared, scope) : [];
  const isPin = ({ before: was, after: is }: (typeof differences)[number]): boolean =>
    was?.path[0] === 'module_version' && was.text === 'latest' && is !== undefined;
  return differences.length > 0 && differences.every(isPin);
}

function lostIn(before: Desired | undefined, after: Desired | undefined, scope: EnvScope): string[] {
  if (!before || !after?.inBase) return [];
  return blockDifferences(before.declared, after.declared, scope).flatMap(({ before: fact }) =>
    fact?.capability !== undefined && fact.path[0] === 'module' ? fact.capability : [],
  );
}

/** Why a workspace changes, a sentence each. */
export function causesOf({ before, after, config, modules, unpinned, running }: DesiredChange): string[] {
  if (!after) return ['The block is removed from the config.'];
  if (!before) return [running ? 'The block runs already, and is added to the files.' : 'The block is added.'];
  return [
    ...modules.map((module) => `The module \`${module}\` changes.`),
    ...unpinned.map((module) => `The module \`${module}\` is no longer in the repository.`),
    ...(config ? ['Its config changes.'] : []),
  ];
}

/** What becomes of a block that is added or removed, since a sync neither launches nor destroys one. */
export function fateOf({ block, before, after, twin, running }: DesiredChange, where: Where): string | undefined {
  if (!after && running === false) return 'It is not launched here, so there is nothing to destroy.';
  if (!after) {
    const renamed = twin ? ` Nothing moves to \`${twin}\`: Nullstone cannot rename a block from the config.` : '';
    return `It keeps running, because a sync destroys no block. ${howDestroyed(block, where)}${renamed}`;
  }
  if (before || running) return undefined;
  const renamed = twin ? ` It gets none of the resources or data of \`${twin}\`.` : '';
  const unasked = 'It was not compared with Nullstone. If it runs already, a sync undoes its edits from the dashboard.';
  return `${where.place ? 'It' : `${unasked} Otherwise it`} is new and empty.${renamed} ${howLaunched(block, where)}`;
}
