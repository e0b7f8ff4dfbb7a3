export interface ImportResult {
  stack: string;
  /** The environments that were read. */
  environments: string[];
  /** The files that were written, relative to the root. */
  files: { file: string; created: boolean }[];
  /** The blocks that were added. */
  blocks: string[];
  events: string[];
  /** What `--update` took into the files. */
  updated: TakenEdit[];
  leftOut: LeftOut[];
  notes: string[];
}

export interface TakenEdit {
  block: string;
  env: string;
  /** Such as `the variable replicas`. */
  part: string;
}

export interface LeftOut {
  /** An `edit` is one that `--update` could not take. Its `name` is its block's. */
  kind: 'block' | 'event' | 'edit';
  name: string;
  /** Why, and what to do. */
  message: string;
}
