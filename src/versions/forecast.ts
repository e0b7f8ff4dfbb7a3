// What a review says of the number of a release. Nothing here reads a file or a server.
import { counted } from '../report/phrases.js';
import type { ReleaseResult } from '../report/results.js';
import { whyThatNumber, type NextRelease } from './published.js';

export interface Prospects {
  /** How many earlier builds the target has applied, which are released first. */
  due: number;
  /** How many earlier merges it has not applied. Each is released first only if it does. */
  waiting: number;
  afterDue: NextRelease;
  afterAll: NextRelease;
}

/** It has no `version` where the number depends on what the target applies first. */
export function forecastOf(module: string, env: string, prospects: Prospects): ReleaseResult {
  const { due, waiting, afterDue, afterAll } = prospects;
  const as = (next: NextRelease): string => `as \`${next.version}\`, because ${whyThatNumber(next)}.`;
  if (waiting === 0 || (waiting === 1 && afterAll.version === afterDue.version)) {
    const first = due > 0 ? ` \`${afterDue.after}\` goes to an earlier merge, which ${env} has applied.` : '';
    const message = `Once ${env} has applied this, it is released ${as(afterDue)}${first}`;
    return { module, status: 'pending', version: afterDue.version, message };
  }
  const [all, none] =
    waiting === 1 ? ['that first', 'Otherwise'] : ['each of those first', 'If it applies none of them,'];
  const message = [
    `It is released once ${env} has applied it, and its number depends on ${counted(waiting, 'earlier merge')} with no release yet.`,
    `If ${env} applies ${all}, this is released ${as(afterAll)}`,
    `${none} this is released ${as(afterDue)}`,
  ].join(' ');
  return { module, status: 'pending', message };
}

/** For a pull request that goes back to earlier content, while the content that it replaces has no release. */
export const asRevert = (result: ReleaseResult): ReleaseResult => ({
  ...result,
  message: `${result.message} Merging this keeps the code that it reverts from being released. If that code is released before the merge, \`latest\` moves to it and stays there, unless you add an entry to the module's CHANGELOG.md here.`,
});
