import { hasErrors, type Diagnostic } from '../diagnostic.js';
import { joinPath, type Repo } from '../repo/repo.js';
import { ModuleError } from './error.js';
import { blocksOf, jsonOf, type Block } from './hcl-body.js';
import { openModule } from './layout.js';
import type { InterfaceChange, ModuleInterface } from './module.js';
import { configurationFiles, isUtf16, parseSource, type Parse } from './source.js';

export { ModuleError };

type Variable = ModuleInterface['variables'][string];
type Connection = ModuleInterface['connections'][string];

/**
 * The variables and connections of the module in `dir`, read as Nullstone's registry reads them: from the `*.tf` files
 * of that folder alone. Throws `ModuleError` when a file that may declare some cannot be read.
 * The two records have no prototype, so any name can be looked up in them.
 */
export async function readInterface(repo: Repo, dir: string): Promise<ModuleInterface> {
  return (await inspectInterface(repo, dir)).declared;
}

/** The same, with a warning for each value of those blocks that was not understood. */
export async function inspectInterface(
  repo: Repo,
  dir: string,
  parse: Parse = parseSource,
): Promise<{ declared: ModuleInterface; warnings: Diagnostic[] }> {
  const folder = openModule(repo, dir);
  const variables = Object.create(null) as ModuleInterface['variables'];
  const connections = Object.create(null) as ModuleInterface['connections'];
  const diagnostics: Diagnostic[] = [];
  const names = (await configurationFiles(folder, '')).filter((name) => name.endsWith('.tf'));
  for (const [name, bytes] of await Promise.all(names.map(async (name) => [name, await folder.read(name)] as const))) {
    if (bytes && !isUtf16(bytes) && !bytes.includes('variable') && !bytes.includes('ns_connection')) continue;
    const source = await parse(joinPath(dir, name), bytes, ['variable', 'data']);
    if ('problem' in source) {
      const { problem, ...place } = source;
      const message = `The module's variables and connections cannot be read from ${name}: ${problem}.`;
      diagnostics.push({ rule: 'module-syntax', severity: 'error', ...place, message });
      continue;
    }
    for (const { line, column, problem } of source.doubts) {
      const message = `Part of ${name} is not checked, because ${problem}. \`terraform validate\` tells whether it is valid.`;
      diagnostics.push({ rule: 'module-syntax', severity: 'warning', file: source.file, line, column, message });
    }
    for (const block of blocksOf(source.body, 'variable')) variables[block.labels[0] ?? ''] = readVariable(block);
    for (const block of blocksOf(source.body, 'data')) {
      if (block.labels[0] !== 'ns_connection' || stringOf(block, 'via')) continue;
      connections[stringOf(block, 'name') ?? ''] = {
        contract: stringOf(block, 'contract') ?? '*/*/*',
        optional: valueOf(block, 'optional') === true,
      };
    }
  }
  if (hasErrors(diagnostics)) throw new ModuleError(diagnostics);
  return { declared: { variables, connections }, warnings: diagnostics };
}

function valueOf(block: Block, attribute: string): unknown {
  const expression = block.attributes.get(attribute);
  return expression && jsonOf(expression);
}

function stringOf(block: Block, attribute: string): string | undefined {
  const value = valueOf(block, attribute);
  return typeof value === 'string' ? value : undefined;
}

function readVariable(block: Block): Variable {
  return {
    type: (stringOf(block, 'type') ?? '').replace(/^\$\{(.*)\}$/s, '$1'),
    default: valueOf(block, 'default') ?? null,
    sensitive: valueOf(block, 'sensitive') === true,
    required: !block.attributes.has('default'),
    description: stringOf(block, 'description'),
  };
}

/** What a block's owner has to know about a new version. No detail shows a default, which may be a secret. */
export function diffInterface(before: ModuleInterface, after: ModuleInterface): InterfaceChange[] {
  return [
    ...diffRecords('variable', before.variables, after.variables, variableTraits, (old, next) =>
      isRequired(old) || isRequired(next) || sortedJson(old.default) === sortedJson(next.default)
        ? []
        : ['new default'],
    ),
    ...diffRecords('connection', before.connections, after.connections, connectionTraits),
  ];
}

/** The registry does not tell a missing default from `null`, and neither does this for what came from there. */
function isRequired(variable: Variable): boolean {
  return variable.required ?? variable.default == null;
}

function variableTraits(variable: Variable): string[] {
  const type = variable.type
    .replace(/("(?:[^"\\]|\\.)*")|(?:#|\/\/).*|\/\*[^]*?\*\//g, '$1')
    .replace(/\s+/g, ' ')
    .trim();
  return [type || 'any', isRequired(variable) ? 'required' : 'optional', variable.sensitive ? 'sensitive' : ''];
}

function connectionTraits({ contract, optional }: Connection): string[] {
  return [contract, optional ? 'optional' : 'required'];
}

function sortedJson(value: unknown): string {
  return JSON.stringify(value ?? null, (_, inner: unknown) =>
    typeof inner === 'object' && inner !== null && !Array.isArray(inner)
      ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1)))
      : inner,
  );
}

function diffRecords<T>(
  kind: InterfaceChange['kind'],
  before: Record<string, T>,
  after: Record<string, T>,
  traitsOf: (item: T) => string[],
  otherChanges: (old: T, next: T) => string[] = () => [],
): InterfaceChange[] {
  const [olds, nexts] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  const describe = (item: T): string => traitsOf(item).filter(Boolean).join(', ');
  const bare = (trait = ''): string => trait.replace(/[\s,]/g, '');
  return [...new Set([...olds.keys(), ...nexts.keys()])].sort().flatMap((name): InterfaceChange[] => {
    const [old, next] = [olds.get(name), nexts.get(name)];
    if (!old || !next) return [{ kind, name, change: old ? 'removed' : 'added', detail: describe((old ?? next) as T) }];
    const now = traitsOf(next);
    const changes = traitsOf(old).flatMap((was, index) => {
      if (bare(was) === bare(now[index])) return [];
      return was && now[index] ? `${was} -> ${now[index]}` : was ? `no longer ${was}` : `now ${now[index]}`;
    });
    const detail = [...changes, ...otherChanges(old, next)].join(', ');
    return detail === '' ? [] : [{ kind, name, change: 'changed', detail }];
  });
}
