// Hides ordinary marked values in a plan's text, at the places where its JSON shows a copy.
import { isKeyword } from '../../plan/redaction/ordinary.js';
import { hide, MASK, matchesOf, occurrences, type Span } from '../../plan/redaction/spans.js';
import { BLOCK_START, landmarkOf, readHeading, readRemark } from '../../plan/wording.js';
import { isEmbeddable, type Occurrence } from './copies.js';
import { INSTANCE_KEY } from './slots.js';

export type Mask = (line: string) => string;

/** The start of one of a resource's own attributes or blocks, and of an output. */
const ATTRIBUTE = /^ {6}[-+~ ] ([\w-]+)(?: += | (?:"[^"]*" )?\{)/;
const OUTPUT = /^ {2}[-+~] (\S+) += /;
const PROGRESS = /^((?:[^ "]|"(?:[^"\\]|\\.)*")+)(?: \(deposed object \w+\))?: (?:Refreshing|Read|Preparing)/;
const UNCHANGED = /^ *# \(\d+ unchanged \w+ hidden\)$/;

function asWord(line: string, value: string): Span[] {
  return occurrences(line, value).filter(([start, end]) => !/\w/.test((line[start - 1] ?? '') + (line[end] ?? '')));
}

function inQuotes(line: string, value: string): Span[] {
  return occurrences(line, `"${value}"`).map(([start, end]) => [start + 1, end - 1]);
}

/**
 * Hides the values from a column on. A keyword counts only as a string, so `false` stays and `"false"` goes. Redaction
 * has run before, so a line with a mask in it may have moved, and is searched from its start.
 */
function maskOf(values: Iterable<string>, column = 0): Mask {
  return (line) => {
    const from = line.slice(0, column + MASK.length).includes(MASK) ? 0 : column;
    const spans = [...values].flatMap((value) =>
      (isEmbeddable(value) ? occurrences : isKeyword(value) ? inQuotes : asWord)(line, value),
    );
    return hide(
      line,
      spans.filter(([start]) => start >= from),
    );
  };
}

/** For text whose source is not known, such as a provider's warning. Addresses stay. */
export function proseMask(ordinary: ReadonlySet<string>, find = asWord): Mask {
  const values = [...ordinary].filter((value) => !isKeyword(value));
  return (text) => {
    const keys = matchesOf(text, INSTANCE_KEY);
    const spans = values.flatMap((value) => (isEmbeddable(value) ? find : inQuotes)(text, value));
    return hide(
      text,
      spans.filter(([start]) => text[start - 1] !== '.' && !keys.some(([from, to]) => start > from && start < to)),
    );
  };
}

/** What a plan's JSON tells of its ordinary marked values. */
export interface Traced {
  ordinary: ReadonlySet<string>;
  copies: Occurrence[];
  /** Of every resource and output. */
  addresses: ReadonlySet<string>;
}

/** One mask for each line of a plan's log. In a block that cannot be placed, every ordinary value is hidden. */
export function masksFor(lines: string[], { ordinary, copies, addresses }: Traced): Mask[] {
  const places = new Map<string, Set<string>>();
  for (const { slot, attribute, value } of copies) {
    for (const place of [slot.address, `${slot.address} ${attribute}`])
      places.set(place, (places.get(place) ?? new Set<string>()).add(value));
  }
  const copiedTo = (address: string, attribute?: string): Iterable<string> =>
    addresses.has(address) ? (places.get(attribute ? `${address} ${attribute}` : address) ?? []) : ordinary;
  const [inDiagnostic, elsewhere] = [proseMask(ordinary), proseMask(ordinary, inQuotes)];
  let section: 'resources' | 'outputs' | 'diagnostics' | undefined;
  let address = '';
  let attribute: string | undefined;

  return lines.map((line) => {
    const landmark = landmarkOf(line);
    if (landmark) section = landmark === 'outputs' ? 'outputs' : 'resources';
    else if (/^(?:│ )?(?:Warning|Error): /.test(line)) section = 'diagnostics';
    const progress = PROGRESS.exec(line)?.[1];
    if (progress) return maskOf(copiedTo(progress), addresses.has(progress) ? progress.length : 0);
    if (section === 'diagnostics') return inDiagnostic;
    if (BLOCK_START.test(line) || UNCHANGED.test(line)) return String;
    const remark = readRemark(line);
    if (remark) return remark.imported ? maskOf(copiedTo(address)) : String;

    const heading = readHeading(line);
    const [start = '', name] = (section === 'outputs' ? OUTPUT : ATTRIBUTE).exec(line) ?? [];
    if (heading) [address, attribute] = [heading.change?.address ?? heading.address, undefined];
    else if (name && section === 'outputs') [address, attribute] = [`output.${name}`, undefined];
    else if (name) attribute = name;
    else if (!line.startsWith('    ')) return elsewhere;
    return heading ? String : maskOf(copiedTo(address, attribute), name ? start.indexOf(name) + name.length : 0);
  });
}
