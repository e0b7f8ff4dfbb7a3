import pLimit from 'p-limit';
import { messageOf } from '../failure.js';
import { toCatalogModule, type Catalog, type CatalogModule } from '../lint/catalog.js';
import type { Reader } from '../lint/remote.js';
import type { Nullstone } from '../nullstone/api.js';

/** Requests wait for a pause in the typing, so that a name is not looked up letter by letter. */
const PAUSE_MS = 300;
/** How long an answer counts as current, and how long Nullstone is left alone after a failure. */
const FRESH_MS = 60_000;
const AT_ONCE = 16;

/** Thrown by `Registry.reader` for a question whose answer has not come yet. */
export class NotYetKnown extends Error {}

interface Answer {
  value: unknown;
  at: number;
}

export interface RegistryEvents {
  onAnswers(): void;
  onFailure(message: string): void;
}

/** What Nullstone has said so far. Nothing here waits for it: a new question is noted, and asked in the background. */
export class Registry {
  private readonly answers = new Map<string, Answer>();
  private readonly modules = new Map<string, CatalogModule>();
  private listing: CatalogModule[] = [];
  private readonly questions = new Map<string, () => Promise<unknown>>();
  private timer?: NodeJS.Timeout;
  private readonly sent = new Set<string>();
  private readonly limit = pLimit(AT_ONCE);
  private failedAt = -Infinity;
  private readonly closing = new AbortController();
  private readonly nullstone: Nullstone;

  constructor(
    nullstone: Nullstone,
    private readonly events: RegistryEvents,
  ) {
    this.nullstone = nullstone.withSignal(this.closing.signal);
  }

  /** For the linter. Each call answers at once, or rejects with `NotYetKnown`. */
  readonly reader: Reader = {
    module: async (name) => this.recall(`module ${name}`, () => this.readModule(name)),
    stacks: async () => this.recall('stacks', () => this.nullstone.stacks()),
    environments: async (id) => this.recall(`environments ${id}`, () => this.nullstone.environments(id)),
    blocks: async (id) => this.recall(`blocks ${id}`, () => this.nullstone.blocks(id)),
    config: async (ids, which) =>
      this.recall(`config ${JSON.stringify([ids, which])}`, () => this.nullstone.config(ids, which)),
    slackChannels: async () => this.recall('channels', () => this.nullstone.slackChannels()),
  };

  /** The modules that have been read, with their versions. */
  get catalog(): Catalog {
    return this.modules;
  }

  /** The modules that the registry offers, perhaps without their versions. */
  offered(): Catalog {
    this.want('listing', async () => (this.listing = (await this.nullstone.listModules()).map(toCatalogModule)));
    return new Map(this.listing.map((module) => [`${module.orgName}/${module.name}`, module]));
  }

  /** Has a module read, for the sake of later requests. */
  wantModule(name: string): void {
    this.want(`module ${name}`, () => this.readModule(name));
  }

  /** Whether an answer is on its way. */
  get busy(): boolean {
    return this.sent.size + this.questions.size > 0;
  }

  /** Drops the questions that have not been sent, since they are about text that has changed. */
  startOver(): void {
    this.questions.clear();
  }

  close(): void {
    clearTimeout(this.timer);
    this.closing.abort();
  }

  private async readModule(name: string): ReturnType<Reader['module']> {
    const module = await this.nullstone.module(name);
    if (module) this.modules.set(name, toCatalogModule(module));
    else this.modules.delete(name);
    return module;
  }

  private recall<T>(key: string, ask: () => Promise<T>): T {
    this.want(key, ask);
    const answer = this.answers.get(key);
    if (!answer) throw new NotYetKnown();
    return answer.value as T;
  }

  private want(key: string, ask: () => Promise<unknown>): void {
    const since = Math.max(this.answers.get(key)?.at ?? -Infinity, this.failedAt);
    if (performance.now() - since < FRESH_MS || this.questions.has(key) || this.sent.has(key)) return;
    this.questions.set(key, ask);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.askAll(), PAUSE_MS).unref();
  }

  private async askAll(): Promise<void> {
    if (this.questions.size === 0) return;
    const questions = [...this.questions];
    this.questions.clear();
    for (const [key] of questions) this.sent.add(key);
    const results = await Promise.allSettled(
      questions.map(([key, ask]) =>
        this.limit(async () => this.answers.set(key, { value: await ask(), at: performance.now() })),
      ),
    );
    for (const [key] of questions) this.sent.delete(key);
    if (this.closing.signal.aborted) return;
    const failure = results.find((result) => result.status === 'rejected');
    if (failure) {
      this.failedAt = performance.now();
      this.questions.clear();
      this.events.onFailure(messageOf(failure.reason));
    }
    // The next check asks again for whatever it still lacks.
    this.events.onAnswers();
  }
}
