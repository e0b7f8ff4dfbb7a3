import { hasErrors, type Diagnostic } from '../diagnostic.js';
import { joinPath, type Repo } from '../repo/repo.js';
import { compareInterfaces } from './compare.js';
import { ModuleError } from './error.js';
import { blocksOf, jsonOf, type Block, type Fault } from './hcl-body.js';
import { openModule } from './layout.js';
import type { InterfaceChange, ModuleInterface } from './module.js';
import { configurationFiles, isUtf16, parseSource, type Parse } from './source.js';

export { ModuleError };

type Variable = ModuleInterface['variables'][string];
type Output = NonNullable<ModuleInterface['outputs']>[string];

/**
 * The variables, connections and outputs of the module in `dir`, read as Nullstone's registry reads them: from the `*.tf`
 * files of that folder alone. Throws `ModuleError` when a file that may declare some cannot be read.
 * The records have no prototype, so any name can be looked up in them.
 */
export async function readInterface(repo: Repo, dir: string): Promise<ModuleInterface> {
  const { declared } = await inspectInterface(repo, dir);
  const outputs = Object.create(null) as Record<string, Output>;
  for (const [name, bytes] of await terraformFiles(repo, dir)) {
    if (!bytes?.includes('output')) continue;
    const source = await parseSource(joinPath(dir, name), bytes, 'outputs');
    if ('problem' in source) throw new ModuleError([unreadable(name, 'outputs', source)]);
    for (const block of blocksOf(source.body, 'output')) outputs[block.labels[0] ?? ''] = readOutput(block);
  }
  return { ...declared, outputs };
}

async function terraformFiles(repo: Repo, dir: string): Promise<[string, Buffer | undefined][]> {
  const folder = openModule(repo, dir);
  const names = (await configurationFiles(folder, '')).filter((name) => name.endsWith('.tf'));
  return Promise.all(names.map(async (name) => [name, await folder.read(name)]));
}

function unreadable(name: string, what: string, { problem, ...place }: Fault & { file: string }): Diagnostic {
  const message = `The module's ${what} cannot be read from ${name}: ${problem}.`;
  return { rule: 'module-syntax', severity: 'error', ...place, message };
}

/** Only the variables and connections, which the linter needs, with a warning for each value that was not understood. */
export async function inspectInterface(
  repo: Repo,
  dir: string,
  parse: Parse = parseSource,
): Promise<{ declared: ModuleInterface; warnings: Diagnostic[] }> {
  const variables = Object.create(null) as ModuleInterface['variables'];
  const connections = Object.create(null) as ModuleInterface['connections'];
  const diagnostics: Diagnostic[] = [];
  for (const [name, bytes] of await terraformFiles(repo, dir)) {
    if (bytes && !isUtf16(bytes) && !bytes.includes('variable') && !bytes.includes('ns_connection')) continue;
    const source = await parse(joinPath(dir, name), bytes, ['variable', 'data']);
    if ('problem' in source) {
      diagnostics.push(unreadable(name, 'variables and connections', source));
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

function readOutput(block: Block): Output {
  // Terraform gives an output no type, so Nullstone takes it from a description such as `string ||| The address`.
  const [type, rest] = (stringOf(block, 'description') ?? '').split('|||');
  return { type: rest === undefined ? undefined : type?.trim(), sensitive: valueOf(block, 'sensitive') === true };
}

/** What a block's owner has to know about a new version. */
export function diffInterface(before: ModuleInterface, after: ModuleInterface): InterfaceChange[] {
  return compareInterfaces(before, after).changes;
}
