import { RemoteError } from '../failure.js';
import type { FollowedRun, FollowOptions } from './api.js';
import type { Http } from './http.js';
import { LogCursor } from './log-cursor.js';
import { readLogStream } from './log-stream.js';
import { hasEnded, type Run } from './model.js';
import { backoff, deadline, pause, pollDelay } from './waiting.js';

/** Connections in a row that bring nothing, before a warning, or before giving up on the log of a finished run. */
const FRUITLESS_CONNECTIONS = 3;
/** Reads of the status in a row that may fail, each with its own retries. About a minute for a server that is down. */
const FAILED_READS = 15;
/** The count of looks whose pause is about three seconds. */
const LOG_TELLS_FROM = 7;

export interface RunSource {
  logPath: string;
  read(signal: AbortSignal): Promise<Run | undefined>;
}

const isUnderWay = (run: Run | undefined): boolean => run?.status === 'running' && Boolean(run.config?.sourceVersion);

/**
 * Follows a run with two loops. The status is polled, since the stream does not carry it; the log is streamed, since
 * it has no other route. Each wakes the other, so that neither sleeps when there is something to learn.
 */
export async function followRun(http: Http, source: RunSource, options: FollowOptions): Promise<FollowedRun> {
  const limit = deadline(options.timeoutMs, options.signal);
  const stop = limit.signal;
  const runOver = new AbortController();
  let wake = new AbortController();
  let run: Run | undefined;
  /** Reads begun, and the last of them that found the run still going. */
  let reads = 0;
  let lastGoing = 0;

  /** Looks since the run or its log last gave a sign of moving on. */
  let unchanged = 0;
  const lookNow = (): void => {
    unchanged = 0;
    wake.abort();
  };
  const logHasConcluded = (): boolean => run !== undefined && Boolean(options.concluded?.(run));

  const cursor = new LogCursor((text) => {
    const before = logHasConcluded();
    options.onText(text);
    // The first text means that the run has left the queue and has its config, and the last that it is about to end.
    if ((cursor.position === text.length && run && !run.config) || (!before && logHasConcluded())) lookNow();
  });

  const pollStatus = async (): Promise<void> => {
    for (let failures = 0; !stop.aborted; unchanged++) {
      wake = new AbortController();
      reads++;
      let found: Run | undefined;
      try {
        // The first read outlasts the time limit, so that there is always a run to return.
        found =
          (!run && isUnderWay(options.known) && options.known) || (await source.read(run ? stop : options.signal));
        if (!found) throw new RemoteError('Nullstone no longer has the run. Look for it in the dashboard.', 404);
        failures = 0;
      } catch (error) {
        if (stop.aborted && run) return;
        const passing = error instanceof RemoteError && (error.transient || error.status === 404);
        if (!passing || stop.aborted || ++failures >= FAILED_READS) throw error;
        await pause(backoff(2, http.timeoutMs), stop);
        continue;
      }
      if (found.status !== run?.status) unchanged = 0;
      run = found;
      const over = hasEnded(run) || (options.stopAtApproval && run.status === 'needs-approval');
      if (over) runOver.abort();
      else lastGoing = reads;
      await options.onRun?.(run);
      if (over) return;
      // While a log is being written, it tells when to look.
      const isLogging = cursor.position > 0 || run === options.known;
      const logTells = options.concluded && run.config && isLogging && !logHasConcluded();
      await pause(pollDelay(unchanged + (logTells ? LOG_TELLS_FROM : 2)), stop, wake.signal);
      // A run ends a moment after its log, so a look at once would often need a second one.
      if (run === options.known && logHasConcluded()) await pause(pollDelay(2), stop);
    }
  };

  // A failure may write one error after another, so its log never shows that it is over.
  const concluded = (): boolean => run?.status !== 'failed' && logHasConcluded();
  const lacksEnd = (): boolean => options.concluded !== undefined && !logHasConcluded();

  const streamLog = async (): Promise<boolean> => {
    let warned = false;
    for (let fruitless = 0, afterEnd = 0; !stop.aborted;) {
      const [position, since] = [cursor.position, Date.now()];
      const end = await readLogStream(http, {
        path: source.logPath,
        cursor,
        runOver: runOver.signal,
        stop,
        concluded,
        lacksEnd,
      });
      if (end === 'quiet' || (end === 'closed' && runOver.signal.aborted)) return cursor.whole;
      if (stop.aborted) break;
      const useful = cursor.position > position || (end === 'lost' && Date.now() - since > 2 * http.timeoutMs);
      fruitless = useful ? 0 : fruitless + 1;
      if (runOver.signal.aborted) afterEnd = useful ? 0 : afterEnd + 1;
      const readsAtClose = reads;
      if (end === 'closed') wake.abort();
      else if (fruitless >= FRUITLESS_CONNECTIONS && !warned) {
        warned = true;
        options.onWarning?.("The log stream is down, so the log may be incomplete. Following the run's status.");
      }
      if (afterEnd >= FRUITLESS_CONNECTIONS) break;
      const delay = backoff((runOver.signal.aborted ? afterEnd : fruitless) + 1, http.timeoutMs);
      await pause(end === 'closed' ? Math.max(delay, 1000) : delay, stop, afterEnd ? undefined : runOver.signal);
      // A close is believed unless the run was seen going on after it.
      if (end === 'closed' && runOver.signal.aborted && lastGoing <= readsAtClose) return cursor.whole;
    }
    return false;
  };

  const loops = [pollStatus(), streamLog()] as const;
  try {
    const [, logComplete] = await Promise.all(loops);
    options.signal.throwIfAborted();
    if (!run) throw new RemoteError('Nullstone did not give the status of the run in time. Look in the dashboard.');
    return { run, timedOut: !runOver.signal.aborted, logComplete };
  } finally {
    limit.end();
    // No callback is called once this has settled.
    await Promise.allSettled(loops);
  }
}
