import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { EXIT, Failure, isOutage, messageOf, RemoteError, UsageError, type ExitCode } from '../failure.js';
import type { Nullstone } from '../nullstone/api.js';
import { createRedactor, type Redactor } from '../plan/redact.js';
import type { FlowResult } from '../report/results.js';
import type { Settings, Target } from '../settings/settings.js';
import { abilitiesOf, type FlowContext, type RepositoryContext } from './context.js';

/** One run of a flow on a repository: its context, with the rules that it follows. */
export interface Session extends RepositoryContext {
  settings: Settings & {
    /** Where a front narrowed `targets`: all of them, since an earlier one can stop a later one. */
    allTargets?: Target[];
  };
  redactor: Redactor;
  /** The sensitive values of the workspaces met so far. */
  seenSecrets: Set<string>;
  /** Every warning emitted so far, once each. */
  warnings: string[];
  /** By question, the answers of `shared` and `remembered`. */
  answers: Map<string, Promise<unknown>>;
  /** Starts the journal keys of this flow's runs. */
  scope: string;
}

/** The part of a session that needs no repository. `plan` and `apply` have it too. */
export type Flow = FlowContext & Pick<Session, 'settings' | 'answers'>;

export function journalScope(context: RepositoryContext, work: string): string {
  return `run/${repositoryKey(context)}/${work}/`;
}

export function openSession(context: RepositoryContext, settings: Settings, scope: string): Session {
  const redactor = createRedactor({ secrets: context.secrets, patterns: settings.redact });
  const warnings: string[] = [];
  const seenSecrets = new Set<string>();
  return extend(context, {
    settings,
    redactor,
    warnings,
    answers: new Map<string, Promise<unknown>>(),
    seenSecrets,
    scope: journalScope(context, scope),
    emit(event): void {
      if (event.type === 'log') return context.emit(event);
      const message = redactor.with([...seenSecrets]).text(event.message);
      if (event.type === 'warning') {
        if (warnings.includes(message)) return;
        warnings.push(message);
      }
      context.emit({ type: event.type, message });
    },
  } satisfies Partial<Session>);
}

/** A redactor that hides these values too. It also makes `finished` hide them in the result. */
export function redactorWith(session: Session, values: string[]): Redactor {
  for (const value of values) session.seenSecrets.add(value);
  return session.redactor.with(values);
}

/** A result as it may leave the flow: with the warnings so far, and no secret. */
export function finished<R extends FlowResult>(session: Session, result: R): R {
  return session.redactor.with([...session.seenSecrets]).data({ ...result, warnings: session.warnings });
}

/** Like a spread, but `willRetry` stays live: a front turns it on when it begins to shut down. */
export function extend<C extends RepositoryContext, E extends object>(context: C, extra: E): C & E {
  return Object.defineProperty({ ...context, ...extra }, 'willRetry', { get: () => context.willRetry });
}

export function repositoryKey({ repository }: RepositoryContext): string {
  return `${repository.owner}/${repository.name}`;
}

export function connect(session: Session): Nullstone {
  if (session.nullstone) return session.nullstone(session.settings.org);
  const input = abilitiesOf(session).isJob ? 'the api-key input or ' : '';
  throw new UsageError(`No Nullstone API key. Set ${input}NULLSTONE_API_KEY.`);
}

export function pause(context: FlowContext, pauses = 1): Promise<void> {
  // Every workspace of a flow waits on the same signal, and from the eleventh Node warns of a leak.
  setMaxListeners(Infinity, context.signal);
  return sleep((context.pollMs ?? 1000) * pauses, undefined, { signal: context.signal });
}

/** Workspaces that ask the same question at the same time get one answer, which spares GitHub's rate limit. */
export function shared<T>({ answers }: Pick<Flow, 'answers'>, question: string, ask: () => Promise<T>): Promise<T> {
  const answer = answers.get(question) ?? ask().finally(() => answers.delete(question));
  answers.set(question, answer);
  return answer as Promise<T>;
}

/** Asks once in a session, for an answer that cannot change. A failure is not kept. */
export function remembered<T>({ answers }: Flow, question: string, ask: () => Promise<T>): Promise<T> {
  const answer = answers.get(question) ?? ask();
  answers.set(question, answer);
  answer.catch(() => answers.delete(question));
  return answer as Promise<T>;
}

function isTransient(error: unknown): boolean {
  return error instanceof RemoteError ? error.transient : error instanceof Failure && isTransient(error.cause);
}

/** Rethrows an error after which the front will run the flow again. The caller reports any other. */
export function throwIfRetried(context: RepositoryContext, error: unknown): void {
  if (context.willRetry && (context.signal.aborted || isTransient(error))) throw error;
  if (isOutage(error)) context.onOutage?.(error);
}

/** Rethrows an error unless it concerns only the one workspace or target that met it. */
export function throwIfFatal(context: RepositoryContext, error: unknown): void {
  if (context.signal.aborted) throw error;
  throwIfRetried(context, error);
}

/** How a flow reports the error that ended it. */
export function failureOf(context: RepositoryContext, error: unknown): { error: string; exitCode: ExitCode } {
  throwIfRetried(context, error);
  if (context.signal.aborted) {
    return { error: 'Cancelled before it finished. Run it again for a result.', exitCode: EXIT.interrupted };
  }
  return { error: messageOf(error), exitCode: error instanceof Failure ? error.exitCode : EXIT.findings };
}

/**
 * Runs a flow's steps, each of which yields the part of the result that it made. When one throws, the result keeps
 * what the earlier ones found.
 */
export async function collect<R extends FlowResult>(
  start: R,
  steps: AsyncIterable<Partial<R>>,
  onError: (error: unknown) => Partial<R>,
): Promise<R> {
  let result = start;
  try {
    for await (const part of steps) result = { ...result, ...part };
    return result;
  } catch (error) {
    return { ...result, ...onError(error) };
  }
}

/** Like `Promise.all`, but every task has ended, and so given back what it borrowed, before an error is thrown. */
export async function allEnded<T>(tasks: Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(tasks);
  return Promise.all(tasks);
}
