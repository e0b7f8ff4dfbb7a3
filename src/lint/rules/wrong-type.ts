import type { Rule } from '../rule.js';
import { listed, quoted } from '../wording.js';

const WORDS: Record<string, string> = {
  map: 'a map',
  list: 'a list',
  string: 'a single value',
  boolean: 'true or false',
};

export const wrongType: Rule = {
  name: 'wrong-type',
  severity: 'error',
  mandatory: true,
  summary: 'A key holds a list, a map or a single value where it takes another of those.',
  example: `
 apps:
   api:
     module: acme/service
     environment:
-      - LOG_LEVEL=info
+      LOG_LEVEL: info`,
  *check({ faults }) {
    for (const fault of faults) {
      if (fault.kind !== 'type') continue;
      const { file, at, name, node, expected } = fault;
      const wanted = listed(
        expected.map((kind) => WORDS[kind] ?? kind),
        'or',
      );
      const actual =
        node.kind !== 'scalar' ? `a ${node.kind}` : expected.includes('boolean') ? 'another value' : 'a single value';
      const advice =
        expected[0] === 'map'
          ? ' Write each entry as `name: value`.'
          : expected[0] === 'list'
            ? ' Write each item as `- value`.'
            : '';
      const subject = name === '' ? 'The file' : fault.item ? `An item of ${quoted(name)}` : quoted(name);
      yield { file, at, message: `${subject} must be ${wanted}, not ${actual}.${advice}` };
    }
  },
};
