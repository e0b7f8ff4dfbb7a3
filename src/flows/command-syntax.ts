import { didYouMean } from '../did-you-mean.js';

export const CHECKS = { review: 'nullstone-gitops / review', deliver: 'nullstone-gitops / deliver' } as const;

export type Command =
  | { name: 'plan'; env?: string }
  | { name: 'apply'; env: string }
  /** `problem` says, in Markdown, why a near miss is not a command. It quotes nothing of the comment. */
  | { name: 'help'; problem?: string };

const NAMES = ['plan', 'apply', 'help'];
const NAME = /^\w[\w./-]{0,127}$/;

/** The words after `/nullstone` on a comment's first line. A phone's keyboard makes that `/Nullstone`. */
function wordsOf(body: string): string[] | undefined {
  const [prefix, ...words] = (body.trimStart().split('\n', 1)[0] ?? '').trim().split(/\s+/);
  return prefix?.toLowerCase() === '/nullstone' ? words : undefined;
}

/**
 * The command on a comment's first line; undefined when that line is not addressed to us. Anything that is not exactly
 * a command asks for help, so a near miss never applies.
 */
export function parseCommand(body: string): Command | undefined {
  const words = wordsOf(body);
  if (!words) return undefined;
  const [name = 'help', env, ...rest] = words;
  const help = (problem: string): Command => ({ name: 'help', problem });
  if (name === 'help') return { name };
  if (name !== 'plan' && name !== 'apply') {
    const meant = didYouMean(name, NAMES);
    return help(`There is no such command.${meant ? ` Did you mean \`/nullstone ${meant}\`?` : ''}`);
  }
  if (rest.length > 0) return help(`\`${name}\` takes one environment. Put any other text on the next line.`);
  if (env !== undefined && !NAME.test(env))
    return help("Write the environment's name alone, without quotes or punctuation.");
  if (env !== undefined) return { name, env };
  return name === 'plan' ? { name } : help('`apply` needs an environment, as in `/nullstone apply production`.');
}

/** A line that `parseCommand` reads as it reads `body`, and that is fit to be stored: any other text has become `?`. */
export function commandLine(body: string): string | undefined {
  const words = wordsOf(body)?.slice(0, 3);
  return words && ['/nullstone', ...words.map((word, index) => (index < 2 && NAME.test(word) ? word : '?'))].join(' ');
}

/** Such a command goes with merges in `handled_by`, and the service does not run it once it has gone stale. */
export function changesSomething({ name }: Command): boolean {
  return name === 'apply';
}
