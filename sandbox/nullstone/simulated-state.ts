import type { Inputs, Workspace } from './model.js';
import { resourcesOf } from './simulated-plan.js';

/**
 * A state for a workspace whose runs were simulated. It lists the resources that its simulated plans name, and has no
 * attributes or outputs. Its `terraform_version` is none that a tool accepts, so nothing is planned against it.
 */
export function simulatedState({ uid, applied, serial }: Workspace): string | undefined {
  if (!applied) return undefined;
  const listed = (inputs: Pick<Inputs, 'version' | 'variables'>, module?: string): object[] =>
    [...resourcesOf(inputs).values()].map(({ type, name }) => ({
      module,
      mode: 'managed',
      type,
      name,
      provider: 'provider["terraform.io/builtin/terraform"]',
      instances: [{ schema_version: 0, attributes: {} }],
    }));
  const resources = [
    ...listed(applied),
    ...applied.attached.flatMap(({ capability, version }) =>
      listed({ version, variables: {} }, `module.cap_${capability.tfId}`),
    ),
  ];
  return JSON.stringify({ version: 4, terraform_version: 'simulated', serial, lineage: uid, outputs: {}, resources });
}
