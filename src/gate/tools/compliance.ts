import { existsSync } from 'node:fs';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { readInterface } from '../../modules/interface.js';
import { workingTree } from '../../repo/working-tree.js';
import type { SettingsOf } from '../settings.js';
import { describeExit, jsonLine, judge, problem, type Bench, type Outcome, type Spot } from '../tool.js';
import { prepare, variableArguments } from './engine.js';
import type { ReportedCase } from './junit-report.js';
import { readReports } from './junit.js';

const PROGRAM = 'terraform-compliance';
/** The plan starts from nothing, whatever backend the module names, and never locks or reads real state. */
const LOCAL_BACKEND = 'terraform {\n  backend "local" {}\n}\n';

/** Plans the module locally, and checks the plan against the features. */
export async function runCompliance(bench: Bench, settings: SettingsOf<'terraform-compliance'>): Promise<Outcome> {
  const features = resolve(bench.dir, settings.features);
  if (!existsSync(features)) return problem(`The features folder ${settings.features} does not exist.`);
  const [plan, planJson, report] = [
    join(bench.spare, 'plan'),
    join(bench.spare, 'plan.json'),
    join(bench.spare, 'junit.xml'),
  ];
  await writeFile(join(bench.dir, 'zz_nullstone_gitops_override.tf'), LOCAL_BACKEND, { flag: 'wx' });

  // Unlike `test`, `plan` refuses a value for a variable that the module lacks. Such a value only fills placeholders.
  const declared = await readInterface(workingTree(bench.dir), '').catch(() => undefined);
  const variables = Object.fromEntries(Object.entries(bench.cell).filter(([name]) => declared?.variables[name]));
  const failure =
    (await prepare(bench, 'init', ['-input=false'])) ??
    (await prepare(bench, 'plan', [
      '-input=false',
      `-out=${plan}`,
      ...variableArguments(settings.varFiles, variables),
    ]));
  if (failure) return failure;

  // Given a binary plan, terraform-compliance would convert it itself, and may download a Terraform to do so.
  let json: string | undefined;
  const onLine = (line: string): void => void (jsonLine(line) && (json ??= line));
  const shown = await bench.run([bench.engine, 'show', '-json', plan], { onLine });
  // What it printed is left out, as a plan's JSON holds sensitive values in the clear.
  if (shown.code !== 0 || json === undefined)
    return problem(describeExit(`${bench.engine} show`, { ...shown, output: '' }));
  await writeFile(planJson, json);

  const exit = await bench.run([PROGRAM, '--no-ansi', '-f', features, '-p', planJson, `--junit-xml=${report}`]);
  const outcome = await readReports(existsSync(report) ? [report] : [], PROGRAM, exit, (test) =>
    findScenario(features, test),
  );
  // A scenario is skipped when the plan has no resource that it is about.
  return judge(PROGRAM, outcome, exit, true);
}

/** The report names a scenario and its feature, but no file. */
async function findScenario(features: string, { group, name }: ReportedCase): Promise<Spot | undefined> {
  const title = name.replace(/ - row \d+$/, '');
  for (const file of (await readdir(features, { recursive: true }))
    .filter((path) => path.endsWith('.feature'))
    .sort()) {
    const path = join(features, file);
    const titles = (await readFile(path, 'utf8'))
      .split('\n')
      .map((line) => /^\s*(?:Feature|Scenario[\w ]*):(.*)/.exec(line)?.[1]?.trim());
    if (titles.includes(group) && titles.includes(title)) return { path, line: titles.lastIndexOf(title) + 1 };
  }
  return undefined;
}
