import { entriesOf, follow, isNull, type Node } from '../yaml/read.js';
import type { WrittenSettings } from './defaults.js';

// Paths are those of the file, with `*` for an index or a name of the user's.

const USER_NAMES = new Set(['lint.rules', 'tests.modules', 'tests.modules.*.matrix']);
const DURATION = /^timeouts\.|^drift\.|\.(timeout|soak)$/;
const NUMBER = /\.(max_destroy|concurrency|approvals)$/;
const BOOLEAN = /^format\.|\.(plan_pull_requests|launch|labels|require|real_resources|plan_only|init|allow_skips)$/;
const SECONDS_IN: Record<string, number> = { h: 3600, m: 60, s: 1 };

export interface Duration {
  path: string;
  node: Node;
  seconds: number;
}

/** The tree as data for the schema to check. A key with no value is absent. */
export function toData(written: Node): unknown {
  const node = follow(written);
  if (node.kind === 'scalar') return node.value;
  if (node.kind === 'list') return node.items.map(toData);
  return Object.fromEntries(
    entriesOf(node).flatMap(({ name, value }) => (isNull(value) ? [] : [[name, toData(value)]])),
  );
}

/** The tree in the shape of `Settings`, which holds only if the schema passes it. Names keep their spelling. */
export function convert(root: Node): { written: WrittenSettings; durations: Duration[] } {
  const durations: Duration[] = [];
  const read = (written: Node, path: string): unknown => {
    const node = follow(written);
    if (node.kind === 'list') return node.items.map((item) => read(item, `${path}.*`));
    if (node.kind === 'map') {
      const entries = entriesOf(node).filter(({ value }) => !isNull(value));
      return Object.fromEntries(
        entries.map(({ name, value }) =>
          USER_NAMES.has(path)
            ? [name, read(value, `${path}.*`)]
            : [camel(name), read(value, path ? `${path}.${name}` : name)],
        ),
      );
    }
    if (!DURATION.test(path)) return NUMBER.test(path) || BOOLEAN.test(path) ? node.value : node.text;
    const seconds = typeof node.value === 'number' ? node.value : secondsOf(node.text);
    durations.push({ path, node, seconds });
    return seconds;
  };
  return { written: read(root, '') as WrittenSettings, durations };
}

function secondsOf(text: string): number {
  const parts = [...text.matchAll(/([\d.]+)([hms]?)/g)];
  return parts.reduce((sum, [, amount, unit = '']) => sum + Number(amount) * (SECONDS_IN[unit] ?? 1), 0);
}

function camel(name: string): string {
  return name.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase());
}
