import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { withSections } from '../page-section.js';

const PAGE = 'docs/json.md';
const LIBRARY = 'src/index.ts';

/** The types that the page names, by their files. The types that these refer to are found from here. */
const TYPES = {
  FlowResult: 'src/report/results.ts',
  StatusResult: 'src/report/status.ts',
  ModuleDescription: 'src/editing/describe.ts',
  ImportResult: 'src/importing/result.ts',
  OutdatedResult: 'src/versions/outdated.ts',
  UpgradeResult: 'src/versions/upgrade.ts',
  DeliveryEntry: 'src/flows/record/deliveries.ts',
};

type Declaration = ts.InterfaceDeclaration | ts.TypeAliasDeclaration;

export function pages(): Record<string, string> {
  const found = new Map<string, string>();
  for (const [name, file] of Object.entries(TYPES)) collect(name, file, found);
  return { [PAGE]: withSections(PAGE, { library: fenced(signatures()), types: fenced([...found.values()]) }) };
}

const fenced = (parts: string[]): string => `\`\`\`ts\n${parts.join('\n\n')}\n\`\`\``;

const parsed = (file: string): ts.SourceFile =>
  ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);

const isType = (node: ts.Node): node is Declaration =>
  ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);

/** A declaration with its comment, up to `end`. */
function textOf(node: ts.Node, end = node.end): string {
  const source = node.getSourceFile();
  return source.text
    .slice(node.getStart(source, true), end)
    .replace(/^export (async )?/m, '')
    .trimEnd();
}

/** What the library exports, without the functions' bodies. */
function signatures(): string[] {
  return parsed(LIBRARY)
    .statements.filter((node) => node.getText().startsWith('export '))
    .flatMap((node) => {
      if (ts.isFunctionDeclaration(node)) return `${textOf(node, node.body?.getStart())};`;
      return isType(node) ? textOf(node) : [];
    });
}

/** Adds the type that `file` declares or imports as `name`, and then those that it refers to. */
function collect(name: string, file: string, found: Map<string, string>): void {
  const key = `${file}#${name}`;
  if (found.has(key)) return;
  const { statements } = parsed(file);
  const declared = statements.filter(isType).find((node) => node.name.text === name);
  if (!declared) {
    const from = statements.filter(ts.isImportDeclaration).find((node) => importedBy(node).includes(name));
    const path = from?.moduleSpecifier.getText().replace(/^'(.*)\.js'$/, '$1.ts');
    if (path) collect(name, posix.join(file, '..', path), found);
    else if (name in TYPES) throw new Error(`${file} has no type ${name}`);
    return;
  }
  // A type that is computed from a constant would tell the reader nothing.
  if (/\btypeof\b/.test(declared.getText())) return;
  found.set(key, textOf(declared));
  for (const other of namesIn(declared)) collect(other, file, found);
}

function importedBy({ importClause }: ts.ImportDeclaration): string[] {
  const bindings = importClause?.namedBindings;
  return bindings && ts.isNamedImports(bindings) ? bindings.elements.map(({ name }) => name.text) : [];
}

function namesIn(node: ts.Node): string[] {
  const own = ts.isTypeReferenceNode(node) ? node.typeName : ts.isExpressionWithTypeArguments(node) && node.expression;
  return [...(own ? [own.getText()] : []), ...node.getChildren().flatMap(namesIn)];
}
