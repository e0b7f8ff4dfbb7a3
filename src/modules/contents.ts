import type { Diagnostic } from '../diagnostic.js';
import type { Entry, Repo } from '../repo/repo.js';
import { openModule } from './layout.js';
import type { EmbeddedModule } from './module.js';
import { selectFiles, type Report } from './selection.js';
import type { SharedCode, Surroundings } from './shared-code.js';
import { isConfiguration, looksUpward, parseSource, type Parse, type Source } from './source.js';
import type { Uses } from './uses.js';

/** Which files a module's package holds. Only Terraform files have been read to find that out. */
export interface Contents extends SharedCode, Surroundings {
  /** All that has been reported so far. */
  diagnostics(): Diagnostic[];
  /** What no build can mend. That leaves out the warnings about `include`, whose patterns may match later. */
  lasting: Diagnostic[];
  uses(): Promise<Uses>;
}

export async function listContents(
  repo: Repo,
  module: EmbeddedModule,
  { include = [], parse = parseSource }: { include?: readonly string[]; parse?: Parse } = {},
): Promise<Contents> {
  const folder = openModule(repo, module.dir);
  const { toolName } = module.manifest;
  const found = new Map<string, Diagnostic>();
  const report: Report = ({ file, line = 1, column = 1 }, { message, severity = 'error' }) => {
    const place = { file: folder.inRoot(file), line, column };
    found.set(`${place.file}:${line}:${message}`, { rule: 'module-package', severity, ...place, message });
  };
  const sources = new Map<string, Promise<Source>>();
  const source = (file: string, bytes?: Buffer): Promise<Source> => {
    if (bytes) return parse(file, bytes, 'paths');
    const parsed = sources.get(file) ?? folder.read(file).then((own) => parse(file, own, 'paths'));
    sources.set(file, parsed);
    return parsed;
  };
  let finding: Promise<Uses> | undefined;
  const uses = (): Promise<Uses> =>
    (finding ??= import('./uses.js').then(({ findUses }) => findUses(folder, toolName, (file) => source(file))));

  const surroundings = { folder, toolName, source, report };
  const selected = await selectFiles(folder, module, include, report);
  const ofSelection = new Set(found.values());
  for (const file of selected.keys())
    if (/^[^/]+\.(tf|tofu)\.tmpl$/.test(file)) await checkTemplate(surroundings, file);
  // Most modules share nothing, and then no parser has to be loaded.
  const texts = await Promise.all([...selected.keys()].filter(isConfiguration).map((file) => folder.read(file)));
  const shared = texts.some((text) => text && looksUpward(text.toString()))
    ? await (await import('./shared-code.js')).findSharedCode(surroundings, await uses())
    : { files: new Map<string, Entry>(), generated: new Map<string, Buffer>() };
  const files = new Map([...selected, ...shared.files]);
  const diagnostics = (): Diagnostic[] => [...found.values()];
  const lasting = diagnostics().filter((one) => one.severity === 'error' || !ofSelection.has(one));
  return { ...surroundings, files, generated: shared.generated, uses, diagnostics, lasting };
}

/** A template is not Terraform code until Nullstone renders it, so its paths can be neither followed nor rewritten. */
async function checkTemplate({ folder, report }: Surroundings, file: string): Promise<void> {
  for (const [index, text] of String(await folder.read(file))
    .split('\n')
    .entries()) {
    if (!looksUpward(text) || /^\s*(#|\/\/)/.test(text)) continue;
    const isPath = /\bsource\s*=\s*"\.|\bpath\.(module|root|cwd)\b|file\w*\(\s*"\./.test(text);
    const message = `A path in ${file} may lead out of the module's folder, and a template's paths are not packaged. Move it to a .tf file.`;
    report({ file, line: index + 1 }, { message, severity: isPath ? 'error' : 'warning' });
  }
}
