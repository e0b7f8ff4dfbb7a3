import { overlay, overlayBlock, type EffectiveBlock, type EffectiveUse } from '../config/effective.js';
import type { Block, Capability, Config, ConfigFile, ConfigFolder } from '../config/model.js';
import { constraintOf } from './interfaces.js';
import { quoted } from './wording.js';

/** One file with what lies below it: a base alone, or an override on its base. */
export interface Scope {
  folder: ConfigFolder;
  file: ConfigFile;
  blocks: Map<string, EffectiveBlock>;
  /** The stacks that its folder is known to serve. */
  stacks: string[];
}

/** A block or capability as one file writes it. */
export interface Use {
  scope: Scope;
  entry: Block | Capability;
  /** Such as `"api"` or `capability "db" of "api"`. */
  label: string;
  /** The entry of the base that it overrides. */
  below?: Block | Capability;
  /** The result of both. */
  effective: EffectiveUse;
  /** The block itself, or the capability's app. */
  block: EffectiveBlock;
}

/** `stacks` are those that the repository is known to be delivered to. */
export function scopesIn(config: Config, stacks: readonly string[] = []): Scope[] {
  const ofRoot = [...new Set(stacks)].filter((name) => !config.folders.some(({ stack }) => stack === name));
  return config.folders.flatMap((folder) =>
    config.files
      .filter(({ stack }) => stack === folder.stack)
      .map((file) => {
        const { blocks } = isOverride(file)
          ? overlay(folder.base, file, folder.stack)
          : overlay(file, undefined, folder.stack);
        return { folder, file, blocks, stacks: folder.stack === undefined ? ofRoot : [folder.stack] };
      }),
  );
}

export function usesIn(scope: Scope): Use[] {
  return scope.file.blocks.flatMap((entry): Use[] => {
    const known = scope.blocks.get(entry.name);
    // An entry that does not count, such as the second of one name, is still checked on its own.
    const block = known?.base === entry || known?.override === entry ? known : alone(scope, entry);
    const use = (capability: Capability, effective: EffectiveUse, below?: Capability): Use => {
      const name = capability.name ?? effective.module?.value;
      const label = `${name === undefined ? 'a capability' : `capability ${quoted(name)}`} of ${quoted(entry.name)}`;
      return { scope, entry: capability, label, below, effective, block };
    };
    return [
      { scope, entry, label: quoted(entry.name), below: block.override && block.base, effective: block, block },
      ...block.capabilities.flatMap((effective) => {
        const below = effective.sources.find(({ file }) => file !== entry.file);
        return effective.sources.filter(({ file }) => file === entry.file).map((own) => use(own, effective, below));
      }),
      ...block.unmatched.map((own) => use(own, own)),
    ];
  });
}

export function isOverride(file: ConfigFile): boolean {
  return file.env !== undefined;
}

export function isBlock(entry: Block | Capability): entry is Block {
  return 'section' in entry;
}

/** Whether an override puts another module or version under what the base sets. */
export function changesModule({ entry, below }: Use): boolean {
  if (!below || !entry.module) return false;
  return entry.module.value !== below.module?.value || constraintOf(entry) !== constraintOf(below);
}

/** Whether the base is there and cannot be read, so that nothing can be said about what it lacks. */
export function hasUnreadBase({ folder }: Scope): boolean {
  return folder.base !== undefined && folder.base.root === undefined;
}

function alone({ file, folder }: Scope, entry: Block): EffectiveBlock {
  return isOverride(file) ? overlayBlock(undefined, entry, folder.stack) : overlayBlock(entry, undefined, folder.stack);
}
