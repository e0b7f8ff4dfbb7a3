import { EXIT, UsageError } from '../failure.js';
import { freeze, unfreeze } from '../flows/commands/freeze.js';
import { rollBack } from '../flows/commands/rollback.js';
import { status } from '../flows/commands/status.js';
import { ruledSession, type Session } from '../flows/session.js';
import { printable } from '../report/printable.js';
import { statusText } from '../report/status.js';
import type { Settings, Target } from '../settings/settings.js';
import { checkoutOf, chosen, contextOf, repositoryOf, show, withGitHub, type TargetFlags } from './delivery.js';
import { findRoot } from './root.js';

export interface PromotionFlags extends TargetFlags {
  repository?: string;
  to?: string;
  override?: string;
  skipTests?: boolean;
}

export async function sessionFor(dir: string, flags: PromotionFlags, scope: string): Promise<Session> {
  const root = findRoot(dir);
  const checkout = await checkoutOf(root);
  const repository = repositoryOf(flags.repository ?? process.env.GITHUB_REPOSITORY, checkout.remoteUrl);
  const chooseTargets = (settings: Settings): Target[] =>
    chosen(settings, flags, undefined, checkout.defaultBranch ?? checkout.branch);
  return ruledSession(await withGitHub({ ...contextOf(root, checkout, flags), repository, chooseTargets }), scope);
}

export function onlyTarget({ settings: { targets } }: Session): Target {
  const [only, ...others] = targets;
  if (only && others.length === 0) return only;
  throw new UsageError('Several stacks have a target in that environment. Name one with --stack.');
}

export function say(text: string, { format }: TargetFlags): void {
  process.stdout.write(`${format === 'json' ? JSON.stringify({ message: text }) : printable(text)}\n`);
}

export async function statusCommand(dir: string, flags: PromotionFlags): Promise<void> {
  const session = await sessionFor(dir, flags, 'status');
  const result = await status(session);
  process.stdout.write(flags.format === 'json' ? `${JSON.stringify(result, undefined, 2)}\n` : statusText(result));
  if (result.targets.some(({ state }) => state === 'unknown')) process.exitCode = EXIT.unavailable;
}

export async function rollbackCommand(dir: string, flags: PromotionFlags): Promise<void> {
  const session = await sessionFor(dir, flags, 'rollback');
  show(await rollBack(session, onlyTarget(session), { override: flags.override }, flags.to), flags);
}

export async function freezeCommand(reason: string | undefined, flags: PromotionFlags): Promise<void> {
  const session = await sessionFor('.', flags, 'freeze');
  say(await freeze(session, onlyTarget(session), { reason }), flags);
}

export async function unfreezeCommand(flags: PromotionFlags): Promise<void> {
  const session = await sessionFor('.', flags, 'unfreeze');
  say(await unfreeze(session, onlyTarget(session), {}), flags);
}
