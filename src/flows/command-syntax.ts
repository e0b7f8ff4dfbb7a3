import { didYouMean } from '../did-you-mean.js';

export const CHECKS = { review: 'nullstone-gitops / review', deliver: 'nullstone-gitops / deliver' } as const;

/** Where a repository has several roots, a command that changes a target may name the one that it is for. */
export type Command = { root?: string } & (
  | { name: 'plan'; env?: string }
  | { name: 'apply'; env: string; override?: string }
  | { name: 'rollback'; env: string; sha?: string; override?: string }
  | { name: 'retry'; env?: string }
  | { name: 'launch'; env: string; block?: string; override?: string }
  | { name: 'destroy'; env: string; block: string; confirm?: boolean }
  | { name: 'freeze'; env: string; reason?: string }
  | { name: 'unfreeze'; env: string }
  | { name: 'status' }
  /** `problem` says, in Markdown, why a near miss is not a command. It quotes nothing of the comment. */
  | { name: 'help'; problem?: string }
);

const NAMES = [
  'plan',
  'apply',
  'retry',
  'rollback',
  'launch',
  'destroy',
  'freeze',
  'unfreeze',
  'status',
  'help',
] as const;
const NAME = /^\w[\w./-]{0,127}$/;
const FOLDER = /^[\w.][\w./@+-]{0,255}$/;
const SHA = /^[0-9a-f]{7,64}$/i;
const CHANGING = ['apply', 'retry', 'rollback', 'launch', 'destroy', 'freeze', 'unfreeze'];
const LONGEST_REASON = 300;

/**
 * The words after `/nullstone` on a comment's first line. A phone's keyboard makes that `/Nullstone`, and a command that
 * is copied from one of our comments may bring its backticks.
 */
function wordsOf(body: string): string[] | undefined {
  const line = (body.trimStart().split('\n', 1)[0] ?? '').trim();
  const unquoted = line.replace(/^`([^`]+)`$/, '$1').trim();
  const [prefix, ...words] = unquoted.split(/\s+/);
  if (/^`+\/nullstone\b/i.test(prefix ?? '')) return ['?'];
  return prefix?.toLowerCase() === '/nullstone' ? words : undefined;
}

/** `--root <folder>` may stand anywhere but in the middle of the reason for an override. */
function withoutRoot(words: string[]): { words: string[]; root?: string } {
  const at = words.indexOf('--root');
  const isInReason = words.slice(0, at).includes('--override') && at !== words.length - 2;
  if (at < 0 || isInReason || !CHANGING.includes(words[0] ?? '')) return { words };
  return { words: words.toSpliced(at, 2), root: words[at + 1] ?? '' };
}

const reasonOf = (words: string[]): string | undefined =>
  [...words.join(' ')].slice(0, LONGEST_REASON).join('') || undefined;

/**
 * The command on a comment's first line; undefined when that line is not addressed to us. Anything that is not exactly
 * a command asks for help, so a near miss never applies.
 */
export function parseCommand(body: string): Command | undefined {
  const all = wordsOf(body);
  if (!all) return undefined;
  const { words, root } = withoutRoot(all);
  if (root !== undefined && !FOLDER.test(root))
    return { name: 'help', problem: '`--root` needs a folder, as in `--root web`.' };
  const command = commandIn(words);
  return root === undefined || command.name === 'help' ? command : { ...command, root };
}

function commandIn([word = 'help', env, ...rest]: string[]): Command {
  const name = NAMES.find((known) => known === word);
  const help = (problem: string): Command => ({ name: 'help', problem });
  if (!name) {
    const meant = didYouMean(word, [...NAMES]);
    return help(`There is no such command.${meant ? ` Did you mean \`/nullstone ${meant}\`?` : ''}`);
  }
  if (name === 'help' || name === 'status') return { name };
  if (env === undefined && (name === 'plan' || name === 'retry')) return { name };
  if (name === 'launch' || name === 'destroy') return blockCommand(name, env, rest) ?? help(BLOCK_USAGE[name]);
  if (env === undefined) return help(`\`${name}\` needs an environment, as in \`/nullstone ${name} production\`.`);
  if (!NAME.test(env)) return help("Write the environment's name alone, without quotes or punctuation.");
  if (name === 'freeze') return { name, env, reason: reasonOf(rest) };

  const sha = name === 'rollback' && SHA.test(rest[0] ?? '') ? rest.shift() : undefined;
  if (rest.length === 0) return name === 'rollback' ? { name, env, sha } : { name, env };
  if (rest[0] !== '--override' || (name !== 'apply' && name !== 'rollback')) {
    const commit = name === 'rollback' ? ', and perhaps a commit of seven digits or more' : '';
    return help(`\`${name}\` takes one environment${commit}. Put any other text on the next line.`);
  }
  const override = reasonOf(rest.slice(1));
  if (!override) return help('`--override` needs a reason, as in `--override the site is down`.');
  return name === 'rollback' ? { name, env, sha, override } : { name, env, override };
}

const BLOCK_USAGE = {
  launch: '`launch` takes an environment and perhaps one block, as in `/nullstone launch production db`.',
  destroy:
    '`destroy` takes an environment, one block and perhaps `--confirm`, as in `/nullstone destroy production db`.',
};

/** Undefined for anything that is not exactly such a command. */
function blockCommand(name: 'launch' | 'destroy', env = '', words: string[]): Command | undefined {
  const block = NAME.test(words[0] ?? '') ? words[0] : undefined;
  const [flag, ...rest] = words.slice(block ? 1 : 0);
  if (!NAME.test(env)) return undefined;
  if (name === 'destroy') {
    const confirm = flag === '--confirm' && rest.length === 0;
    return block && (confirm || !flag) ? { name, env, block, confirm } : undefined;
  }
  const override = flag === '--override' ? reasonOf(rest) : undefined;
  return override || !flag ? { name, env, block, override } : undefined;
}

/**
 * A line that `parseCommand` reads as it reads `body`, and that is fit to be stored. A reason is kept as `scrub` leaves
 * it, and any other text has become `?` or `x`.
 */
export function commandLine(body: string, scrub: (reason: string) => string): string | undefined {
  const [all, command] = [wordsOf(body), parseCommand(body)];
  if (!all || !command) return undefined;
  const { words, root } = withoutRoot(all);
  if (root !== undefined && !FOLDER.test(root)) return `/nullstone ${words[0]} --root`;
  const reason = (text: string): string => scrub(text).replace(/\s+/g, ' ').trim() || '?';
  if (command.name === 'status' || (command.name === 'help' && !command.problem)) return `/nullstone ${command.name}`;
  const [word = '', env] = words;
  if (!NAMES.some((name) => name === word)) return `/nullstone ${didYouMean(word, NAMES) ? word : '?'}`;
  // A near miss needs only the shape of its words.
  const second = env && (!NAME.test(env) ? '?' : command.name === 'help' ? 'x' : env);
  const isMissed = command.name === 'help' && words.length > 2;
  const parts = [
    'block' in command && command.block,
    'confirm' in command && command.confirm && '--confirm',
    command.root && `--root ${command.root}`,
    'sha' in command && command.sha,
    'override' in command && command.override && `--override ${reason(command.override)}`,
    command.name === 'freeze' && command.reason && reason(command.reason),
    isMissed && (words.at(-1) === '--override' && words.length === 3 ? '--override' : '?'),
  ];
  return ['/nullstone', word, second, ...parts].filter(Boolean).join(' ');
}

/** `handled_by` gives such a command to the front that handles merges. The service drops one that has waited too long. */
export function changesSomething({ name }: Command): boolean {
  return CHANGING.includes(name);
}
