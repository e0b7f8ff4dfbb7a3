// The one comparison of two interfaces. The review, `diff`, the release number and `outdated` all use it.
import { parseType, type TerraformType } from './terraform-type.js';
import { FILLED_BY_PLATFORM, type InterfaceChange, type ModuleInterface } from './module.js';

/** What a change asks of a module's users. `breaking` may need work, `additive` offers something, `none` does neither. */
export type Impact = 'breaking' | 'additive' | 'none';

export interface Comparison {
  /** No detail shows a variable's default, which may be a secret. */
  changes: InterfaceChange[];
  /** Those of `changes` that remove or retype something, or require something new. */
  breaking: InterfaceChange[];
  impact: Impact;
}

type Variable = ModuleInterface['variables'][string];
type Connection = ModuleInterface['connections'][string];
type Output = NonNullable<ModuleInterface['outputs']>[string];

/** One way in which an entry differs, such as `number -> string`. */
type Difference = [detail: string, impact: Impact];

interface Kind<Entry> {
  name: InterfaceChange['kind'];
  traits(entry: Entry): (string | false | undefined)[];
  mustBeSet(entry: Entry, name: string): boolean;
  differences(old: Entry, next: Entry, name: string): (Difference | false)[];
}

export const NO_INTERFACE: ModuleInterface = { variables: {}, connections: {}, outputs: {} };

export function compareInterfaces(before: ModuleInterface, after: ModuleInterface): Comparison {
  const judged = [
    ...compareEntries(VARIABLE, before.variables, after.variables),
    ...compareEntries(CONNECTION, before.connections, after.connections),
    ...(before.outputs && after.outputs ? compareEntries(OUTPUT, before.outputs, after.outputs) : []),
  ];
  return {
    changes: judged.map(([change]) => change),
    breaking: judged.flatMap(([change, impact]) => (impact === 'breaking' ? change : [])),
    impact: worst(judged.map(([, impact]) => impact)),
  };
}

function compareEntries<Entry>(
  kind: Kind<Entry>,
  before: Record<string, Entry>,
  after: Record<string, Entry>,
): [InterfaceChange, Impact][] {
  const [olds, nexts] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  return [...new Set([...olds.keys(), ...nexts.keys()])].sort().flatMap((name): [InterfaceChange, Impact][] => {
    const [old, next] = [olds.get(name), nexts.get(name)];
    const named = (change: InterfaceChange['change'], details: (string | false | undefined)[]): InterfaceChange => ({
      kind: kind.name,
      name,
      change,
      detail: details.filter(Boolean).join(', '),
    });
    if (!next) return [[named('removed', kind.traits(old!)), 'breaking']];
    if (!old) return [[named('added', kind.traits(next)), kind.mustBeSet(next, name) ? 'breaking' : 'additive']];
    const found = kind.differences(old, next, name).filter((difference) => difference !== false);
    const [details, impacts] = [found.map(([detail]) => detail), found.map(([, impact]) => impact)];
    return found.length > 0 ? [[named('changed', details), worst(impacts)]] : [];
  });
}

const VARIABLE: Kind<Variable> = {
  name: 'variable',
  traits: (variable) => [typeText(variable.type), need(isRequired(variable)), variable.sensitive && 'sensitive'],
  mustBeSet: (variable, name) => isRequired(variable) !== false && !FILLED_BY_PLATFORM.has(name),
  differences(old, next, name) {
    const [was, is] = [isRequired(old), isRequired(next)];
    const hasOtherDefault = sortedJson(old.default) !== sortedJson(next.default);
    const changesNeed = was !== undefined && (is === undefined ? hasOtherDefault : was !== is);
    return [
      retyping(old.type, next.type, 'taken'),
      changesNeed && [`${need(was)} -> ${need(is ?? true)}`, VARIABLE.mustBeSet(next, name) ? 'breaking' : 'none'],
      sensitivity(old, next),
      !changesNeed && hasOtherDefault && ['new default', 'none'],
    ];
  },
};

const CONNECTION: Kind<Connection> = {
  name: 'connection',
  traits: ({ contract, optional }) => [contract, need(!optional)],
  mustBeSet: ({ optional }) => !optional,
  differences: (old, next) => [
    old.contract !== next.contract && [`${old.contract} -> ${next.contract}`, 'breaking'],
    !old.optional !== !next.optional && [
      `${need(!old.optional)} -> ${need(!next.optional)}`,
      next.optional ? 'none' : 'breaking',
    ],
  ],
};

const OUTPUT: Kind<Output> = {
  name: 'output',
  traits: (output) => [declaredType(output), output.sensitive && 'sensitive'],
  mustBeSet: () => false,
  differences(old, next) {
    const [was, is] = [declaredType(old), declaredType(next)];
    return [was !== undefined && is !== undefined && retyping(was, is, 'given'), sensitivity(old, next)];
  },
};

const need = (required: boolean | undefined): string =>
  required === undefined ? '' : required ? 'required' : 'optional';

/** Undefined where that cannot be told, because the registry shows a missing default and `default = null` alike. */
const isRequired = (variable: Variable): boolean | undefined =>
  variable.required ?? (variable.default == null ? undefined : false);

/** The registry writes `unknown` for an output whose description names no type. */
const declaredType = ({ type }: Output): string | undefined => (type && type !== 'unknown' ? type : undefined);

const worst = (impacts: Impact[]): Impact =>
  (['breaking', 'additive'] as const).find((impact) => impacts.includes(impact)) ?? 'none';

function sensitivity(old: { sensitive?: boolean }, next: { sensitive?: boolean }): Difference | false {
  return !old.sensitive !== !next.sensitive && [next.sensitive ? 'now sensitive' : 'no longer sensitive', 'none'];
}

/** A type on one line, without its comments. */
function typeText(type = ''): string {
  const text = type.replace(/("(?:[^"\\]|\\.)*")|(?:#|\/\/).*|\/\*[^]*?\*\//g, '$1');
  return text.replace(/\s+/g, ' ').trim() || 'any';
}

/** Whether a module takes a value of the type, or gives one. */
type Role = 'taken' | 'given';

function retyping(old: string, next: string, role: Role): Difference | false {
  const [was, is] = [typeText(old), typeText(next)];
  const bare = (text: string): string => text.replace(/[\s,]/g, '');
  if (bare(was) === bare(is)) return false;
  const [before, after] = [parseType(old), parseType(next)];
  // What cannot be read comes back as `any`, so two types that have it may differ in what was not read.
  const isRead = (type: TerraformType, text: string): boolean => !hasAny(type) || /\bany\b/.test(text);
  return [`${was} -> ${is}`, isRead(before, was) && isRead(after, is) ? impactOfType(before, after, role) : 'breaking'];
}

function hasAny(type: TerraformType): boolean {
  return type.kind === 'any' || ('element' in type && type.element.kind === 'any');
}

/** An object keeps its type when its attributes are reordered or get other defaults, and may gain those that nobody must set. */
function impactOfType(old: TerraformType, next: TerraformType, role: Role): Impact {
  if (old.kind !== next.kind) return 'breaking';
  if ('element' in old && 'element' in next) return impactOfType(old.element, next.element, role);
  if ('elements' in old && 'elements' in next) {
    if (old.elements.length !== next.elements.length) return 'breaking';
    return worst(old.elements.map((element, index) => impactOfType(element, next.elements[index]!, role)));
  }
  if (!('attributes' in old && 'attributes' in next)) return 'none';
  return worst(
    [...new Set([...old.attributes.keys(), ...next.attributes.keys()])].map((name) => {
      const [was, is] = [old.attributes.get(name), next.attributes.get(name)];
      if (!is || (role === 'taken' && !is.optional && (was?.optional ?? true))) return 'breaking';
      return was ? impactOfType(was.type, is.type, role) : 'additive';
    }),
  );
}

function sortedJson(value: unknown): string {
  return JSON.stringify(value ?? null, (_, inner: unknown) =>
    typeof inner === 'object' && inner !== null && !Array.isArray(inner)
      ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1)))
      : inner,
  );
}
