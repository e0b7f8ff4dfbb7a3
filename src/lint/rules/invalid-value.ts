import { didYouMean } from '../../did-you-mean.js';
import { splitCategory } from '../categories.js';
import type { Rule } from '../rule.js';
import { listed, quoted, suggest } from '../wording.js';

export const invalidValue: Rule = {
  name: 'invalid-value',
  severity: 'error',
  summary: 'A value is not one that its key allows.',
  details:
    'This covers every fixed list of values, a `module` that is not `org/name`, a target of four or more parts, and a webhook URL without a scheme.',
  example: `
 datastores:
   db:
     module: acme/postgres
     metadata:
-      dataclassification: restriced
+      dataclassification: restricted`,
  *check({ faults, config }) {
    for (const fault of faults) {
      if (fault.kind !== 'value') continue;
      const { file, at, name, schema, text } = fault;
      if (name === 'category' && splitCategory(text)) continue;
      const allowed = schema.enum?.filter((value): value is string => typeof value === 'string' && value !== '');
      const near = allowed ? (name === 'version' ? undefined : didYouMean(text, allowed)) : withOrg(name, text);
      const message = `${quoted(name)} takes ${allowed ? listed(allowed.map(quoted), 'or') : schema.title}.`;
      yield { file, at, message: near ? `${message} ${suggest(near)}` : message };
    }
    for (const { webhookUrl: url } of config.files.flatMap(({ events }) => events)) {
      if (!url || !/^[A-Za-z][A-Za-z0-9+.-]*:/.test(url.value) || isParsable(url.value)) continue;
      const message =
        '"url" is not a URL that Nullstone can parse. Check its host and port, and that each % starts an escape.';
      yield { file: url.file, at: url.node, message };
    }
  },
};

function withOrg(name: string, text: string): string | undefined {
  return name === 'module' && /^[a-z0-9-]+$/.test(text) ? `nullstone/${text}` : undefined;
}

/** What Go's `url.Parse` refuses, which is less than a browser does. */
function isParsable(url: string): boolean {
  const [, host = '', path = ''] = /^[^:]*:(?:\/\/(?:[^/?#]*@)?([^/?#]*)([^?]*))?/.exec(url) ?? [];
  return (
    !/\p{Cc}/u.test(url) &&
    !/[ {}|\\^`]|:[^:\]]*[^\d:\]][^:\]]*$/.test(host.slice(0, 500)) &&
    !/%(?![\dA-Fa-f]{2})/.test(path)
  );
}
