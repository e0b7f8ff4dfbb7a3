import { follow, walk, type MapNode, type Node, type Pair } from '../../yaml/read.js';
import { FIELD_ORDER, TOP_ORDER } from '../../format/style.js';
import type { Finding, Rule } from '../rule.js';
import { quoted } from '../wording.js';

export const keyOrder: Rule = {
  name: 'key-order',
  severity: 'warning',
  summary: 'Sections, or the fields of a block, are not in the published order.',
  details: `The sections go ${TOP_ORDER.map((key) => `\`${key}\``).join(', ')}, and the fields ${FIELD_ORDER.map((key) => `\`${key}\``).join(', ')}. \`fmt\` sorts them, and the settings under \`format\` switch each order off.`,
  example: `
 apps:
   api:
+    module: acme/service
     vars:
       cpu: 256
-    module: acme/service`,
  *check({ config, uses, settings: { format } }) {
    if (format.sectionOrder) for (const { path, root } of config.files) yield* misplaced(path, root, TOP_ORDER);
    if (format.fieldOrder) for (const { entry } of uses) yield* misplaced(entry.file, entry.node, FIELD_ORDER);
  },
};

/** The first key of the map that comes too late. */
function misplaced(file: string, node: Node | undefined, order: readonly string[]): Finding[] {
  const map = follow(node);
  if (map?.kind !== 'map') return [];
  const pairs = map.pairs.filter(({ name }) => order.includes(name));
  const rank = (pair?: Pair): number => order.indexOf(pair?.name ?? '');
  const late = pairs.find((pair, index) => rank(pair) < rank(pairs[index - 1]));
  const early = pairs.find((pair) => rank(pair) > rank(late));
  if (!late || !early || hasAliasAcross(map, early)) return [];
  const message = `${quoted(late.name)} goes before ${quoted(early.name)} in the published order. \`nullstone-gitops fmt\` moves it.`;
  return [{ file, at: late.key, message }];
}

/** Whether a later key uses an anchor from `first` on, which sorting could put after its alias. */
function hasAliasAcross(map: MapNode, first: Pair): boolean {
  let found = false;
  for (const { key, value } of map.pairs) {
    walk(
      value,
      (node) =>
        (found ||= node.kind === 'alias' && node.target.start > first.key.start && node.target.start < key.start),
    );
  }
  return found;
}
