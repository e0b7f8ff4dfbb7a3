/** One difference in a block's effective config. Values are display text, with secrets hidden. */
export interface FieldChange {
  /** Such as `module_version`, `vars.cpu` or `capabilities.postgres.connections.postgres`. */
  path: string;
  before?: string;
  after?: string;
  /** What a reader would not expect, such as that Nullstone keeps the value of a deleted variable. */
  note?: string;
}

export interface BlockChange {
  /** An event is named `events.<name>`. */
  block: string;
  change: 'added' | 'removed' | 'changed';
  fields: FieldChange[];
}

/** `stack` is absent for the root folder, and `env` for every environment without an override file. */
export interface Scope {
  stack?: string;
  env?: string;
}

/** Scopes that change in the same way. */
export interface ChangeGroup {
  scopes: Scope[];
  blocks: BlockChange[];
}

export interface ConfigDiff {
  /** Empty when nothing changes in effect. */
  groups: ChangeGroup[];
  /** Every scope that was compared, changed or not. */
  compared?: Scope[];
  /** Changes to the base that an override keeps from an environment. */
  hidden: { scope: Scope; block: string; path: string; file: string }[];
  /** Connections that lead to a changed block, directly or not: `from` depends on `to`. */
  edges: { from: string; to: string }[];
  /** Files that could not be read on one side, which leaves their effect unknown. */
  unreadable: string[];
}
