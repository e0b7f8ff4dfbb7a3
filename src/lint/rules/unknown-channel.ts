import { isNull, textOf } from '../../yaml/read.js';
import type { Rule } from '../rule.js';
import { nearest, quoted, suggest } from '../wording.js';

export const unknownChannel: Rule = {
  name: 'unknown-channel',
  severity: 'error',
  needs: 'key',
  summary: "An event names a channel that the organization's Slack integration does not have.",
  details: 'A name that starts with `#` is an error without a key too.',
  example: `
 events:
   deploys:
     actions: [app-deployed]
     targets:
       slack:
-        channels: [deploy]
+        channels: [deploys]`,
  *check({ config, inventory }) {
    const known = inventory?.channels;
    for (const { file, slackChannels } of config.files.flatMap(({ events }) => events)) {
      for (const at of slackChannels?.node.kind === 'list' ? slackChannels.node.items : []) {
        const name = textOf(at);
        if (name === undefined || isNull(at) || (known?.has(name) ?? !name.startsWith('#'))) continue;
        const near = name.startsWith('#') ? name.slice(1) : known && nearest(name, known);
        const advice = near ? suggest(near) : 'Check its name, and that Slack is connected in Nullstone.';
        yield { file, at, message: `Nullstone knows no Slack channel ${quoted(name)}. ${advice}` };
      }
    }
  },
};
