import { EventEmitter, once, setMaxListeners } from 'node:events';
import { DEFAULT_BEHAVIOUR, type Behaviour } from './behaviour.js';
import type { Block, Config, Environment, Intent, Module, Run, Stack, Workspace } from './model.js';

/** Everything that the stand-in knows. Lists are in order of creation. */
export class Store {
  readonly behaviour: Behaviour = { ...DEFAULT_BEHAVIOUR };
  /** The organizations that the key belongs to. */
  readonly orgs = new Set<string>();
  readonly stacks: Stack[] = [];
  readonly envs: Environment[] = [];
  readonly blocks: Block[] = [];
  readonly workspaces: Workspace[] = [];
  /** By `org/name`. */
  readonly modules = new Map<string, Module>();
  readonly runs: Run[] = [];
  readonly intents: Intent[] = [];
  /** Empty means no Slack integration. */
  readonly slackChannels: string[] = [];
  /** The keys that runs give to Nullstone's provider, each with the config that its run uses. */
  readonly runKeys = new Map<string, { workspace: Workspace; config: Config }>();
  /** Awaited before the registry or the list of stacks is read. */
  beforeLookup?: () => Promise<void>;

  /** How far its clock is ahead of the machine's. */
  skewMs = 0;

  readonly #events = new EventEmitter().setMaxListeners(0);
  readonly #stop = new AbortController();
  #lastId = 100;
  #lastMicros = 0;

  /** Aborted when the stand-in closes. */
  readonly signal = this.#stop.signal;

  constructor() {
    setMaxListeners(0, this.signal);
  }

  /** One sequence for every kind, so a client that mixes up two ids finds nothing. */
  nextId(): number {
    return ++this.#lastId;
  }

  /** Never the same twice, and finer than a `Date`, as a Go server's times are. */
  now(): string {
    this.#lastMicros = Math.max(this.#lastMicros + 1, (Date.now() + this.skewMs) * 1000 + 1);
    const micros = String(this.#lastMicros % 1000).padStart(3, '0');
    return new Date(Math.floor(this.#lastMicros / 1000)).toISOString().replace('Z', `${micros}Z`);
  }

  /** The runs that clients can see, oldest first. */
  get visibleRuns(): Run[] {
    const launches = this.behaviour.launchRuns ? this.workspaces.flatMap(({ launch }) => launch ?? []) : [];
    return [...launches, ...this.runs.filter(({ visible }) => visible)];
  }

  /** Wakes the streams and whoever waits in `until`. */
  changed(): void {
    this.#events.emit('change');
  }

  /** Gives a function that stops watching. */
  watch(listener: () => void): () => void {
    this.#events.on('change', listener);
    return () => this.#events.off('change', listener);
  }

  /** Rejects when the stand-in closes first. */
  async until(condition: () => unknown): Promise<void> {
    while (!condition()) await once(this.#events, 'change', { signal: this.signal });
  }

  stop(): void {
    this.#stop.abort();
  }
}
