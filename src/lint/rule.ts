import type { Splice } from '../config/edit.js';
import type { Block, Config, Section } from '../config/model.js';
import type { Span, YamlFile } from '../yaml/read.js';
import type { Diagnostic, Severity } from '../diagnostic.js';
import type { Settings } from '../settings/settings.js';
import type { Interfaces } from './interfaces.js';
import type { Inventory } from './inventory.js';
import type { Fault } from './schema.js';
import type { Scope, Use } from './uses.js';
import type { Value } from './values.js';

/** Everything that the rules look at. It is gathered first, so that no rule waits for anything. */
export interface Context {
  rules: readonly Rule[];
  config: Config;
  /** The config that this one replaces, where that is known. */
  before?: Config;
  settings: Settings;
  settingsFile?: YamlFile;
  manifests: YamlFile[];
  /** The config files, the manifests and the settings file. */
  documents: YamlFile[];
  /** What the readers of those, of modules and of the lock file found. */
  read: Diagnostic[];
  /** Where the config files and manifests depart from their schemas. */
  faults: Fault[];
  scopes: Scope[];
  uses: Use[];
  values: Value[];
  interfaces: Interfaces;
  /** Absent without a key. */
  inventory?: Inventory;
}

/** A repair in the finding's own file. */
export type Fix = Splice | { move: Block; to: Section };

export interface Finding {
  file: string;
  /** Absent: the file as a whole. */
  at?: Span;
  /** What is wrong, then what would be right. It never quotes a value that could be a secret. */
  message: string;
  /** Where it differs from the rule's. */
  severity?: Severity;
  fix?: Fix;
}

export interface Rule {
  name: string;
  /** Of its usual finding. */
  severity: Severity;
  summary: string;
  /** Markdown for the reference page. */
  details?: string;
  /** What `--fix` does about it. */
  fixes?: string;
  needs?: 'interface' | 'key' | 'base';
  /** It reports a file that cannot be read, about which nothing else is certain, so it cannot be set or switched off. */
  mandatory?: true;
  /** A diff from files that break the rule to files that do not. The reference page says how it is read. */
  example: string;
  /** Absent where the findings come from `Context.read` alone. */
  check?(context: Context): Iterable<Finding>;
}
