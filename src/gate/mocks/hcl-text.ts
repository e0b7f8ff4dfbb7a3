// Writes HCL as `terraform fmt` would leave it.

/** A string is HCL already: a number, a keyword, a reference or quoted text. */
export type Value = string | Value[] | Map<string, Value>;

export function quoted(text: string): string {
  return JSON.stringify(text).replace(/([$%])\{/g, '$1$1{');
}

export function blockText(header: string, attributes: Map<string, Value>, blocks: string[] = []): string {
  const parts = [attributesText(attributes), ...blocks].filter(Boolean);
  return parts.length > 0 ? `${header} {\n${indented(parts.join('\n\n'))}\n}` : `${header} {}`;
}

function valueText(value: Value): string {
  if (typeof value === 'string') return value;
  if (value instanceof Map) return value.size > 0 ? `{\n${indented(attributesText(value))}\n}` : '{}';
  const items = value.map(valueText);
  return items.some((item) => item.includes('\n'))
    ? `[\n${indented(items.map((item) => `${item},`).join('\n'))}\n]`
    : `[${items.join(', ')}]`;
}

/** Those that fit on a line come first, since `fmt` aligns only such neighbours. */
function attributesText(attributes: Map<string, Value>): string {
  const entries = [...attributes].map(([name, value]) => ({
    key: /^(?!for$|null$|true$|false$)[A-Za-z_][\w-]*$/.test(name) ? name : quoted(name),
    text: valueText(value),
  }));
  const short = entries.filter(({ text }) => !text.includes('\n'));
  const width = Math.max(...short.map(({ key }) => key.length));
  return [
    ...short.map(({ key, text }) => `${key.padEnd(width)} = ${text}`),
    ...entries.filter(({ text }) => text.includes('\n')).map(({ key, text }) => `${key} = ${text}`),
  ].join('\n');
}

function indented(text: string): string {
  return text.replace(/^(?=.)/gm, '  ');
}
