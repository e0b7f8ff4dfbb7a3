import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { isRemote, type SettingsOf } from '../settings.js';
import { describeExit, jsonLine, judge, problem, type Bench, type Outcome } from '../tool.js';
import { declaredArguments, prepare, runWithVariables } from './engine.js';

const PROGRAM = 'terraform-compliance';
/** The plan starts from nothing, whatever backend the module names, and never locks or reads real state. */
const LOCAL_BACKEND = 'terraform {\n  backend "local" {}\n}\n';

/** As in a Cucumber JSON report. */
interface Feature {
  uri: string;
  name: string;
  elements: {
    name: string;
    steps: { name: string; line: number; result: { status: string; error_message?: string } }[];
  }[];
}

/** Plans the module locally, and checks the plan against the features. */
export async function runCompliance(bench: Bench, settings: SettingsOf<'terraform-compliance'>): Promise<Outcome> {
  const remote = isRemote(settings.features);
  const features = remote ? settings.features : resolve(bench.dir, settings.features);
  if (!remote && !existsSync(features)) return problem(`The features folder ${settings.features} does not exist.`);
  const [plan, report] = [join(bench.spare, 'plan.json'), join(bench.spare, 'report.json')];
  const failure = await writePlan(bench, settings.varFiles, plan);
  if (failure) return failure;

  const reasons = reasonReader();
  // Its JUnit writer crashes on a skipped scenario, or files the skip under the scenario before.
  const command = [PROGRAM, '--no-ansi', '-f', features, '-p', plan, `--cucumber-json=${report}`];
  // It clones remote features into a temporary folder, which it never removes.
  const exit = await bench.run(command, { env: { TMPDIR: bench.spare }, onLine: reasons.write });
  if (exit.code === null) return { cases: [], problems: [], annotations: [] };
  if (!existsSync(report)) return problem(`No report was written. ${describeExit(PROGRAM, exit)}`);
  // A scenario is skipped when the plan has no resource that it is about, which breaks no rule.
  return judge(PROGRAM, readReport(JSON.parse(await readFile(report, 'utf8')) as Feature[], reasons.of), exit, true);
}

/** Given a binary plan, terraform-compliance would convert it itself, and may download a Terraform to do so. */
async function writePlan(bench: Bench, varFiles: string[] | undefined, file: string): Promise<Outcome | undefined> {
  await writeFile(join(bench.dir, 'zz_nullstone_gitops_override.tf'), LOCAL_BACKEND, { flag: 'wx' });
  const variables = await declaredArguments(bench, varFiles);
  const binary = join(bench.spare, 'plan');
  const failure =
    (await prepare(bench, 'init', ['-input=false'], variables)) ??
    (await prepare(bench, 'plan', ['-input=false', `-out=${binary}`], variables));
  if (failure) return failure;

  let json: string | undefined;
  const onLine = (line: string): void => void (jsonLine(line) && (json ??= line));
  // What it prints is never shown, as a plan's JSON holds sensitive values in the clear.
  const exit = await runWithVariables(bench, ['show', '-json', binary], variables, {
    onLine,
    readable: () => undefined,
  });
  if (exit.code !== 0 || json === undefined)
    return problem(describeExit(`${bench.engine} show`, { ...exit, output: '' }));
  await writeFile(file, json);
  return undefined;
}

function readReport(features: Feature[], reasonsOf: (feature: string, scenario: string) => string[]): Outcome {
  const outcome: Outcome = { cases: [], problems: [], annotations: [] };
  for (const { uri: file, name: feature, elements } of features) {
    for (const { name, steps } of elements) {
      const failed = steps.find(({ result }) => result.status === 'failed');
      const passed = steps.length > 0 && steps.every(({ result }) => result.status === 'passed');
      const reasons = [failed?.name, failed?.result.error_message?.trim(), ...reasonsOf(feature, name)];
      const message = reasons.filter(Boolean).join('\n');
      outcome.cases.push({ name, file, status: failed ? 'fail' : passed ? 'pass' : 'skip', message });
      if (failed)
        outcome.annotations.push({ path: file, line: failed.line, severity: 'error', message: `${name}: ${message}` });
    }
  }
  return outcome;
}

/** The report tells which step failed or was skipped; only the console output tells why. */
function reasonReader(): { write: (line: string) => void; of: (feature: string, scenario: string) => string[] } {
  const reasons = new Map<string, string[]>();
  let feature = '';
  let current: string[] = [];
  return {
    write(line) {
      feature = /^Feature: (.*) {2}# /.exec(line)?.[1] ?? feature;
      const scenario = /^ +Scenario[\w ]*: (.*)/.exec(line)?.[1];
      if (scenario !== undefined) reasons.set(`${feature}\n${scenario}`, (current = []));
      const reason = /^\t(?:\tFailure|\S+ SKIPPING): (.+)/.exec(line)?.[1];
      if (reason !== undefined && current.length < 20) current.push(reason);
    },
    // The rows of an outline share its heading.
    of: (name, scenario) => reasons.get(`${name}\n${scenario.replace(/ - row \d+$/, '')}`) ?? [],
  };
}
