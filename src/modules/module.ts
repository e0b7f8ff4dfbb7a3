import type { Diagnostic } from '../diagnostic.js';

export const MANIFEST_FILE = '.nullstone/module.yml';

/** `.nullstone/module.yml`, with absent values as empty ones. */
export interface Manifest {
  orgName: string;
  name: string;
  friendlyName: string;
  description: string;
  category: string;
  subcategory: string;
  providerTypes: string[];
  platform: string;
  subplatform: string;
  type: string;
  appCategories: string[];
  isPublic: boolean;
  toolName: string;
  include: string[];
  sourceUrl: string;
}

export interface EmbeddedModule {
  /** `org/name`, as a block's `module` names it. */
  source: string;
  /** Relative to the root; `''` when the root is the module. It starts with `..` for one elsewhere in the repository. */
  dir: string;
  /** For a module outside the root: its folder from the top of the repository. */
  home?: string;
  manifest: Manifest;
  /** Where each pattern of `manifest.include` is written. */
  includePlaces?: { line: number; column: number }[];
  /** Manifest values of the wrong kind. They read as empty, and keep the module from being packaged. */
  misshapen?: Diagnostic[];
}

/** The variables that Nullstone sets by itself. */
export const FILLED_BY_PLATFORM = new Set([
  'app_metadata',
  'env_vars',
  'secrets',
  'service_env_vars',
  'service_secrets',
]);

/** What a module takes and gives, in the shape of a registry version's `manifest`. */
export interface ModuleInterface {
  variables: Record<
    string,
    { type: string; default?: unknown; sensitive: boolean; required?: boolean; description?: string }
  >;
  connections: Record<string, { contract: string; optional: boolean }>;
  /** Absent where they are not known. */
  outputs?: Record<string, { type?: string; sensitive?: boolean }>;
}

export interface InterfaceChange {
  kind: 'variable' | 'connection' | 'output';
  name: string;
  change: 'added' | 'removed' | 'changed';
  /** Such as `string, required` or `number -> string`. */
  detail: string;
}

export interface PackageFile {
  /** Relative to the package's top, which stands for the module's folder. */
  path: string;
  content: Buffer;
  executable: boolean;
}

export interface ModulePackage {
  /** The paths of `contents`. */
  files: string[];
  /** Sorted bytewise by path. Shared code is among them, and the paths that lead to it are rewritten. */
  contents: PackageFile[];
  checksum: string;
  /** What does not stop publishing, such as a pattern that matches nothing. */
  warnings: Diagnostic[];
  /** The gzipped tar; the same bytes for the same files. */
  archive(): Promise<Buffer>;
}

/** `org/name` of a module source, which may start with a registry host. */
export function moduleOf(source: string): string {
  return source.split('/').slice(-2).join('/');
}
