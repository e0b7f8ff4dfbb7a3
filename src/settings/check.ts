import type { ErrorObject, ValidateFunction } from 'ajv';
import { entryOf, follow, textOf, type Node } from '../yaml/read.js';
import { didYouMean } from '../did-you-mean.js';
import { canMatch } from '../plan/policy.js';
import { itemsOf, promotionFaults, type Fault } from './check-promotion.js';
import { convert, toData, type Duration } from './convert.js';
import type { WrittenSettings } from './defaults.js';
import generated from './validate.generated.js';

const MOST_FAULTS = 100;
const WEEK = 7 * 24 * 3600;
const KINDS: Record<string, string> = {
  object: 'a map',
  array: 'a list',
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
};

/** What is wrong with a settings file. `written` may be used only when nothing is. */
export function checkSettings(root: Node): { written: WrittenSettings; faults: Fault[] } {
  const validate = generated as unknown as ValidateFunction;
  const errors = validate(toData(root))
    ? []
    : (validate.errors ?? []).filter(({ keyword }) => !/^(if|propertyNames)$/.test(keyword));
  const schemaFaults = errors.slice(0, MOST_FAULTS).map((error) => explain(root, error));
  const { written, durations } = convert(root);
  const reported = new Set(schemaFaults.map(({ at }) => at));
  const others = [
    ...repeatedTargets(root),
    ...badPatterns(root),
    ...uselessProtections(root),
    ...promotionFaults(root),
    ...durations.flatMap(outOfRange),
  ];
  const faults = [...schemaFaults, ...others.filter(({ at }) => !reported.has(at))];
  return { written, faults: faults.sort((a, b) => a.at.start - b.at.start).slice(0, MOST_FAULTS) };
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

function repeatedTargets(root: Node): Fault[] {
  const lines = new Map<string, number>();
  return itemsOf(root, 'targets').flatMap((at) => {
    const [stack, env] = ['stack', 'env'].map((name) => textOf(entryOf(at, name)?.value));
    const first = lines.get(`${stack}\n${env}`);
    if (first === undefined) lines.set(`${stack}\n${env}`, at.line);
    if (first === undefined || !stack || !env) return [];
    const message = `The target on line ${first} already delivers to ${stack}/${env}, and two would undo each other. Remove one.`;
    return [{ at, message }];
  });
}

function badPatterns(root: Node): Fault[] {
  return itemsOf(root, 'redact').flatMap((at, index) => {
    try {
      new RegExp(textOf(at) ?? '');
      return [];
    } catch (error) {
      // The engine's message repeats the pattern, which may hold a secret. Its last part is the reason.
      const reason = String(error).split(': ').at(-1);
      return [{ at, message: `\`redact[${index}]\` is not a valid JavaScript regular expression: ${reason}.` }];
    }
  });
}

function uselessProtections(root: Node): Fault[] {
  return [root, ...itemsOf(root, 'targets')]
    .flatMap((owner) => entryOf(owner, 'policy')?.value ?? [])
    .flatMap((policy) => itemsOf(policy, 'protect'))
    .filter((at) => !canMatch(textOf(at) ?? '*'))
    .map((at) => ({
      at,
      message: `\`${textOf(at)}\` can match no resource address, so it would protect nothing. Write a type (aws_db_instance), an address (aws_db_instance.main), a module (module.db), or a pattern with *.`,
    }));
}

function outOfRange({ path, node, seconds }: Duration): Fault[] {
  if (seconds <= WEEK && (seconds > 0 || /^timeouts\.workspace$|\.soak$/.test(path))) return [];
  return [{ at: node, message: `\`${path}\` must be more than 0 and at most a week.` }];
}
