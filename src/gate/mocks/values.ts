// Made-up values that fit how a module uses them.
import { entriesOf, wordOf, type Expression } from '../../modules/hcl-body.js';
import { quoted, type Value } from './hcl-text.js';
import { newUsage, type Kind, type Usage } from './usage.js';

/** What a name says where the module's own use says nothing. */
const KINDS: [RegExp, Kind][] = [
  [/(?:^|_)(?:tags|labels|annotations|variables|vars|secrets|refs|metadata)$/, 'map'],
  [/^(?:is|has|enable|use)_|_enabled$/, 'bool'],
  [/(?:^|_)(?:port|count|size|days|seconds|order|cpu|memory)$|^(?:stack|block|env|app)_id$/, 'number'],
  [/(?:^|_)cidr(?:_block)?$/, 'cidr'],
  [/(?<!s|u|alia|dn|http|tl|aw|postgre|redi|ek|ec|km|rd|sq|sn|(?:^|_)o)s$/, 'list'],
];
/** Providers check the form of such values while they plan. */
const STRINGS: [RegExp, (label: string) => string][] = [
  [/(?:role|user)_arn$/, (label) => `arn:aws:iam::123456789012:role/${label}`],
  [/(?:^|_)arn$/, (label) => `arn:aws:mock:us-east-1:123456789012:${label}`],
  [/(?:^|_)ur[il]$/, (label) => `https://${label}.example.com`],
  [/(?:^|_)endpoint$/, (label) => `${label}.example.com:443`],
  [/(?:^|_)(?:host|hostname|fqdn|domain|domain_name)$/, (label) => `${label}.example.com`],
  [/(?:^|_)email$/, (label) => `${label}@example.com`],
  [/(?:^|_)region$/, () => 'us-east-1'],
  [/(?:^|_)runtime$/, () => 'python3.12'],
  [/account_id$/, () => '123456789012'],
];
const KIND_OF_TYPE: Record<string, Kind> = { number: 'number', bool: 'bool', list: 'list', set: 'list', map: 'map' };

/** A value for what the module reads as `name`. `type` is a variable's own, which beats any guess. */
export function madeUp(name: string, usage: Usage, type?: Expression, nth = 1): Value {
  const declared = type?.kind === 'call' ? type.name : wordOf(type);
  const [inner] = type?.kind === 'call' ? type.items : [];
  if (declared === 'optional') return madeUp(name, usage, inner, nth);
  if (declared === 'object') return madeUpObject(usage, entriesOf(inner));
  if (declared === 'tuple' && inner?.kind === 'tuple') return inner.items.map((item) => madeUp(name, newUsage(), item));

  const kind = KIND_OF_TYPE[declared ?? ''] ?? kindOf(name, usage, declared === 'string');
  if (kind === 'map') return new Map([...usage.fields].map(([key, field]) => [key, madeUp(key, field, inner)]));
  if (kind === 'list') {
    const element = usage.element ?? newUsage();
    const length = Math.max(usage.length, 2);
    return Array.from({ length }, (_, index) => madeUp(name.replace(/s$/, ''), element, inner, index + 1));
  }
  if (usage.example !== undefined) return usage.example;
  if (kind === 'number') return /port$/.test(name) ? '8080' : String(nth);
  if (kind === 'bool') return 'false';
  return quoted(madeUpText(name, kind, nth));
}

function madeUpObject(usage: Usage, attributes: [string, Expression][]): Value {
  const wanted = attributes.filter(
    ([key, type]) => type.kind !== 'call' || type.name !== 'optional' || (usage.fields.has(key) && !type.items[1]),
  );
  return new Map(wanted.map(([key, type]) => [key, madeUp(key, usage.fields.get(key) ?? newUsage(), type)]));
}

function kindOf(name: string, usage: Usage, isString: boolean): Kind | undefined {
  const used = usage.fields.size > 0 ? 'map' : usage.element ? 'list' : usage.kind;
  const kind = used ?? (usage.example ? undefined : KINDS.find(([pattern]) => pattern.test(name.toLowerCase()))?.[1]);
  return isString && (kind === 'map' || kind === 'list') ? undefined : kind;
}

function madeUpText(name: string, kind: Kind | undefined, nth: number): string {
  if (kind === 'json') return '{}';
  if (kind === 'cidr') return `10.${nth}.0.0/16`;
  const words = name.toLowerCase();
  const label = ['mock', ...(words.match(/[a-z\d]+/g) ?? []), ...(nth > 1 ? [nth] : [])].join('-');
  if (kind === 'base64') return Buffer.from(label).toString('base64');
  return STRINGS.find(([pattern]) => pattern.test(words))?.[1](label) ?? label;
}
