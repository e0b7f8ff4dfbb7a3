import { readFile, rm } from 'node:fs/promises';
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { expandGlob, parseGlob } from '../../modules/glob.js';
import { openFolder } from '../../modules/links.js';
import { workingTree } from '../../repo/working-tree.js';
import { fillPlaceholders } from '../matrix.js';
import type { Exit } from '../process.js';
import type { SettingsOf } from '../settings.js';
import { describeExit, isFailure, judge, problem, type Bench, type Outcome, type Spot } from '../tool.js';
import { readJunitReport, type ReportedCase } from './junit-report.js';

/** Any program that writes a JUnit report, such as pytest for tftest. */
export async function runJunit(bench: Bench, settings: SettingsOf<'junit'>): Promise<Outcome> {
  const named = /--junit-?xml[=\0]([^\0]+)/.exec(settings.command.join('\0'))?.[1]?.replace('{{REPORT}}', '');
  const report = resolve(bench.dir, settings.report ?? (named || join(bench.spare, 'junit.xml')));
  if (!report.startsWith(dirname(bench.spare) + sep)) {
    return problem('The report would be written outside the scratch copy. Give a relative path, or use {{REPORT}}.');
  }
  const command = settings.command.map((argument) => fillPlaceholders(argument, { REPORT: report }));
  if (isPytest(command) && named === undefined) command.push(`--junitxml=${report}`);

  // A report that was committed must not pass for this run's.
  for (const stale of await reportFiles(report)) await rm(stale);
  const exit = await bench.run(command, { env: { JUNIT_REPORT: report } });
  const outcome = await readReports(await reportFiles(report), command[0] ?? '', exit, bench.dir);
  return judge(command[0] ?? '', outcome, exit, settings.allowSkips);
}

export function isPytest(command: readonly string[]): boolean {
  return command.some((argument) => basename(argument, '.exe') === 'pytest');
}

async function readReports(files: readonly string[], program: string, exit: Exit, dir: string): Promise<Outcome> {
  const outcome: Outcome = { cases: [], problems: [], annotations: [] };
  if (files.length === 0 && exit.code !== null)
    outcome.problems.push(`No JUnit report was written. ${describeExit(program, exit)}`);
  for (const file of files) {
    const cases = readJunitReport(await readFile(file, 'utf8'));
    if (!cases)
      outcome.problems.push(`${basename(file)} is not a complete JUnit report. ${describeExit(program, exit)}`);
    for (const reported of cases ?? []) {
      const { group, status, message, seconds } = reported;
      const name = [group, reported.name].filter(Boolean).join(': ');
      const spot = isFailure(reported) ? spotOf(reported, dir) : undefined;
      outcome.cases.push({ name, file: spot?.path ?? reported.file, status, message, seconds });
      if (spot)
        outcome.annotations.push({ ...spot, severity: 'error', message: `${reported.name}: ${message ?? 'failed'}` });
    }
  }
  return outcome;
}

/** The report's file name may be a pattern, for tools that write one file for each suite. */
async function reportFiles(report: string): Promise<string[]> {
  const glob = parseGlob(basename(report));
  if (typeof glob === 'string' || !existsSync(dirname(report))) return [];
  const folder = openFolder(workingTree(dirname(report)));
  const files = new Set((await folder.entries('')).filter(({ kind }) => kind === 'file').map(({ name }) => name));
  return (await expandGlob(folder, glob)).filter((name) => files.has(name)).map((name) => join(dirname(report), name));
}

/** The first `path:line` in the trace that is a file of the copy, not of an installed library. */
function spotOf({ trace }: ReportedCase, dir: string): Spot | undefined {
  for (const [, path = '', line] of trace.matchAll(/(?:^|[\s(])((?:[A-Za-z]:)?[^\s:()]{1,300}\.\w+):(\d+)/g)) {
    if (existsSync(resolve(dir, path)) && !/site-packages|node_modules/.test(path)) return { path, line: Number(line) };
  }
  return undefined;
}
