import { PREVIEWS } from '../../config/model.js';
import { SETTINGS_FILE, type Settings } from '../../settings/settings.js';
import type { Rule } from '../rule.js';
import { quoted } from '../wording.js';

/** The sentence that tells how to turn releases on. */
export function releaseSetting({ targets }: Settings): string {
  const first = targets.find(({ onMerge }) => onMerge !== 'publish') ?? targets[0];
  if (!first) return `Add a target to ${SETTINGS_FILE}, and name it in \`release\`.`;
  const isShared = targets.some((other) => other !== first && other.env === first.env);
  return `Add \`release: { after: ${isShared ? `${first.stack}/` : ''}${first.env} }\` to ${SETTINGS_FILE}.`;
}

export const unreleased: Rule = {
  name: 'unreleased',
  severity: 'warning',
  needs: 'key',
  summary: "Previews get a variable or connection that an embedded module's `latest` lacks.",
  details:
    'Nullstone syncs a preview itself, from files without the pins that a delivery adds, so it runs `latest`. Only a release moves that. The rule applies where there is a `previews.yml`, and the settings have no `release`.',
  example: `
 # .nullstone/config.yml
 apps:
   api:
     module: acme/service
     vars:
       queue: orders
 # .nullstone/previews.yml
 apps: {}
 # modules/api/.nullstone/module.yml
 org_name: acme
 name: service
 category: app
 subcategory: container
 provider_types: [aws]
 platform: ecs
 # modules/api/variables.tf
 variable "queue" { type = string }
 # .github/nullstone-gitops.yml
 targets:
   - { branch: main, stack: primary, env: dev }
+release: { after: dev }`,
  *check({ scopes, interfaces, settings }) {
    for (const { file, blocks } of settings.release ? [] : scopes) {
      if (file.env !== PREVIEWS) continue;
      for (const use of [...blocks.values()].flatMap((block) => [block, ...block.capabilities])) {
        const { label, interface: own, latest } = interfaces.of(use) ?? {};
        if (!own || !latest) continue;
        for (const [what, set] of [
          ['variable', use.vars],
          ['connection', use.connections],
        ] as const) {
          for (const [name, { file, key }] of set) {
            if (!own[`${what}s`].has(name) || latest.interface[`${what}s`].has(name)) continue;
            const fact = `Previews run the \`latest\` of ${label}, which is ${latest.version} and has no ${what} ${quoted(name)}.`;
            yield { file, at: key, message: `${fact} A merge publishes only a build. ${releaseSetting(settings)}` };
          }
        }
      }
    }
  },
};
