import type WebSocket from 'ws';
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
}

/** How long the official CLI waits for text after a run's end. */
const LATE_TEXT_MS = 1100;
const LAST_PING_MS = 3000;
const NORMAL_CLOSURE = 1000;

/** Reads a run's log over one connection, until it ends in one of three ways. Rejects only if the cursor's reader throws. */
export async function readLogStream(http: Http, { path, cursor, runOver, stop }: Stream): Promise<StreamEnd> {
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
    const ping = (patienceMs: number): void => {
      socket.send('ping');
      after(patienceMs, () => resolve('lost'));
    };
    const heard = (): void => {
      if (runOver.aborted) after(Math.min(LATE_TEXT_MS, http.timeoutMs), () => resolve('quiet'));
      else after(silenceMs, () => ping(silenceMs));
    };
    // Quiet proves the end only on a connection that is known to be alive.
    onRunOver = () => {
      if (socket.readyState === socket.OPEN) ping(Math.min(LAST_PING_MS, http.timeoutMs));
      else after(Math.min(LAST_PING_MS, http.timeoutMs), () => resolve('lost'));
    };
    onStop = () => resolve('lost');
    socket.on('error', onStop);
    socket.on('close', (code) => resolve(code === NORMAL_CLOSURE ? 'closed' : 'lost'));
    socket.on('open', () => {
      cursor.opened();
      if (runOver.aborted) onRunOver();
      else heard();
    });
    socket.on('message', (data) => {
      heard();
      try {
        cursor.write(textOf(data));
      } catch (error) {
        reject(error as Error);
      }
    });
    runOver.addEventListener('abort', onRunOver);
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
function textOf(data: WebSocket.RawData): string {
  try {
    const { type, context, content } = JSON.parse((data as Buffer).toString()) as Record<string, unknown>;
    return type !== 'error' && context !== 'error' && typeof content === 'string' ? content : '';
  } catch {
    return '';
  }
}
