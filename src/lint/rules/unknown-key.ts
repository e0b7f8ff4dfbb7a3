import { didYouMean } from '../../did-you-mean.js';
import { follow } from '../../yaml/read.js';
import { renamed } from '../fixes.js';
import type { Rule } from '../rule.js';
import { CONFIG_SCHEMA, type Schema } from '../schema.js';
import { listed, quoted, suggest } from '../wording.js';

/** Other words, each with its key, which no count of edits finds. */
const SYNONYMS = new Set([
  'variables vars',
  'env environment',
  'env_vars environment',
  'applications apps',
  'ingress ingresses',
  'capability capabilities',
  'block block_name',
  'env env_name',
  'stack stack_name',
  'org org_name',
  'providers provider_types',
]);

const BLOCK_KINDS = ['app', 'domain', 'subdomain', 'block', 'capability'].map(
  (name) => CONFIG_SCHEMA.definitions?.[name],
);

export const unknownKey: Rule = {
  name: 'unknown-key',
  severity: 'error',
  summary: 'A key that Nullstone does not know, and so ignores with all that is under it.',
  details:
    'It is an error when it nearly matches a known key, or is one that only another kind of block takes. Otherwise it is a warning. Keys that start with `x-` are yours, at the top and in blocks and capabilities.',
  fixes: 'respells a near match',
  example: `
-cluster-namespaces:
+cluster_namespaces:
   main:
     module: acme/namespace`,
  *check({ faults }) {
    for (const fault of faults) {
      if (fault.kind !== 'unknown-key') continue;
      const { file, at, name, schema, pair, siblings } = fault;
      const keys = Object.keys(schema.properties ?? {});
      const owners = ownersOf(name, schema);
      const near = keys.find((key) => SYNONYMS.has(`${name} ${key}`)) ?? didYouMean(name, keys);
      const ignored = `Nullstone ignores the key ${quoted(name)}`;
      if (schema.patternProperties && pair.value.kind !== 'alias' && follow(pair.value).anchor && !isUse(schema)) {
        const message = `${ignored}. If it is only there for its anchor, name it ${quoted(`x-${name}`)}.`;
        yield { file, at, severity: 'warning', message: near ? `${message} ${suggest(near)}` : message };
      } else if (owners.length > 0) {
        yield {
          file,
          at,
          message: `${ignored} on ${schema.title}: only ${listed(owners, 'or')} takes it. Move or remove it.`,
        };
      } else if (near) {
        yield { file, at, message: `${ignored}. ${suggest(near)}`, fix: renamed(pair, near, siblings) };
      } else yield { file, at, severity: 'warning', message: `${ignored}. The keys here are ${listed(keys)}.` };
    }
  },
};

function isUse(schema: Schema): boolean {
  return BLOCK_KINDS.includes(schema);
}

/** The other kinds of block that take the key. What only a capability takes says too little: `name` may be a note. */
function ownersOf(name: string, schema: Schema): string[] {
  if (!isUse(schema)) return [];
  return BLOCK_KINDS.slice(0, -1).flatMap((kind) =>
    Object.hasOwn(kind?.properties ?? {}, name) ? (kind?.title ?? []) : [],
  );
}
