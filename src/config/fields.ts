import type { ConfigFile, Field, Misshapen, Written } from './model.js';
import { booleanOf, entriesOf, follow, isNull, textOf, type Node, type Pair } from '../yaml/read.js';

/** Typed access to a map's entries, as go-yaml fills a struct: null is absent, and another kind is noted as misshapen. */
export class Fields {
  readonly pairs: Pair[];
  private byName?: Map<string, Pair>;

  constructor(
    private readonly owner: ConfigFile,
    private readonly path: string,
    node: Node | undefined,
    expected: Misshapen['expected'] = 'map',
  ) {
    if (node && !isNull(node) && follow(node).kind !== 'map') owner.misshapen.push({ path, node, expected });
    this.pairs = entriesOf(node);
  }

  get file(): string {
    return this.owner.path;
  }

  get(name: string): Pair | undefined {
    if (this.pairs.length <= 8) return this.pairs.find((pair) => pair.name === name);
    return (this.byName ??= new Map(this.pairs.map((pair) => [pair.name, pair]))).get(name);
  }

  written(pair: Pair): Written {
    return { file: this.file, pair, key: pair.key, node: follow(pair.value) };
  }

  field<T>(pair: Pair, value: T): Field<T> {
    return { file: this.file, pair, key: pair.key, node: follow(pair.value), value };
  }

  /** Every entry that `read` gives a value for. */
  each<T>(read: (pair: Pair) => T | undefined): Map<string, Field<T>> {
    const fields = new Map<string, Field<T>>();
    for (const pair of this.pairs) {
      const value = read(pair);
      if (value !== undefined) fields.set(pair.name, this.field(pair, value));
    }
    return fields;
  }

  map(name: string, expected?: Misshapen['expected']): Fields {
    return new Fields(this.owner, this.pathTo(name), this.get(name)?.value, expected);
  }

  /** The maps in a list. */
  maps(name: string): [Node, Fields][] {
    return (this.list(name)?.value ?? [])
      .map((item, index): [Node, Fields] => [item, new Fields(this.owner, `${this.pathTo(name)}[${index}]`, item)])
      .filter(([item]) => follow(item).kind === 'map');
  }

  string(name: string): Field<string> | undefined {
    return this.typed(name, 'string', textOf);
  }

  /** A string for which empty means absent. */
  filled(name: string): Field<string> | undefined {
    const field = this.string(name);
    return field?.value ? field : undefined;
  }

  boolean(name: string): Field<boolean> | undefined {
    return this.typed(name, 'boolean', booleanOf);
  }

  strings(name: string): Field<string[]> | undefined {
    const list = this.list(name);
    const read = (node: Node, index: number): string[] => {
      const text = textOf(node);
      if (text === undefined)
        this.owner.misshapen.push({ path: `${this.pathTo(name)}[${index}]`, node, expected: 'string' });
      return text === undefined || isNull(node) ? [] : [text];
    };
    return list && { ...list, value: list.value.flatMap(read) };
  }

  private list(name: string): Field<Node[]> | undefined {
    return this.typed(name, 'list', (written) => {
      const node = follow(written);
      return node.kind === 'list' ? node.items : undefined;
    });
  }

  private typed<T>(
    name: string,
    expected: Misshapen['expected'],
    read: (node: Node) => T | undefined,
  ): Field<T> | undefined {
    const pair = this.get(name);
    if (!pair || isNull(pair.value)) return undefined;
    const value = read(pair.value);
    if (value !== undefined) return this.field(pair, value);
    this.owner.misshapen.push({ path: this.pathTo(name), node: pair.value, expected });
    return undefined;
  }

  private pathTo(name: string): string {
    return this.path === '' ? name : `${this.path}.${name}`;
  }
}
