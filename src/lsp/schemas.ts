import settingsSchema from '../../schemas/settings.schema.json' with { type: 'json' };
import { entryOf, textOf, type Node } from '../yaml/read.js';
import { CONFIG_SCHEMA, MODULE_SCHEMA, resolveSchema, type Schema } from '../lint/schema.js';
import type { Cursor, Path } from './cursor.js';

/** The settings' schema also has keys that depend on the value of another, such as a test tool's. */
interface Conditional extends Schema {
  allOf?: { if?: { properties?: Record<string, { const?: unknown }> }; then?: Schema }[];
}

const SCHEMAS: Record<string, Schema> = {
  config: CONFIG_SCHEMA,
  manifest: MODULE_SCHEMA,
  settings: settingsSchema,
};

/** Every schema that applies at `path`, which is the cursor's own or the start of it. The most specific is first. */
export function schemasAt({ open, parents }: Cursor, path: Path): Schema[] {
  const top = SCHEMAS[open.kind] ?? {};
  const expand = (schema: Conditional, node: Node | undefined): Schema[] => {
    const met = (schema.allOf ?? []).filter((branch) =>
      Object.entries(branch.if?.properties ?? {}).every(
        ([key, wanted]) => textOf(entryOf(node, key)?.value) === wanted.const,
      ),
    );
    const inner = [
      ...(schema.$ref ? [resolveSchema(schema, top)] : []),
      ...(schema.anyOf ?? []),
      ...met.flatMap(({ then }) => then ?? []),
    ];
    return [schema, ...inner.flatMap((it) => expand(it, node))];
  };
  return path.reduce(
    (schemas, part, depth) =>
      schemas.flatMap((schema) => childOf(schema, part)).flatMap((it) => expand(it, parents[depth + 1])),
    expand(top, parents[0]),
  );
}

export function descriptionOf(schemas: Schema[]): string | undefined {
  return schemas.find(({ description }) => description)?.description;
}

function childOf({ items, properties = {}, additionalProperties }: Schema, part: Path[number]): Schema[] {
  const child =
    typeof part === 'number' ? items : Object.hasOwn(properties, part) ? properties[part] : additionalProperties;
  return typeof child === 'object' ? [child] : [];
}
