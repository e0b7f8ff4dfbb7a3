import { spliced, type Splice } from '../../config/edit.js';
import { entryOf, textOf, type Node, type YamlFile } from '../../yaml/read.js';
import { splitCategory } from '../categories.js';
import { replaced } from '../fixes.js';
import type { Rule } from '../rule.js';

export const combinedCategory: Rule = {
  name: 'combined-category',
  severity: 'error',
  summary: "A manifest's `category` holds its subcategory too, as older modules wrote it.",
  fixes: 'gives the subcategory a key of its own',
  example: `
 # modules/api/.nullstone/module.yml
 org_name: acme
 name: api
-category: app/container
+category: app
+subcategory: container`,
  *check({ manifests }) {
    for (const file of manifests) {
      const at = entryOf(file.root, 'category')?.value;
      const parts = splitCategory(textOf(at) ?? '');
      if (!at || !parts) continue;
      const message = `A category and its subcategory are two keys. Write \`category: ${parts.category}\` and \`subcategory: ${parts.subcategory}\`.`;
      yield { file: file.path, at, message, fix: separated(file, at, parts.category, parts.subcategory) };
    }
  },
};

/** Undefined where the manifest already names another subcategory. */
function separated({ root, text }: YamlFile, at: Node, category: string, subcategory: string): Splice | undefined {
  const written = entryOf(root, 'subcategory')?.value;
  if (root?.kind !== 'map') return undefined;
  if (!written) {
    const gap = root.flow ? ', ' : `${/\r\n?|\n/.exec(text)?.[0] ?? '\n'}${' '.repeat(root.column - 1)}`;
    return replaced(at, `${category}${gap}subcategory: ${subcategory}`);
  }
  if (textOf(written) !== '' && textOf(written) !== subcategory) return undefined;
  const space = text[written.start - 1] === ':' ? ' ' : '';
  const [first, second] = [replaced(at, category), replaced(written, space + subcategory)];
  if (!first || !second) return undefined;
  // A finding has one repair, so it spans both values and keeps what lies between them.
  const [start, end] = [Math.min(first.start, second.start), Math.max(first.end, second.end)];
  return { start, end, text: spliced(text.slice(0, end), [first, second]).slice(start) };
}
