import type { Environment } from '../gate/environment.js';
import type { PackageFile } from '../modules/module.js';
import type { Nullstone } from '../nullstone/api.js';
import type { Redactor } from '../plan/redact.js';
import type { Installer } from './install.js';
import type { Registry } from './packages.js';
import type { Invocation } from './tool.js';

/** What the plans of one job share. */
export interface Shared {
  nullstone: Nullstone;
  registry: Registry;
  redactor: Redactor;
  /** The job's own environment, and the one that the tool gets. */
  env: Environment;
  toolEnv: Environment;
  /** The job's `TF_VAR_` variables that a module may get. */
  variables: Environment;
  /** `dir` is the module's folder in the repository, or empty for one from the registry. */
  versionFiles(dir: string): Promise<PackageFile[]>;
  versionOf(invocation: Invocation, dir: string): Promise<string>;
  install: Installer;
}
