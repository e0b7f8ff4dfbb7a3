// What the service does at start and on its timers.
import { messageOf } from '../../src/failure.js';
import { giveBackAbandoned } from '../../src/flows/workspace/borrow.js';
import { skippedGate } from '../../src/gate/skipped.js';
import type { Attempt, Report } from '../attempt.js';
import { describeTask, type Chore } from '../task.js';
import { accountOf, flowContext } from './context.js';
import { isLookDue, PROBLEMS, SURVEYS, type Survey } from './ledger.js';

/** A chore's failure is one note on the status page until a later tick succeeds, not a failed job for every tick. */
export async function doChore(chore: Chore, attempt: Attempt): Promise<Report> {
  const { journal, log, signal, service } = attempt;
  const key = PROBLEMS + chore.kind;
  const last = await journal.get<string>(key);
  try {
    if (chore.kind === 'sweep') await sweep(chore, attempt);
    else await giveBackAbandoned({ ...flowContext(attempt), gate: skippedGate('nothing is published') });
    if (last) await journal.delete(key);
  } catch (error) {
    signal.throwIfAborted();
    const problem = service.scrub(`Cannot ${describeTask(chore)}: ${messageOf(error)}`);
    if (problem !== last) log.error(problem);
    await journal.set(key, problem);
  }
  return { note: describeTask(chore), idle: true };
}

async function sweep({ again }: Chore, attempt: Attempt): Promise<void> {
  const { journal } = attempt;
  const { config, store } = attempt.service;
  const lookAt = async (repository: string, installation?: number): Promise<void> => {
    const last = await journal.get<Survey>(SURVEYS + repository);
    if (again || isLookDue(last, config.timings.catchUp)) {
      await attempt.enqueue({ kind: 'catch-up', repository, installation, ...(again ? { again } : { timed: true }) });
    }
  };
  await store.prune(Date.now() - config.timings.keep);

  const known = (await journal.keys(SURVEYS)).map((key) => key.slice(SURVEYS.length));
  const listed = await accountOf(config)
    .repositories()
    .catch(async (error: unknown) => {
      for (const repository of known) if (config.allows(repository)) await lookAt(repository);
      throw error;
    });
  const served = new Map<string, number | undefined>(
    listed
      .map(({ owner, name, installationId }) => [`${owner}/${name}`, installationId] as const)
      .filter(([repository]) => config.allows(repository)),
  );
  // A renamed repository still answers to its old name, and would be served twice.
  for (const repository of known) if (!served.has(repository)) await journal.delete(SURVEYS + repository);
  for (const [repository, installation] of served) await lookAt(repository, installation);
}
