// Which values an expression puts through a function that changes their text, as `upper` and `substr` do.
import { referencesIn, targetOf, type Reference } from '../../modules/hcl-names.js';
import { PASSES_ON, type Code, type ModuleCode } from './module-code.js';

/** A value that an expression reads. */
export interface Read {
  node: string;
  /** What it reads of the node. All of it where there are none. */
  attributes: string[];
  /** It goes through `nonsensitive` on the way. */
  unmarked: boolean;
}

type Way = Omit<Read, 'node'> & { altered: boolean };

/** These give their argument back, so that an attribute of the result is one of the argument. */
const TRANSPARENT = new Set('( try one sensitive nonsensitive'.split(' '));
/** These put a text elsewhere and leave it whole, so that a search finds it there. */
const KEEPING = new Set([
  ...TRANSPARENT,
  ...'[ { coalesce coalescelist compact concat distinct element flatten lookup merge slice sort values zipmap'.split(
    ' ',
  ),
  ...'tolist tomap toset tostring join jsonencode trimspace chomp'.split(' '),
]);
/** What these give does not show the text that went in. */
const DISCARDING = /^(?:keys|length|can|contains|strcontains|startswith|endswith|md5|bcrypt|(?:base64)?sha\d+)$/;
const LOOP = /\bfor\s+([\w-]+)(?:\s*,\s*([\w-]+))?\s+in\b/g;
const MAX_ATTRIBUTES = 16;

const alters = ({ within }: Reference): boolean => within.some((name) => !KEEPING.has(name));
const isDiscarded = ({ within }: Reference): boolean => within.some((name) => DISCARDING.test(name));

/** The search goes through locals, variables and outputs, and gives those too. A function that is not known alters. */
export function alteredBy(code: ModuleCode, node: string, attribute: string): Read[] {
  const found: Read[] = [];
  const seen = new Set<string>();
  const start: Way = { attributes: [], unmarked: false, altered: false };
  const pending: (Code & Way)[] = (code.of(node, attribute) ?? []).map((one) => ({ ...one, ...start }));
  for (const { prefix, text, ...outer } of pending) {
    const references = referencesIn(text).filter((reference) => !isDiscarded(reference));
    const altersItems = references.some((reference) => alters(reference) && isItem(reference, text));
    for (const reference of references) {
      const { within } = reference;
      const { name, attributes } = sourceOf(reference);
      const way: Way = {
        attributes: within.every((one) => TRANSPARENT.has(one)) ? [...attributes, ...outer.attributes] : attributes,
        unmarked: outer.unmarked || within.includes('nonsensitive'),
        altered: outer.altered || altersItems || alters(reference),
      };
      const source = prefix + name;
      const key = JSON.stringify([source, way]);
      // The tool refuses locals that refer to each other, but here they would make the attributes grow without end.
      if (seen.has(key) || way.attributes.length > MAX_ATTRIBUTES) continue;
      seen.add(key);
      if (way.altered) found.push({ node: source, attributes: way.attributes, unmarked: way.unmarked });
      if (PASSES_ON.test(source)) pending.push(...(code.of(source) ?? []).map((one) => ({ ...one, ...way })));
    }
  }
  return found;
}

/** Whether it is the item of a `for`, a `for_each` or a dynamic block, which may come from anything else in `text`. */
function isItem({ steps: [first, second = ''] }: Reference, text: string): boolean {
  const declared = [...text.matchAll(LOOP)].flatMap(([, ...names]) => names);
  return declared.includes(first ?? '') || (['key', 'value'].includes(second) && first !== 'var' && first !== 'local');
}

/** As `targetOf`, but an attribute of a module's call is that module's output. */
function sourceOf(reference: Reference): ReturnType<typeof targetOf> {
  const target = targetOf(reference);
  const [output, ...attributes] = target.attributes;
  return target.name.startsWith('module.') && output ? { name: `${target.name}.output.${output}`, attributes } : target;
}
