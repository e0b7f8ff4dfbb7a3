import { createHash } from 'node:crypto';
import type { AttachedCapability, Capability, Config, Inputs, ModuleUse, Workspace } from './model.js';
import { fillTemplate } from './template.js';

export const STATE_FILE = 'terraform.tfstate';
/** Nothing is fetched from this host: each capability is laid out as a module that Terraform has already installed. */
const REGISTRY = '127.0.0.1';

/** Everything in the folder of a run: the package, its capabilities, its variables and the workspace's state. */
export function runFiles(
  { uid, block, env, state }: Workspace,
  inputs: Inputs,
  leaving: AttachedCapability[] = [],
): Map<string, Buffer | string> {
  const files = new Map<string, Buffer | string>(inputs.version.files);
  const template = files.get('capabilities.tf.tmpl');
  if (template) {
    const data = inputs.attached.map(templateData);
    const withMethods = (list: typeof data): object =>
      Object.assign([...list], { TfModuleAddrs: list.map(({ TfModuleAddr }) => TfModuleAddr) });
    const all = [...data, ...leaving.map((each) => ({ ...templateData(each), NeedsDestroyed: true }))];
    const list = Object.assign(withMethods(all), { ExceptNeedsDestroyed: withMethods(data) });
    // The methods are properties, which must not make an empty list count as full.
    for (const each of [list, list.ExceptNeedsDestroyed]) {
      for (const name of Object.keys(each).filter((key) => /^\D/.test(key))) {
        Object.defineProperty(each, name, { enumerable: false });
      }
    }
    files.set('capabilities.tf', fillTemplate(template.toString(), list));
    const installed = [...inputs.attached, ...leaving].map(({ capability, version }) => {
      const Dir = `.terraform/modules/cap_${capability.tfId}`;
      for (const [path, content] of version.files ?? []) files.set(`${Dir}/${path}`, content);
      return {
        Key: `cap_${capability.tfId}`,
        Source: `${sourceOf(capability.source)}/any`,
        Version: version.version,
        Dir,
      };
    });
    files.set('.terraform/modules/modules.json', JSON.stringify({ Modules: installed }));
  }
  const { stack } = env;
  const active = {
    ...{ org_name: stack.orgName, stack_id: stack.id, stack_name: stack.name, env_id: env.id, env_name: env.name },
    ...{ block_id: block.id, block_name: block.name, block_ref: `block-${block.id}`, workspace_uid: uid },
  };
  files.set('.nullstone/active-workspace.yml', JSON.stringify(active));
  files.set('nullstone.auto.tfvars.json', JSON.stringify(inputs.variables));
  if (state !== undefined) files.set(STATE_FILE, state);
  return files;
}

/** The removed capabilities that have a provider of their own in the state, and so take a cleanup run to destroy. */
export function leavingOf({ applied, state = '' }: Workspace, inputs: Inputs): AttachedCapability[] {
  return (applied?.attached ?? []).filter(
    ({ capability: { tfId } }) =>
      !inputs.attached.some(({ capability }) => capability.tfId === tfId) &&
      new RegExp(`"provider":\\s*"module\\.cap_${tfId}\\.`).test(state),
  );
}

/** A config as every version of Nullstone's provider can read it. Up to 0.7.0 it reads `reference` and `id`. */
export function forProvider(config: Config): Config {
  const withReferences = <U extends ModuleUse>(use: U): U => {
    const connections = Object.entries(use.connections).map(
      ([name, connection]) => [name, { ...connection, reference: connection.effectiveTarget }] as const,
    );
    return { ...use, connections: Object.fromEntries(connections) };
  };
  const capabilities = config.capabilities.map((each) => ({ ...withReferences(each), ...identityOf(each) }));
  return { ...withReferences(config), capabilities };
}

function identityOf({ name, tfId }: Capability): { id: number; name: string } {
  return { id: createHash('sha256').update(tfId).digest().readUInt32BE() + 1, name: name || tfId };
}

function sourceOf(source: string): string {
  return [REGISTRY, ...source.split('/').slice(-2)].join('/');
}

function templateData({
  capability,
  module,
  version,
}: AttachedCapability): { TfModuleAddr: string } & Record<string, unknown> {
  const { tfId, namespace } = capability;
  const { id, name } = identityOf(capability);
  const each = <T>(record: Record<string, T>, shape: (entry: T) => object): object =>
    Object.fromEntries(Object.entries(record).map(([key, entry]) => [key, shape(entry)]));
  const meta = {
    Subcategory: module.subcategory,
    Platform: module.platform,
    Subplatform: module.subplatform ?? '',
    OutputNames: Object.keys(version.manifest.outputs ?? {}).sort(),
    NeedsAppInfra: Object.hasOwn(version.manifest.variables ?? {}, 'app_infra'),
  };
  const metaJson = Object.entries(meta).map(([key, value]) => [key[0]!.toLowerCase() + key.slice(1), value] as const);
  return {
    ...{ Name: name, TfId: tfId, Id: id, Namespace: namespace, NeedsDestroyed: false },
    ...{ TfModuleName: `cap_${tfId}`, TfModuleAddr: `module.cap_${tfId}` },
    Source: sourceOf(capability.source),
    SourceVersion: version.version,
    SourceConstraint: capability.sourceConstraint,
    EnvPrefix: namespace && `${namespace.toUpperCase()}_`,
    Variables: each(capability.variables, ({ value, unused = false }) => ({
      Value: value,
      Unused: unused,
      HasValue: value != null && !unused,
    })),
    Connections: each(capability.connections, ({ effectiveTarget: to }) => ({
      EffectiveTarget: to ? { StackName: to.stackName, EnvName: to.envName, BlockName: to.blockName } : null,
    })),
    Meta: { ...meta, toJSON: () => Object.fromEntries(metaJson) },
  };
}
