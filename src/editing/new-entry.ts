import { expand, quoted as yamlString, type Expanded } from '../config/expanded.js';
import { readYaml } from '../yaml/read.js';
import { UsageError } from '../failure.js';
import type { Entry } from '../format/insert.js';
import type { Interface } from '../lint/catalog.js';
import { FILLED_BY_PLATFORM } from '../modules/module.js';
import { typeOf } from '../lint/values.js';
import { alternatives, listed, quoted } from '../lint/wording.js';
import type { Candidate } from './candidates.js';
import type { FoundModule } from './library.js';

/** What the user gave for the new block or capability. */
export interface Choices {
  connections: ReadonlyMap<string, string>;
  vars: ReadonlyMap<string, string>;
  namespace?: string;
  dnsTemplate?: string;
}

export interface NewEntry {
  entry: Entry;
  /** Every connection's target, also those that were not given. */
  connections: Map<string, string>;
}

/**
 * The keys of a block or capability on `found`, in the published order. `candidates` has the blocks that fit each
 * required connection. Throws one `UsageError` that names everything that is missing.
 */
export function newEntry(found: FoundModule, choices: Choices, candidates: ReadonlyMap<string, Candidate[]>): NewEntry {
  const connections = new Map(choices.connections);
  const problems = [
    ...unknownNames(found.module, 'connection', choices.connections, found.interface.connections),
    ...unknownNames(found.module, 'variable', choices.vars, found.interface.variables),
    ...missingVariables(found, choices),
  ];
  for (const [name, fitting] of candidates) {
    if (connections.has(name)) continue;
    const [only, another] = fitting;
    if (only?.sure && !another) connections.set(name, only.block.name);
    else problems.push(undecided(name, found.interface.connections.get(name)?.contract ?? '', fitting));
  }
  if (problems.length > 0) throw new UsageError(problems.join(' '));

  const text = (value: string | undefined): Expanded | undefined => (value === undefined ? value : yamlString(value));
  const entry = mapOf([
    ['module', text(found.module)],
    ['module_version', text(found.pinned)],
    ['namespace', text(choices.namespace)],
    ['connections', mapOf([...connections].map(([name, target]) => [name, text(target)]))],
    ['vars', mapOf([...choices.vars].map(([name, value]) => [name, valueFor(name, value, found.interface)]))],
    ['dns', mapOf([['template', text(choices.dnsTemplate)]])],
  ]);
  return { entry: entry as Entry, connections };
}

/** Undefined where no entry has a value. */
function mapOf(entries: [string, Expanded | undefined][]): Entry | undefined {
  const filled = entries.flatMap(([key, value]) => (value === undefined ? [] : [[yamlString(key), value] as const]));
  return filled.length > 0 ? new Map(filled) : undefined;
}

function unknownNames(
  module: string,
  what: string,
  given: ReadonlyMap<string, string>,
  known: ReadonlyMap<string, unknown>,
): string[] {
  return [...given.keys()]
    .filter((name) => !known.has(name))
    .map((name) => `${module} has no ${what} ${quoted(name)}. ${alternatives(name, known)}`);
}

/** A sensitive variable is not asked for, since its value belongs in Nullstone. The linter warns that it is not set. */
function missingVariables({ module, interface: { variables } }: FoundModule, { vars }: Choices): string[] {
  const names = [...variables]
    .filter(
      ([name, { required, sensitive }]) => required && !sensitive && !FILLED_BY_PLATFORM.has(name) && !vars.has(name),
    )
    .map(([name]) => name);
  const flags = names.map((name) => `--var ${name}=<value>`).join(' ');
  return names.length === 0 ? [] : [`${module} has no default for ${listed(names.map(quoted))}. Pass ${flags}.`];
}

function undecided(name: string, contract: string, fitting: Candidate[]): string {
  const need = `The connection ${quoted(name)} needs a block that is ${contract}`;
  const flag = `--connect ${name}=<block>`;
  if (fitting.length === 0)
    return `${need}, and the config has none. Add one first, or name one from elsewhere with ${flag}.`;
  const names = fitting.map(({ block, sure }) => (sure ? block.name : `${block.name} (its module is not known)`));
  return `${need}, which could be ${listed(names, 'or')}. Choose with ${flag}.`;
}

/** A string variable takes the text as it is. Any other reads it as YAML, which includes JSON. */
function valueFor(name: string, text: string, { variables }: Interface): Expanded {
  const variable = variables.get(name);
  if (text !== 'null' && variable && typeOf(variable).kind === 'string') return yamlString(text);
  const { root, diagnostics, comments, nextDocument } = readYaml(name, text);
  if (root && diagnostics.length === 0 && comments.length === 0 && !nextDocument) return expand(root);
  if (variable && typeOf(variable).kind === 'any') return yamlString(text);
  throw new UsageError(
    `The value of ${quoted(name)} cannot be read. Write it as YAML or JSON, such as 2, [a, b] or {"a": 1}.`,
  );
}
