import { lineEnding, type Splice } from '../../config/edit.js';
import type { Block, ConfigFile } from '../../config/model.js';
import { entryOf, textOf, type Pair } from '../../yaml/read.js';
import type { Rule } from '../rule.js';

export const deprecatedDnsName: Rule = {
  name: 'deprecated-dns-name',
  severity: 'warning',
  summary: 'A subdomain uses `dns_name`, which `dns.template` has replaced.',
  fixes: 'writes the template that it stands for',
  example: `
 subdomains:
   www:
     module: acme/subdomain
-    dns_name: www
+    dns:
+      template: "www.{{ NULLSTONE_ENV }}"`,
  *check({ config }) {
    for (const file of config.files) {
      for (const block of file.blocks) {
        const pair = block.section === 'subdomains' ? entryOf(block.node, 'dns_name') : undefined;
        if (!pair || !textOf(pair.value)) continue;
        const { path } = file;
        if (block.template?.pair !== pair) {
          yield { file: path, at: pair.key, message: 'dns_name has no effect beside dns.template. Remove it.' };
        } else {
          const template = JSON.stringify(block.template.value);
          const message = `dns_name is deprecated. Write dns.template: ${template}, which means the same.`;
          yield { file: path, at: pair.key, message, fix: rewritten(file, block, pair, template) };
        }
      }
    }
  },
};

function rewritten({ text }: ConfigFile, { node, key: name }: Block, pair: Pair, template: string): Splice | undefined {
  const { key, value } = pair;
  if (node.kind !== 'map' || !node.pairs.includes(pair) || entryOf(node, 'dns')) return undefined;
  if (value.kind !== 'scalar' || value.anchor || value.style === 'block' || value.line !== key.line) return undefined;
  const indent = ' '.repeat(key.column - 1 + (key.column > name.column ? key.column - name.column : 2));
  const written = node.flow
    ? `dns: { template: ${template} }`
    : `dns:${lineEnding(text)}${indent}template: ${template}`;
  return { start: key.start, end: value.end, text: written };
}
