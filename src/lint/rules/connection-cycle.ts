import { describeCycle, findCycles } from '../cycles.js';
import type { Rule } from '../rule.js';

export const connectionCycle: Rule = {
  name: 'connection-cycle',
  severity: 'error',
  summary: 'Blocks connect to each other in a circle, so none can be launched first.',
  details: "A circle that passes through a capability's connection is a warning.",
  example: `
 blocks:
   a:
     module: acme/step
     connections:
       after: b
   b:
     module: acme/step
-    connections:
-      after: a`,
  *check({ scopes }) {
    for (const { blocks, stacks, file } of scopes) {
      for (const withCapabilities of [false, true]) {
        const graph = new Map(
          [...blocks].map(([name, block]) => [
            name,
            [block, ...(withCapabilities ? block.capabilities : [])].flatMap((use) =>
              [...use.connections.values()]
                .filter(
                  ({ value }) => (!value.stack || stacks.includes(value.stack)) && (value.env ?? file.env) === file.env,
                )
                .map((field) => ({ to: field.value.block, field, direct: use === block })),
            ),
          ]),
        );
        for (const cycle of findCycles(graph)) {
          const own = cycle.find(({ field }) => field.file === file.path)?.field;
          if (!own || (withCapabilities && cycle.every(({ direct }) => direct))) continue;
          const message = `These blocks wait for each other: ${describeCycle(cycle)}. Remove one of the connections.`;
          yield { file: file.path, at: own.node, severity: withCapabilities ? 'warning' : 'error', message };
        }
      }
    }
  },
};
