import { existsSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { EXIT, UsageError } from '../failure.js';
import { preparedGate } from '../runner-plan/preparation.js';
import {
  settingsFor,
  toolsOf,
  type ModuleTestSettings,
  type TestSettings,
  type ToolSettings,
} from '../gate/settings.js';
import { renderJunit } from '../report/junit.js';
import { printable } from '../report/printable.js';
import { renderTests } from '../report/tests-terminal.js';
import { loadSettings } from '../settings/load.js';
import { writeOutput } from './output-file.js';
import { findRoot } from './root.js';
import { noModule, selectModules } from './select-modules.js';

export interface TestFlags {
  init?: boolean;
  verbose?: boolean;
  pullRequest?: boolean;
  tool?: string[];
  filter?: string[];
  testDirectory?: string;
  varFile?: string[];
  matrix?: string[];
  timeout?: string;
  junit?: string;
  format: 'text' | 'json';
}

const TOOLS: ToolSettings['tool'][] = ['native', 'terratest', 'junit', 'terraform-compliance', 'command'];

export async function testCommand(dir: string, flags: TestFlags): Promise<void> {
  const root = findRoot(dir);
  const settings = await loadSettings(root.repo);
  const modules = await selectModules(root);
  // A repository of config alone has nothing to test; any other folder without a module is a mistake.
  if (modules.length === 0 && (flags.init || root.dir !== '' || !existsSync(join(root.path, '.nullstone'))))
    throw noModule(dir);
  const tests: TestSettings = { ...settings.tests, modules: { ...settings.tests.modules } };
  for (const module of modules) {
    tests.modules[module.source] = withFlags(settingsFor(settings.tests, module), flags, join(root.path, module.dir));
  }
  if (flags.init) return (await import('./test-init.js')).initTests(root, modules, tests, flags.format);
  const only = toolsNamed(flags, Object.values(tests.modules));
  // An earlier run's report must not outlive a crash, and a bad path is better found before the tests than after.
  if (flags.junit !== undefined) await writeOutput(flags.junit, '');

  const progress = (message: string): void => void process.stderr.write(`${printable(message)}\n`);
  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => {
      if (stop.signal.aborted)
        progress('Still waiting for the teardown: stopping now could leave real resources behind.');
      stop.abort();
    });
  }
  // Nor may a closed pipe or terminal end this process while a tool is tearing down.
  process.stderr.on('error', () => {});
  const result = await preparedGate({ env: process.env, secrets: [] })({
    repo: root.repo,
    modules,
    settings: tests,
    pullRequest: flags.pullRequest === true,
    only,
    redact: settings.redact,
    signal: stop.signal,
    progress,
    output: flags.verbose ? progress : undefined,
  });

  if (modules.length === 0) progress('The repository has no embedded module.');
  process.stdout.write(flags.format === 'json' ? `${JSON.stringify(result, null, 2)}\n` : renderTests(result));
  if (flags.junit !== undefined) await writeOutput(flags.junit, renderJunit(result));
  process.exitCode = stop.signal.aborted ? EXIT.interrupted : result.ok ? EXIT.ok : EXIT.findings;
}

function toolsNamed({ tool, filter }: TestFlags, modules: ModuleTestSettings[]): ToolSettings['tool'][] | undefined {
  const configured = TOOLS.filter((name) => modules.flatMap(toolsOf).some(({ tool }) => tool === name));
  const unknown = tool?.find((name) => !configured.some((known) => known === name));
  if (unknown !== undefined) {
    throw new UsageError(
      `No module has the tool "${printable(unknown)}". The settings have: ${configured.join(', ')}.`,
    );
  }
  return tool ? TOOLS.filter((name) => tool.includes(name)) : filter && ['native'];
}

function withFlags(own: ModuleTestSettings, flags: TestFlags, moduleDir: string): ModuleTestSettings {
  // A path is taken from the module's folder, as in the settings, unless it exists only from where the user stands.
  const inModule = (path: string): string =>
    relative(
      moduleDir,
      resolve(existsSync(path) && !existsSync(resolve(moduleDir, path)) ? '.' : moduleDir, path),
    ).replaceAll(sep, '/') || '.';
  const adjust = (tool: ToolSettings): ToolSettings => {
    if (tool.tool !== 'native' && tool.tool !== 'terraform-compliance') return tool;
    const varFiles = [...(tool.varFiles ?? []), ...(flags.varFile ?? []).map(inModule)];
    if (tool.tool !== 'native') return { ...tool, varFiles };
    const testDirectory = flags.testDirectory === undefined ? tool.testDirectory : inModule(flags.testDirectory);
    const implied = tool.implied && flags.testDirectory === undefined;
    return { ...tool, varFiles, testDirectory, implied, filter: flags.filter?.map(inModule) ?? tool.filter };
  };
  const timeout = flags.timeout === undefined ? own.timeout : Number(flags.timeout);
  if (timeout !== undefined && !(timeout > 0))
    throw new UsageError('--timeout takes a number of seconds, such as 600.');
  return {
    ...own,
    timeout,
    tools: toolsOf(own).map(adjust),
    matrix: { ...own.matrix, ...matrixOf(flags.matrix ?? []) },
  };
}

function matrixOf(assignments: string[]): Record<string, string[]> {
  const matrix = new Map<string, string[]>();
  for (const assignment of assignments) {
    const [, name, value = ''] = /^([A-Za-z_][\w-]*)=(.*)$/s.exec(assignment) ?? [];
    if (name === undefined) throw new UsageError(`--matrix takes name=value, not "${printable(assignment)}".`);
    matrix.set(name, [...new Set(matrix.get(name)).add(value)]);
  }
  return Object.fromEntries(matrix);
}
