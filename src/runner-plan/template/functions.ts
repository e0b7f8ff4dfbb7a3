import { entriesOf, isTrue, toJson, UnsupportedUse, ValueError } from './values.js';

interface TemplateFunction {
  /** The least and the most arguments. */
  takes: [number, number];
  /** An argument is computed when it is asked for, because `and` and `or` stop early. */
  call(values: (() => unknown)[]): unknown;
}

const unary = (compute: (value: unknown) => unknown): TemplateFunction => ({
  takes: [1, 1],
  call: ([value]) => compute(value?.()),
});

/** Gives the first argument whose truth is `stopsAt`, else the last. */
const junction = (stopsAt: boolean): TemplateFunction => ({
  takes: [1, Infinity],
  call(values) {
    let last: unknown;
    for (const value of values) if (isTrue((last = value())) === stopsAt) break;
    return last;
  },
});

function equalsAny(values: (() => unknown)[]): boolean {
  const [first, ...others] = values.map((value) => value());
  return others.some((other) => {
    if (first == null || other == null) return first == null && other == null;
    if (typeof first === typeof other && typeof first !== 'object') return first === other;
    const Refusal = typeof first === 'object' || typeof other === 'object' ? UnsupportedUse : ValueError;
    throw new Refusal('only two strings, two numbers or two booleans can be compared');
  });
}

function lengthOf(value: unknown): number {
  const length = typeof value === 'string' ? Buffer.byteLength(value) : entriesOf(value)?.length;
  if (length === undefined) throw new ValueError('len takes a string, a list or a map');
  return length;
}

/** Some of Go's own functions, and the two that Nullstone adds. */
export const FUNCTIONS = new Map<string, TemplateFunction>([
  ['and', junction(false)],
  ['or', junction(true)],
  ['not', unary((value) => !isTrue(value))],
  ['eq', { takes: [2, Infinity], call: equalsAny }],
  ['ne', { takes: [2, 2], call: (values) => !equalsAny(values) }],
  ['len', unary(lengthOf)],
  ['to_json', unary(toJson)],
  ['to_json_string', unary((value) => toJson(toJson(value)))],
]);
