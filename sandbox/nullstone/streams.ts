import type { WebSocket } from 'ws';
import type { Run } from './model.js';
import type { Store } from './store.js';

/**
 * What goes wrong on a log connection once it has sent `after` characters. `drop` cuts the socket, `silence` keeps it
 * open and answers nothing, `error` sends an error message and goes on, and a number closes with that code. To refuse a
 * connection, fail its request.
 */
export interface StreamFault {
  kind: 'drop' | 'silence' | 'error' | number;
  after?: number;
}

export interface LogStreams {
  /** The most characters in one message. A function is asked for each message. */
  pieceSize: number | (() => number);
  /** Each new connection takes the first of these. */
  faults: StreamFault[];
}

/** Calls `send` now and after every change, and answers pings, until the socket closes or `send` gives false. */
function serve(store: Store, socket: WebSocket, send: () => boolean): void {
  let live = true;
  const pump = (): void => void (live &&= send());
  socket.on('close', store.watch(pump));
  socket.on('message', (data: Buffer) => live && data.toString() === 'ping' && socket.send('ping'));
  pump();
}

export function streamLog(store: Store, streams: LogStreams, socket: WebSocket, run: Run): void {
  const start = store.behaviour.logReplay === 'from-start' ? 0 : run.log.length;
  let fault = streams.faults.shift();
  let sent = start;
  const say = (type: string, context: string, content: string): void =>
    socket.send(JSON.stringify({ type, context, content }));
  const sendUpTo = (end: number): void => {
    while (sent < end) {
      const { pieceSize } = streams;
      let cut = Math.min(end, sent + Math.max(1, typeof pieceSize === 'number' ? pieceSize : pieceSize()));
      // JSON text from Go never holds half a character.
      if (run.log.codePointAt(cut - 1)! > 0xffff) cut++;
      say('log', run.phase, run.log.slice(sent, cut));
      sent = cut;
    }
  };

  const { lateTextMs } = store.behaviour;
  let late: NodeJS.Timeout | 'over' | undefined = lateTextMs > 0 ? undefined : 'over';
  const sendLate = (): void => ((late = 'over'), store.changed());
  socket.on('close', () => late !== 'over' && clearTimeout(late));

  serve(store, socket, () => {
    if (run.ended) late ??= setTimeout(sendLate, lateTextMs);
    const ready = late === 'over' ? run.log.length : run.log.trimEnd().lastIndexOf('\n') + 1;
    const faultAt = fault ? start + (fault.after ?? 0) : Infinity;
    sendUpTo(Math.min(ready, faultAt));
    if (fault && sent >= faultAt) {
      const { kind } = fault;
      fault = undefined;
      // The ping queues behind the text, which a drop must not take with it.
      if (kind === 'drop') socket.ping(undefined, undefined, () => socket.terminate());
      if (typeof kind === 'number') socket.close(kind);
      if (kind !== 'error') return false;
      say('error', 'error', 'error reading log\n');
      sendUpTo(run.log.length);
    }
    if (!run.ended || late !== 'over' || store.behaviour.logEnd === 'stays-open') return true;
    socket.close(1000);
    return false;
  });
}

/** The whole object first, then its id with the fields that changed. */
export function streamObject(store: Store, socket: WebSocket, view: () => object): void {
  let last: Map<string, string> | undefined;
  serve(store, socket, () => {
    const fields = Object.entries(view());
    const now = new Map(fields.map(([key, value]) => [key, JSON.stringify(value)]));
    const news = fields.filter(([key]) => key === 'id' || now.get(key) !== last?.get(key));
    const content = JSON.stringify(Object.fromEntries(news));
    if (news.length > 1) socket.send(JSON.stringify({ type: 'object', context: last ? 'update' : 'hydrate', content }));
    last = now;
    return true;
  });
}
