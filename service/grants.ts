// The operator's file of what each repository may do in Nullstone, whatever its own settings say.
import { readFileSync } from 'node:fs';
import picomatch from 'picomatch';
import { messageOf, UsageError } from '../src/failure.js';
import { spanAt } from '../src/yaml/decode.js';
import { entriesOf, follow, readYaml, textOf, type Node, type Span } from '../src/yaml/read.js';
import { SPECIAL_SPACE_MESSAGE } from '../src/yaml/syntax/slips.js';

/** What one repository may do in one organization. */
export interface Grant {
  /** `name` is `stack/env`. */
  hasTarget(name: string): boolean;
  /** `name` is `org/name`. */
  hasModule(name: string): boolean;
}

/** Undefined where no entry gives the repository anything in that organization. */
export type Grants = (repository: string, org: string) => Grant | undefined;

interface Entry {
  repository: string;
  org: string;
  targets: string[];
  modules: string[];
}

const PAIR = /^[^/!\s][^/\s]*\/[^/\s]+$/;
/** No name has one, so outside a comment it is a slip, also where YAML can read it. */
const SPECIAL_SPACE = /^[^#\r\n]*?[\u00a0\u2000-\u200b\u202f\u3000]/m;
const EXAMPLE = 'acme/shop: { org: acme, targets: ["primary/*"], modules: ["acme/api-*"] }';

/** Throws a `UsageError` that names the line of the first fault. */
export function readGrants(file: string): Grants {
  const entries = parseEntries(file, bytesOf(file));
  return (repository, org) => {
    // GitHub ignores case in its names. Nullstone is not known to.
    const matching = entries.filter(
      (entry) => entry.org === org && picomatch.isMatch(repository, entry.repository, { nocase: true, dot: true }),
    );
    const lists = (field: 'targets' | 'modules') => (name: string) =>
      matching.some((entry) => picomatch.isMatch(name, entry[field], { dot: true }));
    return matching.length > 0 ? { hasTarget: lists('targets'), hasModule: lists('modules') } : undefined;
  };
}

function bytesOf(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw new UsageError(`Cannot read GRANTS_FILE (${messageOf(error)}).`);
  }
}

/** Read as the settings are, so that the same slips get the same messages. */
function parseEntries(file: string, bytes: Buffer): Entry[] {
  const { root, diagnostics, nextDocument, text } = readYaml(file, bytes);
  const fault = (at: Partial<Pick<Span, 'line'>> | undefined, message: string): UsageError =>
    new UsageError(`GRANTS_FILE ${file}:${at?.line ?? 1}: ${message}`);
  const pattern = (node: Node, form: string): string => {
    const value = textOf(node) ?? '';
    if (PAIR.test(value)) return value;
    throw fault(node, `Expected a name or a pattern of the form ${form}.`);
  };

  const unreadable = diagnostics.find(({ rule }) => rule !== 'empty-file');
  const special = SPECIAL_SPACE.exec(text);
  if (special) throw fault(spanAt(text, special.index), SPECIAL_SPACE_MESSAGE);
  if (unreadable) {
    const { line = 1, column = 1, message } = unreadable;
    const written = text.split(/\r\n?|\n/)[line - 1] ?? '';
    const atStar = written.slice(Math.max(column - 2, 0), column).includes('*');
    throw fault(unreadable, atStar ? 'Quote a pattern that starts with "*".' : message);
  }
  if (nextDocument) throw fault(nextDocument, 'The grants are one YAML document. Remove the --- above this line.');
  if (root?.kind !== 'map') throw fault(root, `Expected entries such as ${EXAMPLE}`);
  return entriesOf(root).map(({ key, value }) => {
    const entry: Entry = { repository: pattern(key, 'owner/repository'), org: '', targets: [], modules: [] };
    if (follow(value).kind !== 'map') throw fault(key, `Expected an entry such as ${EXAMPLE}`);
    for (const field of entriesOf(value)) {
      const { name } = field;
      const list = follow(field.value);
      if (name === 'org') entry.org = textOf(field.value) ?? '';
      else if (name !== 'targets' && name !== 'modules')
        throw fault(field.key, `${JSON.stringify(name)} is not a field. The fields are org, targets and modules.`);
      else if (list.kind !== 'list') throw fault(field.key, `${name} must be a list.`);
      else entry[name] = list.items.map((item) => pattern(item, name === 'targets' ? 'stack/env' : 'org/name'));
    }
    if (!/^\w[\w.-]*$/.test(entry.org))
      throw fault(key, 'The entry needs org, the name of one Nullstone organization.');
    return entry;
  });
}
