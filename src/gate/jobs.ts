import { posix } from 'node:path';
import type { Diagnostic } from '../diagnostic.js';
import { isAbsolute, openFolder } from '../modules/links.js';
import type { EmbeddedModule } from '../modules/module.js';
import { joinPath, repositoryPath, type Repo } from '../repo/repo.js';
import { isOnPath, type Environment } from './environment.js';
import type { GateRequest, ModuleTests } from './gate.js';
import { cellsOf, countCells, fillPlaceholders, MAX_CELLS, renderCell, type Cell } from './matrix.js';
import { NATIVE_TEST, OPT_IN, selectNativeFiles } from './native-files.js';
import { Unclassifiable, whyModuleIsReal } from './real-resources.js';
import { settingsFor, toolsOf, type ToolSettings } from './settings.js';

/** One tool, to be run once for one cell of the matrix. */
export interface Job {
  module: EmbeddedModule;
  /** The tool's name in reports, unique within the module. */
  label: string;
  /** With the cell's placeholders filled. */
  tool: ToolSettings;
  cell: Cell;
  engine: string;
  /** The whole repository as this cell sees it, and the module's folder in it. */
  repo: Repo;
  dir: string;
  /** The native test files to run. */
  files: string[];
  /** What is wrong already; with any, nothing is started. */
  problems: string[];
}

export interface ModuleJobs {
  jobs: Job[];
  leftOut: ModuleTests['leftOut'];
  diagnostics: Diagnostic[];
}

/** Decides what is to run for a module, and starts nothing. */
export async function planJobs(request: GateRequest, module: EmbeddedModule, env: Environment): Promise<ModuleJobs> {
  const own = settingsFor(request.settings, module);
  const realResources = !request.pullRequest || (own.realResources ?? request.settings.realResources);
  const dir = repositoryPath(request.repo, module.dir);
  const engine = engineOf(module, env);
  const planned: ModuleJobs = { jobs: [], leftOut: [], diagnostics: [] };
  const labels: string[] = [];
  const count = countCells(own.matrix);
  const badMatrix =
    count < 1 || count > MAX_CELLS ? [`The matrix has ${count} cells. It needs 1 to ${MAX_CELLS}.`] : [];

  for (const written of toolsOf(own).filter(({ tool }) => request.only?.includes(tool) ?? true)) {
    const name = labelOf(written, engine);
    const namesakes = labels.filter((other) => other === name).length;
    const label = namesakes > 0 ? `${name} (${namesakes + 1})` : name;
    labels.push(name);
    for (const cell of badMatrix.length > 0 ? [{}] : cellsOf(own.matrix)) {
      const tool = fillSettings(written, cell);
      const repo = renderCell(request.repo.outer?.repo ?? request.repo, cell, testFilesOf(tool, dir));
      const job: Job = { module, label, tool, cell, engine, repo, dir, files: [], problems: [...badMatrix] };
      for (const path of pathsOf(tool).filter(
        (path) => isAbsolute(path) || /^\.\.(\/|$)/.test(posix.join(dir, path)),
      )) {
        job.problems.push(`${path} is outside the repository. Give a path relative to the module's folder.`);
      }
      if (tool.tool === 'native') {
        const selection = await selectNativeFiles(repo, dir, tool, { engine, cell, realResources });
        const inRoot = <T extends { file: string }>(item: T): T => ({ ...item, file: joinPath(module.dir, item.file) });
        planned.leftOut.push(...selection.leftOut.map(inRoot));
        planned.diagnostics.push(
          ...selection.warnings.map((warning) => ({
            rule: 'module-test',
            severity: 'warning' as const,
            ...inRoot(warning),
          })),
        );
        job.files = selection.files;
        job.problems.push(...selection.problems);
        if (!tool.implied && job.files.length + selection.leftOut.length + selection.problems.length === 0) {
          job.problems.push(
            `The settings expect native tests, and ${tool.testDirectory ?? 'tests'}/ has no *.tftest.hcl file.`,
          );
        }
        if (job.files.length > 0 || job.problems.length > 0 || selection.unreadable) planned.jobs.push(job);
        continue;
      }
      const safe = realResources || tool.tool === 'terraform-compliance' || tool.planOnly;
      const why = safe ? undefined : await whyOpaqueToolIsReal(repo, dir);
      if (why === undefined) planned.jobs.push(job);
      else
        planned.leftOut.push({
          file: label,
          reason: `It may create real resources: ${why}. ${OPT_IN} If it creates none, set its plan_only.`,
        });
    }
  }
  // A file that another `native` entry runs was not left out.
  const run = new Set(planned.jobs.flatMap(({ files }) => files.map((file) => joinPath(module.dir, file))));
  const leftOut = planned.leftOut.filter(({ file, reason }) => !run.has(file) || reason.includes(OPT_IN));
  return { ...planned, leftOut: [...new Map(leftOut.map((item) => [item.file, item])).values()] };
}

function whyOpaqueToolIsReal(repo: Repo, dir: string): Promise<string | undefined> {
  return whyModuleIsReal(openFolder(repo), dir).catch((error: unknown) => {
    if (error instanceof Unclassifiable) return error.message;
    throw error;
  });
}

function engineOf({ manifest: { toolName } }: EmbeddedModule, env: Environment): string {
  if (toolName === 'opentofu') return 'tofu';
  return toolName === '' && !isOnPath('terraform', env) && isOnPath('tofu', env) ? 'tofu' : 'terraform';
}

function labelOf(tool: ToolSettings, engine: string): string {
  if (tool.tool === 'native') return `${engine} test`;
  return 'command' in tool ? posix.basename(tool.command[0] ?? tool.tool) : tool.tool;
}

function fillSettings(tool: ToolSettings, cell: Cell): ToolSettings {
  const fill = (_: string, value: unknown): unknown =>
    typeof value === 'string' ? fillPlaceholders(value, cell) : value;
  return JSON.parse(JSON.stringify(tool), fill) as ToolSettings;
}

/** The folders and variable files that a tool's tests are in. */
export function pathsOf(tool: ToolSettings): string[] {
  switch (tool.tool) {
    case 'native':
      return [tool.testDirectory ?? 'tests', ...(tool.varFiles ?? [])];
    case 'terraform-compliance':
      return [tool.features, ...(tool.varFiles ?? [])];
    case 'terratest':
      return tool.dir === undefined ? ['test', 'tests'] : [tool.dir];
    default:
      return ['test', 'tests'];
  }
}

/** The files whose placeholders are filled. The module's own code never is: it is tested as it will be published. */
function testFilesOf(tool: ToolSettings, dir: string): (path: string) => boolean {
  const places = pathsOf(tool)
    .map((path) => posix.join(dir, path, '.'))
    .filter((place) => place !== '.' && !`${dir}/`.startsWith(`${place}/`));
  return (path) =>
    places.some((place) => `${path}/`.startsWith(`${place}/`)) ||
    (joinPath(posix.dirname(path)) === dir && (NATIVE_TEST.test(path) || path.endsWith('_test.go')));
}
