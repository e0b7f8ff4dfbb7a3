import type { Rule } from '../rule.js';
import { entryOf } from '../../yaml/read.js';
import { quoted } from '../wording.js';

export const droppedEventTarget: Rule = {
  name: 'dropped-event-target',
  severity: 'warning',
  summary: "An override changes an event without `targets`, which removes the base's, so nobody is notified.",
  details: 'To silence the event on purpose, write `targets: {}`.',
  example: `
 # .nullstone/config.yml
 events:
   deploys:
     actions: [app-deployed]
     targets:
       slack:
         channels: [deploys]
 # .nullstone/production.yml
 events:
   deploys:
     statuses: [failed]
+    targets:
+      slack:
+        channels: [deploys]`,
  *check({ config }) {
    for (const { base, overrides } of config.folders) {
      const notifying = new Set(base?.events.filter((it) => it.slackChannels ?? it.webhookUrl).map(({ name }) => name));
      for (const { file, key, name, node } of [...overrides.values()].flatMap(({ events }) => events)) {
        if (!notifying.has(name) || entryOf(node, 'targets')) continue;
        const message = `An override always replaces an event's targets, so ${quoted(name)} notifies nobody here. Repeat the targets.`;
        yield { file, at: key, message };
      }
    }
  },
};
