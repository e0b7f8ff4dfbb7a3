import { withDefaults } from '../settings/defaults.js';
import type { RepositoryContext } from './context.js';
import { loadRules } from './rules.js';
import { openSession, throwIfRetried, type Session } from './session.js';

/** A session even where the rules cannot be read, so that the flow can still say so on GitHub. */
export async function startSession(
  context: RepositoryContext,
  scope: string,
): Promise<{ session: Session; rulesError?: Error }> {
  try {
    return { session: openSession(context, await loadRules(context), scope) };
  } catch (error) {
    throwIfRetried(context, error);
    return { session: openSession(context, withDefaults(), scope), rulesError: error as Error };
  }
}
