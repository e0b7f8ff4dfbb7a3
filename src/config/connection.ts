import type { ConnectionTarget } from './model.js';

/** `block`, `env.block` or `stack.env.block`. More parts parse to nothing. */
export function parseTarget(text: string): ConnectionTarget {
  const parts = text.split('.');
  if (parts.length > 3) return { block: '' };
  const [block = '', env, stack] = parts.reverse();
  return targetOf(block, env, stack);
}

export function targetOf(block = '', env?: string, stack?: string): ConnectionTarget {
  return { ...(stack && { stack }), ...(env && { env }), block };
}

/** The string form. A stack without an environment gives `stack..block`, which parses but fails the published schema. */
export function targetText({ stack, env, block }: ConnectionTarget): string {
  if (stack) return `${stack}.${env ?? ''}.${block}`;
  return env ? `${env}.${block}` : block;
}

/** The target without the parts that `scope` makes needless. Another stack's target keeps its environment. */
export function shortestTarget(target: ConnectionTarget, scope: { stack?: string; env?: string }): ConnectionTarget {
  if (target.stack && target.stack !== scope.stack) return target;
  return targetOf(target.block, target.env === scope.env ? undefined : target.env);
}
