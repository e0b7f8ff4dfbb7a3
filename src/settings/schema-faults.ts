import type { ErrorObject, ValidateFunction } from 'ajv';
import { didYouMean } from '../did-you-mean.js';
import { entryOf, follow, type Node } from '../yaml/nodes.js';
import type { Fault } from './check-promotion.js';
import generated from './validate.generated.js';

const KINDS: Record<string, string> = {
  object: 'a map',
  array: 'a list',
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
};

/** The first `most` places where `data`, which `root` was read as, departs from the schema. */
export function schemaFaults(root: Node, data: unknown, most: number): Fault[] {
  const validate = generated as unknown as ValidateFunction;
  const errors = validate(data)
    ? []
    : (validate.errors ?? []).filter(({ keyword }) => !/^(if|propertyNames)$/.test(keyword));
  return errors.slice(0, most).map((error) => explain(root, error));
}

function explain(root: Node, { instancePath, keyword, params, parentSchema, data, propertyName }: ErrorObject): Fault {
  let [at, path] = [root, ''];
  for (const step of instancePath.split('/').slice(1)) {
    const name = step.replaceAll('~1', '/').replaceAll('~0', '~');
    const node = follow(at);
    at = (node.kind === 'list' ? node.items[Number(name)] : entryOf(node, name)?.value) ?? at;
    path += node.kind === 'list' ? `[${name}]` : `${path && '.'}${name}`;
  }
  const subject = path ? `\`${path}\`` : 'The file';
  const schema = parentSchema as { properties?: object; type?: string | string[]; enum?: string[]; minimum?: number };
  const types = [schema.type ?? []].flat();
  if (keyword === 'additionalProperties') {
    const name = String(params.additionalProperty);
    const known = Object.keys(schema.properties ?? {});
    const advice = hint(name, known) || ` The settings there are ${known.join(', ')}.`;
    return { at: entryOf(at, name)?.key ?? at, message: `${subject} has no setting \`${name}\`.${advice}` };
  }
  if (propertyName !== undefined) {
    const message = `A name in ${subject} is letters, digits, _ and -, and starts with a letter or _. Rename it.`;
    return { at: entryOf(at, propertyName)?.key ?? at, message };
  }
  const must = (what: string, advice = ''): Fault => ({ at, message: `${subject} must ${what}.${advice}` });
  if (keyword === 'required') return must(`have \`${String(params.missingProperty)}\``);
  if (schema.enum)
    return must(`be one of ${schema.enum.join(', ')}`, hint(typeof data === 'string' ? data : '', schema.enum));
  if (types.includes('string') && schema.minimum === 0) return must('be seconds, or a time such as 90s, 5m or 1h30m');
  if (keyword === 'minimum') return must(`be at least ${schema.minimum}`);
  if (keyword !== 'type') return must('not be empty');
  return must(`be ${(types.includes('string') ? ['string'] : types).map((type) => KINDS[type]).join(', or ')}`);
}

function hint(word: string, candidates: string[]): string {
  const meant = didYouMean(word, candidates);
  return meant ? ` Did you mean \`${meant}\`?` : '';
}
