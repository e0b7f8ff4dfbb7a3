import type { Intent, Run } from './model.js';
import type { Store } from './store.js';

/** How a run goes, in place of what its engine would do. */
export interface RunScript {
  /** The plan's text. */
  log?: string;
  /** Written only if the run is approved. */
  applyLog?: string;
  /** Whether `log` has changes. By default it has, unless a line of it starts with `No changes.` */
  changes?: boolean;
  /** `workflow` ends the workflow before it has a run. */
  fail?: 'workflow' | 'plan' | 'apply';
  /** The `statusMessage` of the failure. */
  message?: string;
  /** How long the plan and the apply each take, between the halves of their text. */
  durationMs?: number;
}

/**
 * Where a run can be held, in order. At `workflow` no client sees it yet. Up to `resolving` a change to the workspace
 * still reaches it, and from `initializing` its `config` is fixed. At `planning` and `applying` part of that phase's
 * text is out. `awaiting-dependencies` is passed only by a run that is held there or awaits others.
 */
export type Stage =
  'workflow' | 'queued' | 'resolving' | 'initializing' | 'awaiting-dependencies' | 'planning' | 'planned' | 'applying';

export interface Pause<T> {
  /** Resolves once something is held. */
  reached: Promise<T>;
  /** Lets it go on, or withdraws the pause if nothing has reached it. */
  release(): void;
}

export interface ScriptOptions {
  when?: (run: Run) => boolean;
  times?: number;
}

interface Hold {
  stage: Stage | 'sync';
  when(subject: Run | Intent): boolean;
  arrive(subject: Run | Intent): void;
  released: boolean;
}

/** The scripts and pauses that tests have laid out for runs and syncs to come. */
export class Director {
  readonly #scripts = new Set<Required<ScriptOptions> & { script: RunScript }>();
  readonly #holds = new Set<Hold>();

  constructor(private readonly store: Store) {}

  script(script: RunScript, { when = () => true, times = 1 }: ScriptOptions = {}): void {
    this.#scripts.add({ script, when, times });
  }

  pause<T extends Run | Intent>(stage: Hold['stage'], when: (subject: T) => boolean = () => true): Pause<T> {
    const hold: Hold = { stage, when, arrive: () => {}, released: false };
    this.#holds.add(hold);
    return {
      reached: new Promise((resolve) => (hold.arrive = (subject) => resolve(subject as T))),
      release: () => {
        hold.released = true;
        this.#holds.delete(hold);
        this.store.changed();
      },
    };
  }

  takeScript(run: Run): RunScript {
    const entry = [...this.#scripts].find(({ when }) => when(run));
    if (entry && --entry.times <= 0) this.#scripts.delete(entry);
    return entry?.script ?? {};
  }

  holdFor(stage: Hold['stage'], subject: Run | Intent): Hold | undefined {
    return [...this.#holds].find((hold) => hold.stage === stage && hold.when(subject));
  }

  /** Waits for as long as a test holds this stage. */
  async pass(stage: Hold['stage'], subject: Run | Intent): Promise<void> {
    const hold = this.holdFor(stage, subject);
    if (!hold) return;
    this.#holds.delete(hold);
    hold.arrive(subject);
    await this.store.until(() => hold.released || subject.ended);
  }
}
