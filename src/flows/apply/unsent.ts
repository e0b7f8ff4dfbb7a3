import type { Variable } from '../../nullstone/model.js';
import { listPhrase } from '../../report/phrases.js';
import { departures } from '../model/compare.js';
import { workspaceLabel } from '../workspace/find.js';
import type { Job } from './job.js';
import type { ChosenWorkspace } from './chosen-workspace.js';
import type { Wanted } from './variables.js';

/**
 * `--publish` sends a module and `--var`, never the config files. A module that comes with a new variable is then run
 * without the value that the files give it, so this names what they have and the run will not.
 */
export function warnOfUnsentConfig(
  job: Job,
  { ref, config, desired }: ChosenWorkspace,
  { variables, next }: Wanted,
): void {
  if (!desired) return;
  // The workspace as it will be on the new version, whose new variables and connections are unset.
  const upgraded = Object.entries(next?.variables ?? {}).map(([name, schema]): [string, Variable] => [
    name,
    { ...schema, value: config.variables[name]?.value },
  ]);
  const connections = Object.keys(next?.connections ?? {}).map(
    (name) => [name, config.connections[name] ?? {}] as const,
  );
  const running = next
    ? { ...config, variables: Object.fromEntries(upgraded), connections: Object.fromEntries(connections) }
    : config;
  const newSecrets = upgraded.filter(
    ([name, { sensitive }]) => sensitive && !config.variables[name] && desired.own.variables.has(name),
  );
  const parts = [...departures(desired, running), ...newSecrets.map(([name]) => `variable ${name}`)].filter(
    (part) => !part.startsWith('module ') && !variables.some(({ key }) => part === `variable ${key}`),
  );
  if (parts.length === 0) return;
  job.warn(
    `The config files give ${workspaceLabel(ref)} values that this command does not send: ${listPhrase(parts, 10)}. ` +
      'Pass a variable with --var. `nullstone-gitops review` plans the module and the config together, and `sync` delivers both.',
  );
}
