import { setFlagsFromString } from 'node:v8';
import { messageOf, UsageError } from '../failure.js';
import { withoutCodes } from './lines.js';
import { keepRealAddresses, type Addresses } from './real-address.js';
import { inlineSecrets } from './redaction/assignments.js';
import { knownSecrets, rememberedSecrets } from './redaction/known.js';
import { isKeyword } from './redaction/ordinary.js';
import { pairLines } from './redaction/pairs.js';
import { resourceReader } from './redaction/resources.js';
import { privateKeys, secretShapes } from './redaction/shapes.js';
import { hide, matchesOf } from './redaction/spans.js';
import { namedValues } from './redaction/structures.js';

export { isSecret } from './redaction/judge.js';
export { isSecretName } from './redaction/names.js';
export { MASK } from './redaction/spans.js';

export interface Redactor {
  /** The text without secrets, and without the colour codes and control characters that could split one. */
  text(text: string): string;
  /** A copy of JSON-like data, such as a flow's result, with every free text in it redacted. */
  data<T>(value: T): T;
  /** A redactor that also hides these values. The `ordinary` ones are not looked for as the parts of a secret. */
  with(secrets: string[], ordinary?: string[]): Redactor;
  /** Redacts plain lines as they come. Each is emitted once, in order and with its tag, at the latest by `end`. */
  lines<Tag>(emit: (line: string, tag: Tag) => void): RedactedLines<Tag>;
}

export interface RedactedLines<Tag> {
  write(line: string, tag: Tag): void;
  end(): void;
  /** The generated secrets that the lines have shown so far. Each is hidden from there on, wherever it is used. */
  generated: readonly string[];
}

/** Fields that hold one of our own words or a commit. A secret that equals one must not change what a result means. */
const FIXED = new Set(['flow', 'status', 'phase', 'outcome', 'action', 'severity', 'kind', 'change', 'rule', 'sha']);
/** Fields whose keys are the user's. */
const RECORDS = new Set(['cell', 'versions']);

/**
 * Hides `secrets`, matches of the regular expressions in `patterns`, and whatever looks like a secret. A boolean or one
 * of Terraform's own words is not looked for, even among `secrets`.
 */
export function createRedactor({
  secrets = [],
  patterns = [],
  ordinary = [],
}: { secrets?: string[]; patterns?: string[]; ordinary?: string[] } = {}): Redactor {
  const known = knownSecrets(
    secrets.filter((secret) => !isKeyword(secret)),
    new Set(ordinary),
  );
  const own = patterns.map(compile);

  function lines<Tag>(emit: (line: string, tag: Tag) => void): RedactedLines<Tag> {
    const resources = resourceReader();
    const [keys, named, remembered] = [privateKeys(), namedValues(resources.suspicionOf), rememberedSecrets()];
    const stream = pairLines<Tag>((paired) => {
      const { text: line, entry, tag } = paired;
      if (!line) return emit(line, tag);
      const generated = resources.read(line, entry);
      for (const span of generated) remembered.add(line.slice(...span));
      const matches = own.flatMap((pattern) => matchesOf(line, pattern));
      const byValue = known(line).concat(remembered.find(line), secretShapes(line), keys(line), matches);
      const byName = named(paired).filter((span) => !resources.isOwnKey(line.slice(...span)));
      emit(hide(line, byValue.concat(generated, byName, inlineSecrets(line, entry))), tag);
    });
    return { ...stream, generated: remembered.values };
  }

  function text(input: string): string {
    const output: string[] = [];
    const stream = lines<undefined>((line) => output.push(line));
    for (const line of withoutCodes(input).split('\n')) stream.write(line, undefined);
    stream.end();
    return output.join('\n');
  }

  function copy(value: unknown, field = ''): unknown {
    if (typeof value === 'string') return FIXED.has(field) && /^[a-z0-9-]+$/.test(value) ? value : text(value);
    if (Array.isArray(value)) return value.map((item) => copy(item));
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
    const copied = Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, copy(item, RECORDS.has(field) ? '' : key)]),
    );
    if (isChange(value) && isChange(copied)) keepRealAddresses(copied, value);
    return copied;
  }

  return {
    text,
    lines,
    data: <T>(value: T) => copy(value) as T,
    with: (more, plain = []) =>
      createRedactor({ secrets: [...secrets, ...more], patterns, ordinary: [...ordinary, ...plain] }),
  };
}

function isChange(value: object): value is Addresses {
  return 'action' in value && 'address' in value && typeof value.address === 'string';
}

function compile(pattern: string): RegExp {
  // With this, V8 moves a match that backtracks out of hand to its linear engine. Results stay the same.
  setFlagsFromString('--enable-experimental-regexp-engine-on-excessive-backtracks');
  try {
    return new RegExp(pattern, 'g');
  } catch (error) {
    throw new UsageError(`A redact pattern cannot be used. ${messageOf(error)}. Correct or remove it.`);
  }
}
