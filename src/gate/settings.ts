import type { EmbeddedModule } from '../modules/module.js';

/** For tools whose tests we cannot read. */
interface Opaque {
  /** It creates no real resources, so pull requests run it whatever the module holds. */
  planOnly?: boolean;
}

interface Skippable {
  /** A skipped test does not fail the gate. */
  allowSkips?: boolean;
}

/** One tool run on a module. Paths are relative to the module's folder. */
export type ToolSettings =
  | { tool: 'native'; filter?: string[]; testDirectory?: string; varFiles?: string[]; implied?: boolean }
  | ({ tool: 'terratest'; dir?: string; args?: string[] } & Opaque & Skippable)
  | ({ tool: 'junit'; command: string[]; report?: string } & Opaque & Skippable)
  | { tool: 'terraform-compliance'; features: string; varFiles?: string[] }
  | ({ tool: 'command'; command: string[]; init?: boolean } & Opaque);

export type SettingsOf<Name extends ToolSettings['tool']> = Extract<ToolSettings, { tool: Name }>;

export interface ModuleTestSettings {
  /** They run besides the module's native tests, which a `native` entry configures. */
  tools?: ToolSettings[];
  matrix?: Record<string, string[]>;
  /** Each of these, when present, replaces the overall value; `passEnv` adds to it. */
  require?: boolean;
  realResources?: boolean;
  timeout?: number;
  passEnv?: string[];
}

export interface TestSettings {
  /** Whether a module without tests fails the gate. Default false. */
  require: boolean;
  /** Whether pull requests run tests that create real resources. Default false. */
  realResources: boolean;
  /** Seconds for one tool run. Default 3600. */
  timeout: number;
  /** Tool runs at once. Default 4. */
  concurrency: number;
  /** Withheld variables, such as the Nullstone key, that test processes do get. */
  passEnv: string[];
  /** For the service: the checks that must pass on a commit before it publishes. */
  requiredChecks: string[];
  /** By `org/name`, by name, or by folder. */
  modules: Record<string, ModuleTestSettings>;
}

/** terraform-compliance clones features that are given as `git:<url>`. */
export function isRemote(features: string): boolean {
  return features.startsWith('git:');
}

export function varFilesOf(tool: ToolSettings): string[] {
  return ('varFiles' in tool && tool.varFiles) || [];
}

/** The keys of `tests.modules` that name a module, the most specific first. */
export function keysOf({ source, dir, home, manifest }: EmbeddedModule): string[] {
  const folder = dir === '' ? '.' : dir;
  // Settings at the top of the repository name a folder from there.
  const fromTop = home ? [home, `./${home}`, `${home}/`] : [];
  return [source, folder, `./${dir}`, `${folder}/`, ...fromTop, manifest.name];
}

export function settingsFor(settings: TestSettings, module: EmbeddedModule): ModuleTestSettings {
  const key = keysOf(module).find((candidate) => Object.hasOwn(settings.modules, candidate));
  return (key !== undefined && settings.modules[key]) || {};
}

/** The tools of a module: its native tests need no entry, and an `implied` one may find none. */
export function toolsOf({ tools = [] }: ModuleTestSettings): ToolSettings[] {
  return tools.some(({ tool }) => tool === 'native') ? tools : [{ tool: 'native', implied: true }, ...tools];
}
