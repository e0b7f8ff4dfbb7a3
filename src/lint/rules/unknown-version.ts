import { constraintOf } from '../interfaces.js';
import type { Rule } from '../rule.js';
import { listed, quoted, suggest } from '../wording.js';

const EXACT = /^v?\d+\.\d+\.\d+([-+][\w.+-]+)?$/;
const RANGE = /[~^<>=*|,\s]|\.[xX]\b/;

export const unknownVersion: Rule = {
  name: 'unknown-version',
  severity: 'error',
  summary: '`module_version` is not a version that the module has.',
  details:
    'A range is always an error, since Nullstone takes `latest` or an exact version. Whether a version exists is checked with a key. For an embedded module that is a warning, since it may be about to be published.',
  example: `
 apps:
   api:
     module: acme/service
-    module_version: ~> 1.2
+    module_version: 1.2.0`,
  *check({ uses, interfaces }) {
    for (const { entry, effective } of uses) {
      const { file, module, moduleVersion } = entry;
      if (!module) continue;
      const version = constraintOf(entry);
      const at = (moduleVersion ?? module).node;
      const known = interfaces.of(effective);
      if (RANGE.test(version) || (version !== 'latest' && version.toLowerCase() === 'latest')) {
        yield {
          file,
          at,
          message: `${quoted(version)} is not a version. Nullstone takes "latest" or an exact one, such as "1.2.0".`,
        };
      } else if (known?.missing === 'version') {
        const newest = known.versions.toSorted((a, b) => b.localeCompare(a, 'en', { numeric: true })).slice(0, 5);
        const near = known.versions.find((it) => it === `${version}.0`);
        const advice = near
          ? suggest(near)
          : newest.length > 0
            ? `Its highest are ${listed(newest)}.`
            : 'Publish one first.';
        const message = `The registry has no version ${quoted(version)} of ${module.value}. ${advice}`;
        yield { file, at, message, severity: known.embedded ? 'warning' : 'error' };
      } else if (version !== 'latest' && !EXACT.test(version) && !known?.interface) {
        const message = `${quoted(version)} does not look like a version. Nullstone takes "latest" or an exact one, such as "1.2.0".`;
        yield { file, at, severity: 'warning', message };
      }
    }
  },
};
