import { exactInteger } from '../../yaml/scalar-type.js';
import type { ScalarNode } from '../../yaml/read.js';
import { inQuotes } from '../fixes.js';
import type { Rule } from '../rule.js';
import { mayBeSecret } from '../secrets.js';
import { hasKind, mismatches } from '../type-check.js';

export const changedValue: Rule = {
  name: 'changed-value',
  severity: 'error',
  summary: 'YAML reads an unquoted variable as something other than what is written.',
  details:
    '`0755` is 493, an account id loses its leading zero, `1.10` is 1.1, and `2024-01-01` is a timestamp. It is an error where the module takes a string there, and for a date or an account id; otherwise a warning. Environment values are always read as text.',
  fixes: 'adds the quotes where the module takes a string, and to a date or an account id',
  example: `
 apps:
   api:
     module: acme/service
     vars:
-      account_id: 012345678901
+      account_id: "012345678901"`,
  *check({ values }) {
    for (const value of values) {
      const { file, node, type, place, whole } = value;
      if (place !== 'vars' || node.style !== 'plain' || node.tag) continue;
      const change = changeOf(node, type.kind);
      // What fails its type is the finding of variable-type.
      if (!change || (whole && !hasKind(node, type)) || [...mismatches(node, type, node)].length > 0) continue;
      const reading = mayBeSecret(value) || node.type === 'timestamp' ? '' : ` (${String(node.value)})`;
      const isText =
        type.kind === 'string' || (type.kind === 'any' && (node.type === 'timestamp' || /^0\d{11}$/.test(node.text)));
      const advice =
        type.kind === 'number' ? 'Write the decimal number that you mean.' : 'Put it in quotes to keep it as written.';
      yield {
        file,
        at: node,
        severity: isText ? 'error' : 'warning',
        message: `YAML reads this as ${change}${reading}. ${advice}`,
        fix: isText ? inQuotes(node) : undefined,
      };
    }
  },
};

function changeOf({ type, text, value }: ScalarNode, wanted: string): string | undefined {
  if (type === 'timestamp') return 'a timestamp, which is not a string';
  if (typeof value !== 'number' || String(value) === text) return undefined;
  if (/^[-+]?0\d/.test(text) && type === 'int' && Number(text) !== value) return 'an octal number';
  if (/^\d{16,}$/.test(text) && !text.startsWith('0')) {
    return exactInteger(text) === undefined || BigInt(value) !== BigInt(text)
      ? 'a number too long to keep exact'
      : undefined;
  }
  // Any other spelling of a number is harmless where a number is meant.
  if (wanted === 'number') return undefined;
  if (/^0\d/.test(text)) return 'a number, without its leading zero';
  return wanted === 'string' || /\.\d*0$|^\d+e\d+$/.test(text) ? 'a number' : undefined;
}
