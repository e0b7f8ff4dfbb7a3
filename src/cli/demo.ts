import { runDemo } from '../../sandbox/demo.js';
import { EXIT, UsageError } from '../failure.js';
import { printableLines } from '../report/printable.js';
import { exampleFolder, findTerraform, INSTALLATION, interruption, onPath, type EngineFlag } from './sandbox-host.js';

export interface DemoFlags {
  engine: EngineFlag;
  format: 'text' | 'json';
}

/** The markers that GitHub does not show either. */
const HIDDEN = /^<!--.*-->\n/gm;

export async function demoCommand({ engine, format }: DemoFlags): Promise<void> {
  exampleFolder();
  if (!onPath('git')) throw new UsageError('The demo checks out a pull request, so it needs git on PATH.');
  const output = format === 'json' ? process.stderr : process.stdout;
  const say = (line: string): void => void output.write(`${line}\n`);
  const show = (comment: string): void =>
    say(`\n${printableLines(comment.replace(HIDDEN, '').trim()).replace(/^/gm, '   | ')}\n`);
  const signal = interruption();
  try {
    const result = await runDemo({ installation: INSTALLATION, terraform: findTerraform(engine), signal, say, show });
    if (format === 'json') process.stdout.write(`${JSON.stringify(result, null, 2)}\n`);
    else say('\nTo try changes of your own: nullstone-gitops sandbox --action');
  } catch (error) {
    if (!signal.aborted) throw error;
    process.exitCode = EXIT.interrupted;
  }
}
