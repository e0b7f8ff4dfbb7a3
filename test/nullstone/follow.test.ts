import { expect, test } from '@jest/globals';
import type { WebSocket } from 'ws';
import type { FollowOptions } from '../../src/nullstone/api.js';
import { scripted } from './scripted-server.js';

const say = (socket: WebSocket, content: string, type = 'log') => socket.send(JSON.stringify({ type, content }));
const cutAfter = (socket: WebSocket, content: string) => {
  say(socket, content);
  socket.close(1011);
};
const answerPings = (socket: WebSocket) => socket.on('message', () => socket.send('ping'));

async function follow(
  stream: (socket: WebSocket, count: number, run: { status: string }) => void,
  options: Partial<FollowOptions> = {},
  timeout = 2,
) {
  const run = { uid: 'r', status: 'running' };
  const { nullstone } = await scripted({ answer: () => run, stream: (socket, n) => stream(socket, n, run), timeout });
  const seen = { text: '', warnings: [] as string[] };
  const {
    logComplete,
    timedOut,
    run: last,
  } = await nullstone.followRun(1, 'r', {
    signal: new AbortController().signal,
    timeoutMs: 60_000,
    onText: (text) => (seen.text += text),
    onWarning: (message) => seen.warnings.push(message),
    ...options,
  });
  return { ...seen, logComplete, timedOut, status: last.status };
}

const whole = (text: string) => ({ text, warnings: [], logComplete: true, timedOut: false, status: 'completed' });

test('reconnects, and repeats nothing of a replay', async () => {
  const followed = await follow((socket, count, run) => {
    if (count < 4) return cutAfter(socket, 'one\ntwo\nthree\n'.slice(0, count * 3));
    say(socket, 'lost the database', 'error');
    say(socket, 'one\ntwo\nthree\n');
    run.status = 'completed';
    socket.close(1000);
  });
  expect(followed).toEqual(whole('one\ntwo\nthree\n'));
});

test('without a replay, passes on what comes and does not call the log complete', async () => {
  const followed = await follow((socket, count, run) => {
    if (count === 1) return cutAfter(socket, 'one\n');
    say(socket, 'three\n');
    run.status = 'completed';
    socket.close(1000);
  });
  expect(followed).toMatchObject({ text: 'one\nthree\n', logComplete: false });
});

test('takes text that comes after the end of the run, from a server that never closes', async () => {
  const followed = await follow((socket, _, run) => {
    say(socket, 'one\n');
    run.status = 'completed';
    answerPings(socket);
    setTimeout(() => say(socket, 'late\n'), 100);
  });
  expect(followed).toEqual(whole('one\nlate\n'));
});

test.each([
  ['is whole after a short message', 'Done\n', ''],
  ['waits for the rest after a full batch', `${'.'.repeat(1024)}Done\n`, 'outputs\n'],
])('a concluded log %s', async (_, text, rest) => {
  const stream = (socket: WebSocket, __: number, run: { status: string }) => {
    say(socket, text);
    run.status = 'completed';
    answerPings(socket);
    if (rest) setTimeout(() => say(socket, rest), 100);
  };
  expect(await follow(stream, { concluded: () => true })).toEqual(whole(text + rest));
});

test.each([
  ['while the run goes on', 'running'],
  ['as the run ends', 'completed'],
])('notices a connection that falls silent %s', async (_, status) => {
  const stream = (socket: WebSocket, count: number, run: { status: string }) => {
    say(socket, count === 1 ? 'one\n' : 'one\ntwo\n');
    run.status = count === 1 ? status : 'completed';
    if (count > 1) socket.close(1000);
  };
  expect(await follow(stream, {}, 1)).toEqual(whole('one\ntwo\n'));
});

test('does not believe a close that the run outlives', async () => {
  const followed = await follow((socket, count, run) => {
    say(socket, count === 1 ? 'plan\n' : 'plan\napply\n');
    if (count > 1) run.status = 'completed';
    socket.close(1000);
  });
  expect(followed).toEqual(whole('plan\napply\n'));
});

test('warns once about a stream that stays down, and follows the status', async () => {
  const followed = await follow((socket, count, run) => {
    if (count > 4) run.status = 'failed';
    socket.terminate();
  });
  expect(followed).toMatchObject({ status: 'failed', logComplete: false, warnings: [expect.stringContaining('down')] });
});

test('stops at an approval when asked to', async () => {
  const stream = (socket: WebSocket, _: number, run: { status: string }) => {
    say(answerPings(socket), 'plan\n');
    run.status = 'needs-approval';
  };
  expect(await follow(stream, { stopAtApproval: true })).toEqual({ ...whole('plan\n'), status: 'needs-approval' });
});

test('times out on a status that it does not know', async () => {
  const followed = await follow((socket, _, run) => void (run.status = 'pondering'), { timeoutMs: 200 });
  expect(followed).toMatchObject({ timedOut: true, logComplete: false });
});

test('rejects when aborted, and when a callback throws', async () => {
  const controller = new AbortController();
  const stream = (socket: WebSocket) => say(socket, 'one\n');
  const onText = () => controller.abort(new Error('detached'));
  await expect(follow(stream, { signal: controller.signal, onText })).rejects.toThrow('detached');
  await expect(follow(stream, { onRun: () => Promise.reject(new Error('broken')) })).rejects.toThrow('broken');
});
