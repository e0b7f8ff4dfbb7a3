import { describeModule, search, traitsOf, type ModuleDescription } from '../editing/describe.js';
import { openLibrary, type Library } from '../editing/library.js';
import { listed } from '../lint/wording.js';
import { columns } from '../report/columns.js';
import { printable } from '../report/printable.js';
import { loadSettings } from '../settings/load.js';
import { connect, readCatalog, type SourceFlags } from './module-sources.js';
import { findRoot } from './root.js';

export interface ModulesFlags extends SourceFlags {
  format: 'text' | 'json';
}

/** Longer cells push the rest of their row to the right instead of widening the column for all. */
const WIDEST = 48;

export async function findCommand(words: string[], flags: ModulesFlags): Promise<void> {
  const { library, online } = await open(flags);
  const modules = search(await library.list(), words);
  if (!online && flags.catalog === undefined && !flags.offline)
    process.stderr.write(
      'Only embedded and locked modules were searched. Set NULLSTONE_API_KEY to search the registry too.\n',
    );
  const rows = modules.map(({ module, contract, origin, description }) => [
    module,
    contract ?? 'no category',
    origin,
    description,
  ]);
  print(
    flags,
    { modules },
    rows.length > 0 ? table([['MODULE', 'CONTRACT', 'FROM', 'DESCRIPTION'], ...rows]) : ['No module matches.'],
  );
}

export async function describeCommand(module: string, flags: ModulesFlags): Promise<void> {
  const { library, redact } = await open(flags);
  const description = describeModule(await library.find(module), redact);
  print(flags, description, linesOf(description));
}

async function open(flags: ModulesFlags): Promise<{ library: Library; online: boolean; redact: string[] }> {
  const { repo } = findRoot();
  const { org, redact } = await loadSettings(repo);
  const nullstone = await connect(flags, org);
  return {
    library: await openLibrary(repo, { catalog: readCatalog(flags), nullstone }),
    online: Boolean(nullstone),
    redact,
  };
}

function print({ format }: ModulesFlags, data: object, lines: string[]): void {
  process.stdout.write(`${format === 'json' ? JSON.stringify(data, null, 2) : lines.map(printable).join('\n')}\n`);
}

function linesOf(module: ModuleDescription): string[] {
  const group = (title: string, rows: string[][]): string[] =>
    rows.length > 0 ? ['', `${title}:`, ...table(rows).map((line) => `  ${line}`)] : [];
  const apps = module.appCategories.length > 0 ? ` of ${listed(module.appCategories, 'or')} apps` : '';
  return [
    `${module.module}${module.version ? `@${module.version}` : ''} (${module.origin})`,
    ...(module.description ? table([[module.description]]) : []),
    `Contract: ${module.contract}`,
    `Goes under: ${module.section ?? `capabilities${apps}`}`,
    ...group(
      'Connections',
      module.connections.map(({ name, contract, required }) => [name, contract, required ? 'required' : 'optional']),
    ),
    ...group(
      'Variables',
      module.variables.map((variable) => [variable.name, traitsOf(variable), variable.description]),
    ),
    ...group(
      'Environment variables that it gives the app',
      module.environment.map((name) => [name]),
    ),
  ];
}

/** A description may have line breaks. */
function table(rows: string[][]): string[] {
  return columns(
    rows.map((cells) => cells.map((cell) => cell.replace(/\s+/g, ' ').trim())),
    WIDEST,
  );
}
