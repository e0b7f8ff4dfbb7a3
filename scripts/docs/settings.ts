import schema from '../../schemas/settings.schema.json' with { type: 'json' };
import { withSections } from '../page-section.js';

interface Schema {
  $ref?: string;
  description?: string;
  type?: string | string[];
  enum?: string[];
  default?: unknown;
  required?: string[];
  properties?: Record<string, Schema | true>;
  additionalProperties?: Schema | false;
  items?: Schema;
  allOf?: { if: { properties: { tool: { const: string } } }; then: Schema }[];
}

const DEFINITIONS = schema.definitions as unknown as Record<string, Schema>;
const NAMED: Record<string, string> = { name: 'text', names: 'list', values: 'list', duration: 'duration' };
const KINDS: Record<string, string> = { object: 'map', array: 'list', integer: 'whole number', boolean: 'boolean' };

const definitionOf = ({ $ref }: Schema): string => $ref?.split('/').at(-1) ?? '';
const resolved = (node: Schema): Schema => ({ ...DEFINITIONS[definitionOf(node)], ...node });

function row(key: string, node: Schema, required: boolean): string {
  const { type = [], enum: values, default: standard, description } = resolved(node);
  const kind =
    NAMED[definitionOf(node)] ??
    [type]
      .flat()
      .map((name) => KINDS[name])
      .join(' or ');
  const fallback = required ? 'required' : standard === undefined ? '' : `\`${String(standard)}\``;
  return `| \`${key}\` | ${values?.map((value) => `\`${value}\``).join(', ') ?? kind} | ${fallback} | ${description} |`;
}

/** A row for each key under `node`. The keys of a tool have a table of their own. */
function rows(node: Schema, prefix: string): string[] {
  const { properties = {}, additionalProperties, items, required = [] } = resolved(node);
  if (items) return definitionOf(items) === 'tool' ? [] : rows(items, prefix.replace(/\.$/, '[].'));
  return Object.entries({ ...properties, ...(additionalProperties && { '<name>': additionalProperties }) }).flatMap(
    ([name, child]) =>
      child === true ? [] : [row(prefix + name, child, required.includes(name)), ...rows(child, `${prefix}${name}.`)],
  );
}

const table = (lines: string[]): string =>
  ['| Key | Value | Default | Meaning |', '| --- | --- | --- | --- |', ...lines].join('\n');

export function pages(): Record<string, string> {
  const tool = DEFINITIONS.tool as Schema;
  const perTool = (tool.allOf ?? []).flatMap((branch) => rows(branch.then, `${branch.if.properties.tool.const}: `));
  const reference = [
    table(rows(schema as unknown as Schema, '')),
    '### The keys of a tool',
    tool.description,
    table([...rows(tool, ''), ...perTool]),
  ];
  return { 'docs/settings.md': withSections('docs/settings.md', { reference: reference.join('\n\n') }) };
}
