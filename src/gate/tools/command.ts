import type { SettingsOf } from '../settings.js';
import { describeExit, type Bench, type Outcome } from '../tool.js';

/** Any program, as one test that its exit code decides. */
export async function runCommand(bench: Bench, { command }: SettingsOf<'command'>): Promise<Outcome> {
  const started = Date.now();
  const exit = await bench.run(command);
  const outcome: Outcome = { cases: [], problems: [], annotations: [] };
  const test = { name: command.join(' '), seconds: (Date.now() - started) / 1000 };
  if (exit.code === 0) outcome.cases.push({ ...test, status: 'pass' });
  else if (exit.code !== null) outcome.cases.push({ ...test, status: 'fail', message: describeExit('It', exit) });
  return outcome;
}
