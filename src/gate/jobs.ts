import { posix } from 'node:path';
import type { Diagnostic } from '../diagnostic.js';
import { openFolder } from '../modules/links.js';
import type { EmbeddedModule } from '../modules/module.js';
import { joinPath, repositoryPath, type Repo } from '../repo/repo.js';
import { isOnPath, type Environment } from './environment.js';
import type { GateRequest, ModuleTests } from './gate.js';
import { cellsOf, countCells, fillPlaceholders, MAX_CELLS, type Cell } from './matrix.js';
import { withConnectionOutputs } from './mocks/connections.js';
import { findNativeFiles, OPT_IN, selectNativeFiles } from './native-files.js';
import { prepareModule, TEMPLATE_FILE, type Preparation, type PreparedRepo } from './preparation.js';
import { Unclassifiable, whyModuleIsReal } from './real-resources.js';
import { settingsFor, toolsOf, type SettingsOf, type ToolSettings } from './settings.js';
import type { RenderedRepo } from './templates.js';
import { findTestFiles, unreadTests } from './test-files.js';
import { pathProblems, renderFor } from './tool-paths.js';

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
  repo: RenderedRepo;
  dir: string;
  /** The files in `repo` that the gate made, which have no lines in the repository to point at. */
  generated: string[];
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
export async function planJobs(
  request: GateRequest,
  module: EmbeddedModule,
  env: Environment,
  render: Preparation['renderCapabilities'],
): Promise<ModuleJobs> {
  const own = settingsFor(request.settings, module);
  const realResources = !request.pullRequest || (own.realResources ?? request.settings.realResources);
  const [whole, dir] = [request.repo.outer?.repo ?? request.repo, repositoryPath(request.repo, module.dir)];
  const prepared = await prepareModule(whole, dir, module, render);
  const engine = engineOf(module, env);
  const count = countCells(own.matrix);
  const badMatrix =
    count < 1 || count > MAX_CELLS ? [`The matrix has ${count} cells. It needs 1 to ${MAX_CELLS}.`] : [];
  const isWanted = (kind: ToolSettings['tool']): boolean => request.only?.includes(kind) ?? true;
  const plans: ModuleJobs[] = [];
  const labels: string[] = [];
  /** The native test files that some tool reads, from the module's folder. */
  const seen = new Set<string>();

  for (const written of toolsOf(own).filter(({ tool }) => isWanted(tool))) {
    const name = labelOf(written, engine);
    const namesakes = labels.filter((other) => other === name).length;
    const label = namesakes > 0 ? `${name} (${namesakes + 1})` : name;
    labels.push(name);
    for (const cell of badMatrix.length > 0 ? [{}] : cellsOf(own.matrix)) {
      const tool = fillSettings(written, cell);
      // A command may be a linter or a formatter, which is to judge the files as they are written.
      const { repo: given, generated }: PreparedRepo =
        tool.tool === 'command' ? { repo: whole, generated: [] } : prepared;
      const repo = await renderFor(given, dir, tool, cell);
      const problems = [...badMatrix, ...pathProblems(tool, dir)];
      const job: Job = { module, label, tool, cell, engine, repo, dir, generated, files: [], problems };
      if (tool.tool !== 'native') {
        plans.push(await planOpaque(job, realResources || tool.tool === 'terraform-compliance' || !!tool.planOnly));
        continue;
      }
      plans.push(await planNative(job, tool, realResources));
      for (const file of await findNativeFiles(openFolder(repo), dir, tool.testDirectory)) {
        seen.add(posix.relative(`/${dir}`, `/${await repo.sourceOf(joinPath(dir, file))}`));
      }
    }
  }

  const jobs = plans.flatMap((plan) => plan.jobs);
  // A file that another `native` entry runs was not left out.
  const run = new Set(jobs.flatMap(({ files }) => files.map((file) => joinPath(module.dir, file))));
  const tests = (await findTestFiles(whole, dir)).filter(({ kind }) => isWanted(kind));
  const leftOut = [
    ...plans.flatMap((plan) => plan.leftOut).filter(({ file, reason }) => !run.has(file) || reason.includes(OPT_IN)),
    ...unreadTests(tests, seen, own).map((item) => inRoot(module, item)),
  ];
  return {
    jobs,
    leftOut: [...new Map(leftOut.map((item) => [item.file, item])).values()],
    diagnostics: [
      ...(prepared.problem && jobs.length > 0 ? [unrendered(module, prepared.problem)] : []),
      ...plans.flatMap((plan) => plan.diagnostics),
    ],
  };
}

function unrendered(module: EmbeddedModule, problem: string): Diagnostic {
  const message = `This template cannot be rendered here (${problem}), so the tests ran with the capabilities.tf that the repository has, if any.`;
  return {
    rule: 'module-test',
    severity: 'warning',
    file: joinPath(module.dir, TEMPLATE_FILE),
    line: 1,
    column: 1,
    message,
  };
}

async function planNative(job: Job, tool: SettingsOf<'native'>, realResources: boolean): Promise<ModuleJobs> {
  const { module, repo, dir, engine, cell } = job;
  const selection = await selectNativeFiles(repo, dir, tool, { engine, cell, realResources });
  const { files, leftOut, warnings, unreadable } = selection;
  const problems = [...job.problems, ...selection.problems];
  if (!tool.implied && files.length + leftOut.length + selection.problems.length === 0) {
    problems.push(`The settings expect native tests, and ${tool.testDirectory ?? 'tests'}/ has no *.tftest.hcl file.`);
  }
  const completed = { ...repo, ...(await withConnectionOutputs(repo, dir, files)) };
  return {
    jobs: files.length > 0 || problems.length > 0 || unreadable ? [{ ...job, repo: completed, files, problems }] : [],
    leftOut: leftOut.map((item) => inRoot(module, item)),
    diagnostics: warnings.map((item) => ({ rule: 'module-test', severity: 'warning', ...inRoot(module, item) })),
  };
}

/** A tool whose tests we cannot read runs where that is `safe`, or where the module has nothing real to create. */
async function planOpaque(job: Job, safe: boolean): Promise<ModuleJobs> {
  const why = safe ? undefined : await whyOpaqueToolIsReal(job.repo, job.dir);
  if (why === undefined) return { jobs: [job], leftOut: [], diagnostics: [] };
  const reason = `It may create real resources: ${why}. ${OPT_IN} If it creates none, set its plan_only.`;
  return { jobs: [], leftOut: [{ file: job.label, reason }], diagnostics: [] };
}

function inRoot<T extends { file: string }>(module: EmbeddedModule, item: T): T {
  return { ...item, file: joinPath(module.dir, item.file) };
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
