// The operator's file of what each repository may do in Nullstone, whatever its own settings say.
import { readFileSync } from 'node:fs';
import picomatch from 'picomatch';
import { isMap, isScalar, isSeq, LineCounter, parseDocument, type Node } from 'yaml';
import { messageOf, UsageError } from '../src/failure.js';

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
const EXAMPLE = 'acme/shop: { org: acme, targets: ["primary/*"], modules: ["acme/api-*"] }';

/** Throws a `UsageError` that names the line of the first fault. */
export function readGrants(file: string): Grants {
  const entries = parseEntries(file, textOf(file));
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

function textOf(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    throw new UsageError(`Cannot read GRANTS_FILE (${messageOf(error)}).`);
  }
}

function parseEntries(file: string, text: string): Entry[] {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, schema: 'failsafe' });
  const faultAt = (offset: number, message: string): UsageError =>
    new UsageError(`GRANTS_FILE ${file}:${lineCounter.linePos(offset).line}: ${message}`);
  const fault = (node: unknown, message: string): UsageError =>
    faultAt((node as Node | null)?.range?.[0] ?? 0, message);
  const valueOf = (node: unknown): string => (isScalar(node) ? String(node.value) : '');
  const pattern = (node: unknown, form: string): string => {
    if (PAIR.test(valueOf(node))) return valueOf(node);
    throw fault(node, `Expected a name or a pattern of the form ${form}.`);
  };

  const [syntax] = document.errors;
  if (syntax) throw faultAt(syntax.pos[0], `${syntax.message}. Quote a pattern that starts with "*".`);
  if (!isMap(document.contents)) throw fault(document.contents, `Expected entries such as ${EXAMPLE}`);
  return document.contents.items.map(({ key, value }) => {
    const entry: Entry = { repository: pattern(key, 'owner/repository'), org: '', targets: [], modules: [] };
    if (!isMap(value)) throw fault(key, `Expected an entry such as ${EXAMPLE}`);
    for (const field of value.items) {
      const name = valueOf(field.key);
      if (name === 'org') entry.org = valueOf(field.value);
      else if (name !== 'targets' && name !== 'modules')
        throw fault(field.key, `${JSON.stringify(name)} is not a field. The fields are org, targets and modules.`);
      else if (!isSeq(field.value)) throw fault(field.key, `${name} must be a list.`);
      else entry[name] = field.value.items.map((item) => pattern(item, name === 'targets' ? 'stack/env' : 'org/name'));
    }
    if (!/^\w[\w.-]*$/.test(entry.org))
      throw fault(key, 'The entry needs org, the name of one Nullstone organization.');
    return entry;
  });
}
