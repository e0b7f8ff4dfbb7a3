import type { Splice } from '../config/edit.js';
import type { Block, Capability, ConfigFile } from '../config/model.js';
import type { Layout } from './layout.js';

/** Splices that are made together or not at all. */
export type Rewrite = Splice[];

export interface Draft {
  file: ConfigFile;
  layout: Layout;
  /** The stack and environment that are the only ones to read the file. */
  scope: { stack?: string; env?: string };
  /** For an override: the one base that it applies to. */
  base?: ConfigFile;
}

/** Proposes rewrites that do not overlap. It need not be sure of them: each is checked before it is kept. */
export type Pass = (draft: Draft) => Rewrite[];

export function usesIn(file: ConfigFile): (Block | Capability)[] {
  return file.blocks.flatMap((block) => [block, ...block.capabilities]);
}

/** Aliases and merges lead to one node many times; it is rewritten once. */
export function once<T>(items: T[], identity: (item: T) => unknown): T[] {
  const seen = new Set();
  return items.filter((item) => !seen.has(identity(item)) && seen.add(identity(item)));
}
