// What the schema cannot say about a target's `require` and `freeze`.
import { entryOf, follow, textOf, type Node, type Span } from '../yaml/read.js';
import { isZone, parseMoment } from './windows.js';

export interface Fault {
  at: Span;
  message: string;
}

export function itemsOf(owner: Node | undefined, name: string): Node[] {
  const list = follow(entryOf(owner, name)?.value);
  return list?.kind === 'list' ? list.items : [];
}

const valueOf = (owner: Node | undefined, name: string): Node | undefined => entryOf(owner, name)?.value;

export function promotionFaults(root: Node): Fault[] {
  const targets = itemsOf(root, 'targets');
  return targets.flatMap((target, index) => {
    const require = valueOf(target, 'require');
    return [
      ...itemsOf(target, 'freeze').flatMap(windowFaults),
      ...['appliers', 'approvers'].flatMap((name) => itemsOf(require, name)).flatMap(personFaults),
      ...afterFaults(target, valueOf(valueOf(require, 'after'), 'env'), targets.slice(0, index)),
    ];
  });
}

function windowFaults(window: Node): Fault[] {
  const [from, to, zoneAt] = ['from', 'to', 'zone'].map((name) => valueOf(window, name));
  const zone = textOf(zoneAt);
  if (zoneAt && zone !== undefined && !isZone(zone)) {
    return [{ at: zoneAt, message: `\`${zone}\` is not a time zone. Write a name such as Europe/Berlin, or UTC.` }];
  }
  if (!from || !to) return [];
  const [start, end] = [parseMoment(textOf(from) ?? '', { zone }), parseMoment(textOf(to) ?? '', { end: true, zone })];
  if (!start || !end) {
    const at = start ? to : from;
    return [
      {
        at,
        message: `\`${textOf(at) ?? ''}\` is not a time. Write one such as "Fri 16:00", "22:00" or "2027-01-31 08:00".`,
      },
    ];
  }
  if (start.kind !== end.kind) {
    return [
      {
        at: to,
        message: '`from` and `to` must both be dates, both be a weekday with a time, or both be a time alone.',
      },
    ];
  }
  const empty = start.kind === 'dated' ? end.at <= start.at : end.at === start.at;
  return empty ? [{ at: to, message: 'This window covers no time. Make `to` later than `from`.' }] : [];
}

function personFaults(at: Node): Fault[] {
  if (/^@?[\w-]+(\/[\w.-]+|\[bot\])?$/.test(textOf(at) ?? 'not-text')) return [];
  return [{ at, message: `\`${textOf(at)}\` is neither a GitHub login nor a team such as "@acme/platform".` }];
}

function afterFaults(target: Node, at: Node | undefined, earlier: Node[]): Fault[] {
  const name = textOf(at);
  if (!at || !name) return [];
  const text = (owner: Node, key: string): string | undefined => textOf(valueOf(owner, key));
  const found = earlier.filter(
    (other) =>
      text(other, 'branch') === text(target, 'branch') &&
      [text(other, 'env'), `${text(other, 'stack')}/${text(other, 'env')}`].includes(name),
  );
  if (found.length === 1 || found.some((other) => text(other, 'stack') === text(target, 'stack'))) return [];
  const problem =
    found.length > 1
      ? 'names several targets. Write it as stack/env'
      : 'is not an earlier target of the same branch. List that target above this one';
  return [{ at, message: `\`${name}\` ${problem}.` }];
}
