import { entriesOf, follow, type Node } from '../../yaml/read.js';
import { inQuotes } from '../fixes.js';
import type { Finding, Rule } from '../rule.js';
import { kindOfValue } from '../type-check.js';

export const mapKey: Rule = {
  name: 'map-key',
  severity: 'error',
  summary: "A map in a variable's value has a key that YAML reads as a number, a bool, a date or null.",
  details: 'Nullstone rejects such a map at any depth, whatever type the variable has.',
  fixes: 'puts the key in quotes',
  example: `
 blocks:
   site:
     module: acme/site
     vars:
       error_pages:
-        404: /missing.html
+        "404": /missing.html`,
  *check({ uses }) {
    for (const { entry } of uses) for (const { node } of entry.vars.values()) yield* checkKeys(entry.file, node);
  },
};

function* checkKeys(file: string, written: Node): Iterable<Finding> {
  const node = follow(written);
  if (node.kind === 'list') for (const item of node.items) yield* checkKeys(file, item);
  if (node.kind !== 'map') return;
  // A key that `<<` brings in is read as text, so only the map's own keys count.
  for (const { key, name } of node.pairs) {
    const kind = kindOfValue(follow(key));
    if (kind === 'string') continue;
    const message = `YAML reads this key as a ${kind}, and Nullstone rejects a map with a key that is not text. Put it in quotes.`;
    yield { file, at: key, message, fix: name === '' ? undefined : inQuotes(key) };
  }
  for (const { value } of entriesOf(node)) yield* checkKeys(file, value);
}
