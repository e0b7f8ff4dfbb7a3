export const CHECKS = { review: 'nullstone-gitops / review', deliver: 'nullstone-gitops / deliver' } as const;

export type Command = { name: 'plan'; env?: string } | { name: 'apply'; env: string } | { name: 'help' };

/**
 * The command on a comment's first line; undefined when that line is not addressed to us. Anything that is not exactly
 * a command asks for help, so a near miss never applies.
 */
export function parseCommand(body: string): Command | undefined {
  const [prefix, name, env, ...rest] = (body.trimStart().split('\n', 1)[0] ?? '').trim().split(/\s+/);
  if (prefix !== '/nullstone') return undefined;
  if (rest.length > 0 || (env !== undefined && !/^\w[\w./-]{0,127}$/.test(env))) return { name: 'help' };
  if (name === 'plan') return env === undefined ? { name } : { name, env };
  return name === 'apply' && env !== undefined ? { name, env } : { name: 'help' };
}
