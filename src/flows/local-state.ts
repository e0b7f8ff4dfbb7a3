import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Journal, Lock } from './context.js';

/** A journal for one process at a time: in `file` when given, else in memory only. */
export function localJournal(file?: string): Journal {
  const stored = file && existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as [string, unknown][]) : [];
  const values = new Map(stored);
  const save = (): void => {
    if (!file) return;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(`${file}.new`, JSON.stringify([...values]), { mode: 0o600, flush: true });
    renameSync(`${file}.new`, file);
  };
  return {
    get: async <T>(key: string) => structuredClone(values.get(key)) as T | undefined,
    async set(key, value) {
      values.set(key, structuredClone(value));
      save();
    },
    async delete(key) {
      if (values.delete(key)) save();
    },
    keys: async (prefix) => [...values.keys()].filter((key) => key.startsWith(prefix)),
  };
}

/** Locks within one process, granted in the order asked. */
export function localLock(): Lock {
  const queues = new Map<string, (() => void)[]>();
  return (key, signal) =>
    new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const queue = queues.get(key) ?? [];
      queues.set(key, queue);
      const giveUp = (): void => {
        queue.splice(queue.indexOf(grant), 1);
        reject(signal.reason as Error);
      };
      const release = async (): Promise<void> => {
        if (queue[0] !== grant) return;
        queue.shift();
        if (queue.length === 0) queues.delete(key);
        else queue[0]();
      };
      const grant = (): void => {
        signal.removeEventListener('abort', giveUp);
        resolve(release);
      };
      signal.addEventListener('abort', giveUp, { once: true });
      if (queue.push(grant) === 1) grant();
    });
}
