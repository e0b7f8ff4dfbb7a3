import { basename } from 'node:path';
import type { SettingsOf } from '../settings.js';
import { describeExit, type Bench, type Outcome } from '../tool.js';
import { prepare } from './engine.js';

/** Any program, as one test that its exit code decides. */
export async function runCommand(bench: Bench, { command, init }: SettingsOf<'command'>): Promise<Outcome> {
  // terraspec finds providers and modules only where `init` has put them.
  if (init ?? basename(command[0] ?? '', '.exe') === 'terraspec') {
    const failure = await prepare(bench, 'init', ['-backend=false', '-input=false']);
    if (failure) return failure;
  }
  const started = Date.now();
  const exit = await bench.run(command);
  const outcome: Outcome = { cases: [], problems: [], annotations: [] };
  const test = { name: command.join(' '), seconds: (Date.now() - started) / 1000 };
  if (exit.code === 0) outcome.cases.push({ ...test, status: 'pass' });
  else if (exit.code !== null) outcome.cases.push({ ...test, status: 'fail', message: describeExit('It', exit) });
  return outcome;
}
