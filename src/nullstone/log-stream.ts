import type { Http } from './http.js';
import type { LogCursor } from './log-cursor.js';

/** `closed`: the server said that the log is over. `quiet`: the run is over and a live connection has no more. */
export type StreamEnd = 'closed' | 'quiet' | 'lost';

export interface Stream {
  path: string;
  cursor: LogCursor;
  /** Aborts when the run writes no more. */
  runOver: AbortSignal;
  stop: AbortSignal;
  /** Whether the text so far shows the end of the run. */
  concluded: () => boolean;
  /** Whether the text so far is known to stop short of its end. */
  lacksEnd: () => boolean;
}

/** The server holds text back for up to a second, unless it has more than `BATCH_BYTES` of it. */
const LATE_TEXT_MS = 1100;
/** The server's library can hold the last text back for two seconds. */
const MISSING_END_MS = 3000;
const BATCH_BYTES = 1024;
const LAST_PING_MS = 3000;
const NORMAL_CLOSURE = 1000;

/** Reads a run's log over one connection, until it ends in one of three ways. Rejects only if the cursor's reader throws. */
export async function readLogStream(http: Http, stream: Stream): Promise<StreamEnd> {
  const { path, cursor, runOver, stop } = stream;
  const socket = await http.connect(path).catch(() => undefined);
  if (!socket) return 'lost';
  const silenceMs = http.timeoutMs / 2;
  let timer: NodeJS.Timeout | undefined;
  let onRunOver = (): void => {};
  let onStop = (): void => {};

  const ended = new Promise<StreamEnd>((resolve, reject) => {
    // Timers fire before pending input is read, so a busy process gets one more turn to hear from the server.
    const after = (ms: number, action: () => void): void => {
      clearTimeout(timer);
      const own = (timer = setTimeout(() => setImmediate(() => timer === own && action()), ms));
    };
    let lastBytes = 0;
    let waitedOut = false;
    // A short message emptied the server's batch.
    const concluded = (): boolean => runOver.aborted && lastBytes <= BATCH_BYTES && cursor.whole && stream.concluded();
    const ping = (): void => {
      if (socket.readyState === socket.OPEN) socket.send('ping');
      // A server that ignores the text still answers the protocol's own ping.
      if (socket.readyState === socket.OPEN && concluded()) socket.ping();
      const patienceMs = runOver.aborted ? Math.min(LAST_PING_MS, http.timeoutMs) : silenceMs;
      after(patienceMs, () => resolve(concluded() ? 'quiet' : 'lost'));
    };
    // Only the answer to a ping ends the log: it comes after all that was sent, and shows that the quiet is no fault.
    const heard = (pong = false): void => {
      waitedOut &&= pong;
      if (!runOver.aborted) after(silenceMs, ping);
      else if (pong && (waitedOut || concluded())) resolve('quiet');
      else if (concluded()) ping();
      else {
        after(Math.min(stream.lacksEnd() ? MISSING_END_MS : LATE_TEXT_MS, http.timeoutMs), () => {
          waitedOut = true;
          ping();
        });
      }
    };
    onRunOver = () => (socket.readyState === socket.OPEN ? heard() : ping());
    onStop = () => resolve('lost');
    socket.on('error', onStop);
    socket.on('pong', () => concluded() && resolve('quiet'));
    socket.on('close', (code) => resolve(code === NORMAL_CLOSURE ? 'closed' : 'lost'));
    socket.on('open', () => {
      cursor.opened();
      heard();
    });
    socket.on('message', (data) => {
      try {
        const message = (data as Buffer).toString();
        const text = textOf(message);
        lastBytes = Buffer.byteLength(text) || lastBytes;
        cursor.write(text);
        heard(message === 'ping');
      } catch (error) {
        reject(error instanceof Error ? error : new Error(String(error)));
      }
    });
    runOver.addEventListener('abort', onRunOver);
    if (runOver.aborted) onRunOver();
    stop.addEventListener('abort', onStop);
    if (stop.aborted) onStop();
  });

  try {
    const end = await ended;
    cursor.closed(end !== 'lost');
    return end;
  } finally {
    clearTimeout(timer);
    timer = undefined;
    runOver.removeEventListener('abort', onRunOver);
    stop.removeEventListener('abort', onStop);
    socket.removeAllListeners('message').terminate();
  }
}

/** The log text in a message: none in an error, or in the answer to a ping, which is not JSON. */
function textOf(message: string): string {
  try {
    const { type, context, content } = JSON.parse(message) as Record<string, unknown>;
    return type !== 'error' && context !== 'error' && typeof content === 'string' ? content : '';
  } catch {
    return '';
  }
}
