import { FUNCTIONS } from './functions.js';
import { parseTemplate, type Action, type Node, type Operand, type Pipeline } from './parse.js';
import { TemplateError, Unsupported } from './tokens.js';
import { entriesOf, fieldOf, isTrue, printed, UnsupportedUse, ValueError } from './values.js';

/** Nested loops and repeated encoding grow exponentially, so the steps and the characters that they make are counted. */
const MAX_WORK = 5_000_000;
const MAX_TEMPLATE = 1_000_000;

/** Renders a Go `text/template`. Throws `TemplateError` where Go would fail, and for what is not implemented here. */
export function renderTemplate(template: string, data: unknown): string {
  if (template.length > MAX_TEMPLATE) throw new Unsupported('it is larger than 1 MB, which is the limit', 1);
  const nodes = parseTemplate(template);
  const renderer = new Renderer(data);
  try {
    renderer.render(nodes, data);
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    throw new (error instanceof UnsupportedUse ? Unsupported : TemplateError)(error.message, renderer.line);
  }
  return renderer.output;
}

class Renderer {
  output = '';
  line = 1;
  #work = 0;
  /** The values of each variable, the innermost last. */
  readonly #variables = new Map<string, unknown[]>();
  readonly #declared: string[] = [];

  constructor(data: unknown) {
    this.#declare('$', data);
  }

  render(nodes: Node[], dot: unknown): void {
    const outer = this.#declared.length;
    for (const node of nodes) {
      if (typeof node === 'string') this.output += this.#counted(node);
      else this.#perform(node, dot);
    }
    this.#forget(outer);
  }

  #perform({ kind, line, declares, pipeline, body, otherwise = [] }: Action, dot: unknown): void {
    this.line = line;
    const outer = this.#declared.length;
    const value = this.#evaluate(pipeline, dot);
    for (const name of declares) this.#declare(name, value);
    if (kind === 'print') {
      if (declares.length === 0) this.output += printed(value);
      return;
    }
    if (kind === 'range' && value != null && !entriesOf(value)) throw new UnsupportedUse('range takes a list or a map');
    if (!isTrue(value)) this.render(otherwise, dot);
    else if (kind !== 'range') this.render(body, kind === 'with' ? value : dot);
    else {
      for (const entry of entriesOf(value) ?? []) {
        this.#forget(outer);
        declares.forEach((name, index) => this.#declare(name, entry[index + 2 - declares.length]));
        this.render(body, entry[1]);
      }
    }
    this.#forget(outer);
  }

  #evaluate(pipeline: Pipeline, dot: unknown): unknown {
    let piped: unknown[] = [];
    for (const [first, ...rest] of pipeline) {
      const values = [
        ...rest.map((operand) => () => this.#valueOf(operand, [], dot)),
        ...piped.map((value) => () => value),
      ];
      piped = [first && this.#valueOf(first, values, dot)];
    }
    return piped[0];
  }

  #valueOf(operand: Operand, values: (() => unknown)[], dot: unknown): unknown {
    this.#spend(values.length);
    const called = operand.kind === 'word' ? FUNCTIONS.get(operand.name) : undefined;
    if (called && operand.kind === 'word') {
      if (values.length >= called.takes[0] && values.length <= called.takes[1])
        return this.#counted(called.call(values));
      throw new ValueError(`${operand.name} has the wrong number of arguments`);
    }
    if (values.length > 0) {
      const name = operand.kind === 'path' ? operand.fields.at(-1) : undefined;
      throw new UnsupportedUse(`giving arguments to ${name?.slice(0, 40) ?? 'a value'} is not supported`);
    }
    if (operand.kind === 'group') return this.#evaluate(operand.pipeline, dot);
    if (operand.kind !== 'path') return this.#counted(operand.kind === 'literal' && operand.value);
    const start = operand.variable ? this.#variables.get(operand.variable) : [dot];
    if (!start?.length) throw new ValueError(`the variable ${operand.variable?.slice(0, 40)} is not defined`);
    return this.#counted(operand.fields.reduce((value, name) => this.#counted(fieldOf(value, name)), start.at(-1)));
  }

  #counted<T>(value: T): T {
    this.#spend(typeof value === 'string' ? value.length : 0);
    return value;
  }

  #spend(work: number): void {
    this.#work += work + 1;
    if (this.#work > MAX_WORK)
      throw new UnsupportedUse('rendering it takes more than 5,000,000 steps, which is the limit');
  }

  #declare(name: string, value: unknown): void {
    if (!this.#variables.get(name)?.push(value)) this.#variables.set(name, [value]);
    this.#declared.push(name);
  }

  /** Ends the scope of every variable after the first `count`. */
  #forget(count: number): void {
    for (const name of this.#declared.splice(count)) this.#variables.get(name)?.pop();
  }
}
