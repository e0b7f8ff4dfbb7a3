/** One tool run on a module. Paths are relative to the module's folder. */
export type ToolSettings =
  | { tool: 'native'; filter?: string[]; testDirectory?: string; varFiles?: string[] }
  | { tool: 'terratest'; dir?: string; args?: string[] }
  | { tool: 'junit'; command: string[]; report?: string }
  | { tool: 'terraform-compliance'; features: string; varFiles?: string[] }
  | { tool: 'command'; command: string[] };

export interface ModuleTestSettings {
  /** Absent: the module's native tests, if it has any. */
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
