import { join } from 'node:path';
import { PROJECT } from './timing.js';

export const example = (sandbox) => sandbox.readFolder(join(PROJECT, 'examples/shop'));

/** A base of `blocks` blocks, all but one of them apps, and an override of every fifth app. `module(i)` names their modules. */
export function configOf(blocks, module) {
  const names = Array.from({ length: blocks - 1 }, (_, i) => `app-${i}`);
  const app = (name, i) =>
    `  ${name}:\n    # Serves one part of the shop.\n    module: ${module(i)}\n    vars:\n      replicas: 2\n      cpu: 256\n` +
    `    environment:\n      LOG_LEVEL: info\n      URL: "https://${name}.{{ NULLSTONE_ENV }}.example.com"\n`;
  const overrides = names.filter((_, i) => i % 5 === 0).map((name) => `  ${name}:\n    vars:\n      replicas: 4\n`);
  return {
    '.nullstone/config.yml': `version: "0.1"\n\napps:\n${names.map(app).join('')}\nnetworks:\n  network:\n    module: nullstone/aws-network\n`,
    '.nullstone/production.yml': `version: "0.1"\n\napps:\n${overrides.join('')}`,
  };
}

/** The example's module and settings, with every app of `configOf` on that module. */
export function embedding(sandbox, blocks) {
  const rest = Object.entries(example(sandbox)).filter(([path]) => !path.startsWith('.nullstone/'));
  return { ...Object.fromEntries(rest), ...configOf(blocks, () => 'acme/api-service') };
}

/** A change to the example's module that adds one resource. */
export const moduleChange = (name) => ({ 'modules/api/extra.tf': `resource "terraform_data" "${name}" {}\n` });
