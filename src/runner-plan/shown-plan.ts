// The parts of `terraform show -json` that are read here. OpenTofu writes the same.

export interface Change {
  actions: string[];
  before?: unknown;
  after?: unknown;
  after_unknown?: unknown;
  /** The shape of the value, with `true` wherever it is sensitive. */
  before_sensitive?: unknown;
  after_sensitive?: unknown;
  replace_paths?: (string | number)[][];
  importing?: object;
}

export interface ShownResource {
  address: string;
  previous_address?: string;
  module_address?: string;
  mode?: string;
  type?: string;
  name?: string;
  index?: string | number;
  deposed?: string;
  action_reason?: string;
  change: Change;
}

export interface ShownValues {
  outputs?: Record<string, { sensitive?: boolean; type?: unknown; value?: unknown }>;
  root_module?: ValuesModule;
}

export interface ValuesModule {
  resources?: { address?: string; values?: unknown; sensitive_values?: unknown; depends_on?: string[] }[];
  child_modules?: ValuesModule[];
}

export interface ConfigModule {
  resources?: { address: string; expressions?: unknown }[];
  variables?: Record<string, { sensitive?: boolean; default?: unknown }>;
  outputs?: Record<string, { sensitive?: boolean; expression?: Constant }>;
  module_calls?: Record<string, { module?: ConfigModule; expressions?: Record<string, Constant> }>;
}

interface Constant {
  constant_value?: unknown;
}

export interface ShownPlan {
  format_version?: string;
  errored?: boolean;
  variables?: Record<string, { value?: unknown }>;
  planned_values?: ShownValues;
  prior_state?: { values?: ShownValues };
  resource_changes?: ShownResource[];
  resource_drift?: ShownResource[];
  deferred_changes?: { resource_change: ShownResource }[];
  output_changes?: Record<string, Change>;
  checks?: { instances?: { problems?: { message: string }[] }[] }[];
  action_invocations?: unknown[];
  configuration?: { root_module?: ConfigModule };
}
