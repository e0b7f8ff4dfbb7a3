import { didYouMean } from '../../did-you-mean.js';
import { placeholdersOf } from '../placeholders.js';
import type { Rule } from '../rule.js';
import { listed, suggest } from '../wording.js';

const NAMES = ['NULLSTONE_ORG', 'NULLSTONE_STACK', 'NULLSTONE_ENV'];

/** What Nullstone fills in for the blocks of a section. */
export function templateNames(section: string): string[] {
  return section === 'domains' ? NAMES.slice(0, 1) : NAMES;
}

export const dnsTemplate: Rule = {
  name: 'dns-template',
  severity: 'error',
  summary: 'A DNS template holds something that Nullstone does not fill in.',
  details:
    "A subdomain's takes `NULLSTONE_ORG`, `NULLSTONE_STACK` and `NULLSTONE_ENV`, or is `{{ random() }}` alone. A domain's takes `NULLSTONE_ORG`.",
  example: `
 subdomains:
   www:
     module: acme/subdomain
     dns:
-      template: "www-{{ random() }}"
+      template: "{{ random() }}"`,
  *check({ config }) {
    for (const { section, template } of config.files.flatMap(({ blocks }) => blocks)) {
      if (!template) continue;
      const { file, node: at, value } = template;
      const names = templateNames(section);
      if (section === 'subdomains' && /\{\{\s*random\(\)\s*\}\}/.test(value)) {
        if (/^\{\{\s*random\(\)\s*\}\}$/.test(value.trim())) continue;
        yield { file, at, message: '{{ random() }} has to be the whole template. Remove the rest, or choose a name.' };
      } else if (
        /[{}]/.test(value.replace(/\{\{\s*(\w+)\s*\}\}/g, (all, name: string) => (names.includes(name) ? '' : all)))
      ) {
        const unknown = placeholdersOf(value).flatMap((it) =>
          it.kind === 'name' && !NAMES.includes(it.name) ? it.name : [],
        );
        const near = didYouMean(unknown[0] ?? '', names);
        const message = `This template leaves braces in the name: Nullstone fills in only ${listed(names.map((name) => `{{ ${name} }}`))}.`;
        yield { file, at, message: near ? `${message} ${suggest(near)}` : message };
      }
    }
  },
};
