import type { Diagnostic } from '../diagnostic.js';
import { EXIT, UsageError } from '../failure.js';
import { ModuleError } from '../modules/error.js';
import { readModule } from '../modules/manifest.js';
import type { EmbeddedModule } from '../modules/module.js';
import { packageModule } from '../modules/package.js';
import { printable } from '../report/printable.js';
import { diagnosticLine } from '../report/tests-terminal.js';
import { findCheckoutRoot } from './checkout-root.js';
import { writeOutput } from './output-file.js';
import type { Root } from './root.js';
import { noModule, selectModules } from './select-modules.js';

export interface PackageFlags {
  output?: string;
  include?: string[];
  format: 'text' | 'json';
}

interface Result {
  name?: string;
  files?: string[];
  checksum?: string;
  diagnostics: Diagnostic[];
}

export async function packageCommand(dir: string, { output, include, format }: PackageFlags): Promise<void> {
  const root = findCheckoutRoot(dir);
  let result: Result = { diagnostics: [] };
  try {
    const module = await onlyModule(root, dir);
    result.name = module.source;
    const pkg = await packageModule(root.repo, module, { include });
    if (output !== undefined) await writeOutput(output, await pkg.archive());
    result = { name: module.source, files: pkg.files, checksum: pkg.checksum, diagnostics: pkg.warnings };
  } catch (error) {
    if (!(error instanceof ModuleError)) throw error;
    result.diagnostics = error.diagnostics;
    process.exitCode = EXIT.findings;
  }
  process.stdout.write(`${format === 'json' ? JSON.stringify(result, null, 2) : describe(result, output)}\n`);
}

async function onlyModule(root: Root, dir: string): Promise<EmbeddedModule> {
  const named = await readModule(root.repo, root.dir);
  const [module, ...others] = named ? [named] : await selectModules(root);
  if (!module) throw noModule(dir);
  if (others.length === 0) return module;
  const folders = [module, ...others].map(({ dir }) => printable(dir)).join(', ');
  throw new UsageError(`There are several modules here. Name one of: ${folders}.`);
}

function describe({ name = 'The module', files, checksum, diagnostics }: Result, output?: string): string {
  const lines = diagnostics.map(diagnosticLine);
  if (!files) lines.push(`${name} was not packaged.`);
  else {
    lines.push(
      `${name}: ${files.length} ${files.length === 1 ? 'file' : 'files'}`,
      ...files.map((file) => `  ${file}`),
    );
    lines.push(`checksum ${checksum}`, ...(output === undefined ? [] : [`wrote ${output}`]));
  }
  return lines.map(printable).join('\n');
}
