// One run of a flow: what it keeps while it runs, and how it ends.
import { EXIT, Failure, isOutage, messageOf, RemoteError, UsageError, type ExitCode } from '../failure.js';
import type { Nullstone } from '../nullstone/api.js';
import { createRedactor, type Redactor } from '../plan/redact.js';
import type { FlowResult } from '../report/results.js';
import { oncePer } from '../runner-plan/once.js';
import { withDefaults } from '../settings/defaults.js';
import { abilitiesOf, type FlowContext, type RepositoryContext } from './context.js';
import { loadRules, type RuledSettings } from './rules.js';

/** The part of a session that needs no repository. `plan` and `apply` have it too. */
export interface Flow extends FlowContext {
  settings: RuledSettings;
  redactor: Redactor;
  /** The sensitive values of the workspaces met so far. */
  seenSecrets: Set<string>;
  /** Every warning emitted so far, once each. */
  warnings: string[];
  /** By question, the answers of `shared` and `remembered`. */
  answers: Map<string, Promise<unknown>>;
  /** Throws `UsageError` without a key or an organization. */
  connect(): Nullstone;
  say(message: string): void;
  warn(message: string): void;
}

/** One run of a flow on a repository: its context, with the rules that it follows. */
export interface Session extends RepositoryContext, Flow {
  /** Starts the journal keys of this flow's runs. */
  scope: string;
  /** The rules could not be read, so `settings` are the defaults. A flow reports this instead of taking any step. */
  rulesError?: Error;
}

export const repositoryKey = ({ repository }: RepositoryContext): string => `${repository.owner}/${repository.name}`;

export const journalScope = (context: RepositoryContext, work: string): string =>
  `run/${repositoryKey(context)}/${work}/`;

/** `howToSetKey` is the advice for someone who has no Nullstone key. */
export function openFlow(context: FlowContext, settings: RuledSettings, howToSetKey: string): Flow {
  const clientOf = oncePer(String, (org: string | undefined) => context.nullstone?.(org));
  const flow: Flow = {
    ...context,
    settings,
    redactor: createRedactor({ secrets: context.secrets, patterns: settings.redact }),
    seenSecrets: new Set(),
    warnings: [],
    answers: new Map(),
    connect() {
      const client = clientOf(this.settings.org);
      if (client) return client;
      throw new UsageError(`No Nullstone API key. ${howToSetKey}`);
    },
    say: (message) => context.emit({ type: 'step', message: fullRedactor(flow).text(message) }),
    warn(text) {
      const message = fullRedactor(flow).text(text);
      if (flow.warnings.includes(message)) return;
      flow.warnings.push(message);
      context.emit({ type: 'warning', message });
    },
  };
  return flow;
}

export function openSession(context: RepositoryContext, settings: RuledSettings, scope: string): Session {
  const advice = `Set ${abilitiesOf(context).isJob ? 'the api-key input or ' : ''}NULLSTONE_API_KEY.`;
  return extend(context, { ...openFlow(context, settings, advice), scope: journalScope(context, scope) });
}

/** For a flow that has nothing to report where the rules cannot be read. */
export const ruledSession = async (context: RepositoryContext, scope: string): Promise<Session> =>
  openSession(context, await loadRules(context), scope);

/** A session even where the rules cannot be read, so that the flow can still say so on GitHub. */
export function startSession(context: RepositoryContext, scope: string): Promise<Session> {
  return ruledSession(context, scope).catch((error: unknown) => {
    throwIfRetried(context, error);
    return extend(openSession(context, withDefaults(), scope), { rulesError: error as Error });
  });
}

/** A redactor that hides these values too. From now on they are also hidden in the flow's messages and its result. */
export function redactorWith(flow: Flow, values: string[]): Redactor {
  for (const value of values) flow.seenSecrets.add(value);
  return flow.redactor.with(values);
}

/** A redactor that hides every secret which the flow has met so far. */
export const fullRedactor = (flow: Flow): Redactor => flow.redactor.with([...flow.seenSecrets]);

/** A result as it may leave the flow: with the warnings so far, and no secret. */
export const finished = <R extends FlowResult>(flow: Flow, result: R): R =>
  fullRedactor(flow).data({ ...result, warnings: flow.warnings });

/** Like a spread, but `willRetry` stays live: a front turns it on when it begins to shut down. */
export function extend<C extends RepositoryContext, E extends object>(context: C, extra: E): C & E {
  return Object.defineProperty({ ...context, ...extra }, 'willRetry', { get: () => context.willRetry });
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

/** Adds a part to a flow's result as soon as it is made, so that a failure keeps what came before it. */
export type Note<Result> = (part: Partial<Result>) => void;

/** Like `Promise.all`, but every task has ended, and so given back what it borrowed, before an error is thrown. */
export async function allEnded<T>(tasks: Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(tasks);
  return Promise.all(tasks);
}
