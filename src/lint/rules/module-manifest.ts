import { entryOf, follow, textOf } from '../../yaml/read.js';
import { didYouMean } from '../../did-you-mean.js';
import { isCategory, SUBCATEGORIES } from '../categories.js';
import type { Rule } from '../rule.js';
import { listed, suggest } from '../wording.js';

export const moduleManifest: Rule = {
  name: 'module-manifest',
  severity: 'error',
  summary: "A `module.yml` does not name a module, names another one's, or has a subcategory that its category lacks.",
  details:
    'A capability without `appCategories` gets a warning, since it fits no app. The rules about keys and values check manifests too.',
  example: `
 # modules/queue/.nullstone/module.yml
 org_name: acme
 name: queue
 category: app
-subcategory: containers
+subcategory: container`,
  *check({ manifests }) {
    for (const { path: file, root } of manifests) {
      const [kind, at] = [entryOf(root, 'category')?.value, entryOf(root, 'subcategory')?.value];
      const [category = '', subcategory] = [textOf(kind), textOf(at)];
      const allowed = SUBCATEGORIES.get(category);
      if (subcategory && allowed && !allowed.includes(subcategory)) {
        const near = didYouMean(subcategory, allowed);
        yield {
          file,
          at,
          message: `The subcategory of this ${category} is one of ${listed(allowed, 'or')}.${near ? ` ${suggest(near)}` : ''}`,
        };
      } else if (subcategory && isCategory(category) && !allowed) {
        yield {
          file,
          at,
          severity: 'warning',
          message: 'Only apps and capabilities have subcategories. Leave it empty.',
        };
      }
      const fits = follow(entryOf(root, 'appCategories')?.value);
      if (category === 'capability' && (fits?.kind !== 'list' || fits.items.length === 0)) {
        const message =
          'This capability lists no appCategories, so Nullstone rejects it on every app. List the ones that it fits.';
        yield { file, at: kind, severity: 'warning', message };
      }
    }
  },
};
