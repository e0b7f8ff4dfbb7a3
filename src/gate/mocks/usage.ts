// How a module uses the values that a test has to make up: which fields it reads, and what it takes each for.
import { blocksOf, type Block, type Body, type Expression } from '../../modules/hcl-body.js';

export type Kind = 'list' | 'map' | 'number' | 'bool' | 'json' | 'base64' | 'cidr';

export interface Usage {
  fields: Map<string, Usage>;
  /** How its elements are used, where it is a list. */
  element?: Usage;
  /** The highest index that is read, plus one. */
  length: number;
  kind?: Kind;
  /** A constant that the module accepts in its place, as HCL. */
  example?: string;
  /** Somewhere it is read outside of `try` and `can`, so the module fails without it. */
  needed: boolean;
}

/** The values that are followed in one module, by the name that it reads them under, such as `local.network`. */
export type Scope = Map<string, Usage>;

const STEP = String.raw`\.[\w*-]+|\[\s*(?:"[^"\n$]*"|[\w.*-]+)\s*\]`;
const TRAVERSAL = new RegExp(String.raw`(?<![\w.-])([A-Za-z_][\w-]*)((?:${STEP})*)`, 'g');
/** What the text just before or after a value says about it. */
const HINTS: [kind: Kind, before?: RegExp, after?: RegExp][] = [
  ['map', /\b(?:keys|values|merge|lookup|tomap)\(\s*$/],
  ['list', /\b(?:toset|tolist|element|concat|flatten|distinct|compact|sort|slice|contains)\(\s*$|\bjoin\("[^"]*",\s*$/],
  ['list', /\bfor\s+\w+\s+in\s+$/],
  ['json', /\b(?:json|yaml)decode\(\s*$/],
  ['base64', /\bbase64decode\(\s*$/],
  ['cidr', /\bcidr\w+\(\s*$/],
  ['number', /\b(?:tonumber|range|min|max)\(\s*$|\s(?:[*/+%-]|[<>]=?)\s$/, /^\s(?:[*/+%-]|[<>]=?)\s/],
  ['bool', /(?:!|\btobool\()$/],
];
const NEAR = 200;

export function newUsage(): Usage {
  return { fields: new Map(), length: 0, needed: false };
}

/** Notes every read of a value of `scope` in a module's files. Locals that stand for such a value join the scope. */
export function noteReads(bodies: readonly Body[], scope: Scope): void {
  const locals = bodies.flatMap((body) => blocksOf(body, 'locals')).flatMap(({ attributes }) => [...attributes]);
  for (let known = -1; known < scope.size;) {
    known = scope.size;
    for (const [name, expression] of locals) {
      const usage = scope.has(`local.${name}`) ? undefined : valueOf(expression, scope);
      if (usage) scope.set(`local.${name}`, usage);
    }
  }
  const visit = ({ attributes, blocks }: Body | Block): void => {
    for (const { text } of attributes.values()) noteExpression(text, scope);
    blocks.forEach(visit);
  };
  bodies.forEach(visit);
}

/** The followed value that an expression is, alone or as the first choice of a `try`. */
export function valueOf(expression: Expression, scope: Scope): Usage | undefined {
  const [first] = expression.kind === 'call' && /^(try|coalesce|one)$/.test(expression.name) ? expression.items : [];
  const text = (first ?? expression).text.replace(/^"\$\{(.*)\}"$/s, '$1');
  const [whole, root = '', steps = ''] = new RegExp(`^${TRAVERSAL.source}`).exec(text) ?? [];
  return whole === text ? follow(root, steps, scope)?.at(-1) : undefined;
}

function noteExpression(text: string, outer: Scope): void {
  const loops: Scope = new Map();
  // A loop's variable may be used before the loop's own text ends, so loops are found first.
  for (const match of text.matchAll(new RegExp(String.raw`\bfor\s+(\w+)\s+in\s+${TRAVERSAL.source}`, 'g'))) {
    const list = follow(match[2] ?? '', match[3] ?? '', outer)?.at(-1);
    if (list) loops.set(match[1] ?? '', (list.element ??= newUsage()));
  }
  for (const { 0: whole, 1: root = '', 2: steps = '', index } of text.matchAll(TRAVERSAL)) {
    const path = follow(root, steps, loops) ?? follow(root, steps, outer);
    const usage = path?.at(-1);
    if (!path || !usage) continue;
    const before = text.slice(Math.max(0, index - NEAR), index);
    const after = text.slice(index + whole.length, index + whole.length + NEAR);
    const guarded = isGuarded(before);
    if (!guarded) for (const step of path) step.needed = true;
    noteSurroundings(usage, before, after);
  }
}

/** Whether the text ends inside a call of `try` or `can`. */
function isGuarded(before: string): boolean {
  const calls: boolean[] = [];
  for (const [token, name] of before.matchAll(/\b(try|can)\(|[()]/g)) {
    if (token === ')') calls.pop();
    else calls.push(name !== undefined);
  }
  return calls.includes(true);
}

function noteSurroundings(usage: Usage, before: string, after: string): void {
  usage.kind ??= HINTS.find(([, left, right]) => left?.test(before) || right?.test(after))?.[0];
  if (/(?:^|[(=:?&|]\s*)$/.test(before) && !/[=!<>]=\s*$/.test(before) && /^\s*(?:\?|&&|\|\|)/.test(after)) {
    usage.kind ??= 'bool';
  }
  const key = /\blookup\(\s*$/.test(before) ? /^\s*,\s*"([^"$]+)"\s*(?:,\s*([^()]*?)\s*)?\)/.exec(after) : undefined;
  if (key) noteFallback(fieldOf(usage, key[1] ?? ''), key[2]);
  if (/\btry\(\s*$/.test(before)) noteFallback(usage, /^\s*,\s*([^()]*?)\s*\)/.exec(after)?.[1]);
  // As in a variable's validation: contains(["a", "b"], var.choice).
  const choice = /\bcontains\(\s*\[\s*("[^"$\\]*"|\d+)[^[\]]*\],\s*$/.exec(before)?.[1];
  if (choice) usage.example = choice;
}

function noteFallback(usage: Usage, fallback = ''): void {
  if (/^(?:-?[\d.]+|true|false|"[^"$%\\\n]+")$/.test(fallback)) usage.example ??= fallback;
  else if (fallback.startsWith('[')) usage.kind ??= 'list';
  else if (fallback.startsWith('{')) usage.kind ??= 'map';
}

/** The usages along a traversal, from the followed value that it starts with. */
function follow(root: string, text: string, scope: Scope): Usage[] | undefined {
  const steps: string[] = text.match(new RegExp(STEP, 'g')) ?? [];
  const count = root === 'data' ? 2 : root === 'var' || root === 'local' ? 1 : 0;
  let usage = scope.get(root + steps.splice(0, count).join(''));
  if (!usage) return undefined;
  // The instances of a data source with `count` or `for_each` all get one mock.
  if (root === 'data' && /^\[|^\.[\d*]/.test(steps[0] ?? '')) steps.shift();
  const path = [usage];
  for (const step of steps) {
    const [, name, key] = /^\.([A-Za-z_][\w-]*)$|^\[\s*"(.*)"\s*\]$/.exec(step) ?? [];
    const index = /^[.[]\s*(\d+|\*|count\.index)\s*\]?$/.exec(step)?.[1];
    if (index !== undefined) {
      usage.length = Math.max(usage.length, Math.min(Number(index) || 0, 99) + 1);
      usage = usage.element ??= newUsage();
    } else if ((name ?? key) !== undefined) usage = fieldOf(usage, name ?? key ?? '');
    // The key is computed, so nothing more is known.
    else return [...path, newUsage()];
    path.push(usage);
  }
  return path;
}

function fieldOf({ fields }: Usage, name: string): Usage {
  const field = fields.get(name) ?? newUsage();
  fields.set(name, field);
  return field;
}
