import type { PackageFile } from '../modules/module.js';
import type { Inputs } from './inputs.js';
import { NotPlanned } from './not-planned.js';
import type { Link } from './stored-config.js';
import { renderTemplate } from './template/render.js';
import { TemplateError } from './template/tokens.js';
import { Struct } from './template/values.js';
import type { WantedConfig } from './wanted-config.js';

export const TEMPLATE_FILE = 'capabilities.tf.tmpl';
const MODULES = '.terraform/modules';

type Capability = WantedConfig['capabilities'][number];

/**
 * `capabilities.tf`, and the capabilities' files laid out as modules that `init` has already installed. The tool then
 * fetches none of them, so it needs no token, and `path.module` is what it is in Nullstone's own runs.
 */
export async function capabilityFiles(
  template: Buffer,
  config: WantedConfig,
  inputs: Inputs,
  address: string,
): Promise<PackageFile[]> {
  // Terraform takes only a host with a dot for a registry.
  const host = new URL(address).host.replace(/^[^.:]+(?=:|$)/, '127.0.0.1');
  const installed = config.capabilities.map((capability) => {
    const { tfId, package: found } = capability;
    if (!/^[\w-]+$/.test(tfId)) {
      throw new NotPlanned(
        `The capability ${JSON.stringify(tfId)} has a name that Terraform does not take. Use letters, digits, - and _.`,
      );
    }
    return {
      capability,
      Key: `cap_${tfId}`,
      Source: `${host}/${found.source}/any`,
      Version: found.version,
      Dir: `${MODULES}/cap_${tfId}`,
    };
  });
  const items = await Promise.all(
    config.capabilities.map((capability) => templateData(capability, inputs.capabilities.get(capability.tfId), host)),
  );
  const packages = await Promise.all(
    installed.map(async ({ capability, Dir }) =>
      (await capability.package.files()).map((file) => ({ ...file, path: `${Dir}/${file.path}` })),
    ),
  );
  const manifest = { Modules: installed.map(({ Key, Source, Version, Dir }) => ({ Key, Source, Version, Dir })) };
  return [
    ...packages.flat(),
    textFile(`${MODULES}/modules.json`, JSON.stringify(manifest)),
    textFile('capabilities.tf', render(template, items)),
  ];
}

export function textFile(path: string, text: string): PackageFile {
  return { path, content: Buffer.from(text), executable: false };
}

function render(template: Buffer, items: Struct[]): string {
  try {
    return renderTemplate(template.toString(), capabilityList(items));
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    throw new NotPlanned(
      `${TEMPLATE_FILE} cannot be rendered here (${error.message}). Change the template, or use \`plan_with: nullstone\`.`,
    );
  }
}

/** The template's data. A capability that is on its way out is left out of it, so that the plan shows it destroyed. */
export function capabilityList(items: Struct[]): Struct {
  const TfModuleAddrs = items.map(({ members }) => members.TfModuleAddr);
  const list: Struct = new Struct({ TfModuleAddrs, ExceptNeedsDestroyed: () => list }, undefined, items);
  return list;
}

export async function templateData(
  capability: Capability,
  values: Map<string, unknown> | undefined,
  host: string,
): Promise<Struct> {
  const { id, name, tfId, namespace, constraint, links, package: found } = capability;
  const { subcategory, platform, subplatform } = found.kind;
  const outputNames = await found.outputNames();
  const needsAppInfra = Object.hasOwn(found.interface.variables, 'app_infra');
  const variables = Object.entries(found.interface.variables).map(([key, schema]) => {
    const value = values?.get(key) ?? null;
    const members = {
      Type: schema.type,
      Description: schema.description ?? '',
      Default: schema.default ?? null,
      Sensitive: schema.sensitive ?? false,
    };
    return [
      key,
      new Struct({ ...members, Value: value, HasValue: value !== null, Unused: false, Redacted: false }),
    ] as const;
  });
  const connections = Object.entries(found.interface.connections).map(([key, { contract, optional = false }]) => {
    const members = { Contract: contract, Optional: optional, Unused: false };
    return [key, new Struct({ ...members, EffectiveTarget: targetData(links.get(key)) })] as const;
  });
  return new Struct({
    ...{ Id: id, Name: name, TfId: tfId, Namespace: namespace, NeedsDestroyed: false },
    ...{ Source: `${host}/${found.source}`, SourceVersion: found.version, SourceConstraint: constraint },
    ...{
      TfModuleName: `cap_${tfId}`,
      TfModuleAddr: `module.cap_${tfId}`,
      EnvPrefix: namespace && `${namespace.toUpperCase()}_`,
    },
    Variables: Object.fromEntries(variables),
    Connections: Object.fromEntries(connections),
    Meta: new Struct(
      {
        Subcategory: subcategory,
        Platform: platform,
        Subplatform: subplatform,
        OutputNames: outputNames,
        NeedsAppInfra: needsAppInfra,
      },
      { subcategory, platform, subplatform, outputNames, needsAppInfra },
    ),
  });
}

function targetData(link: Link | undefined): Struct | null {
  if (!link) return null;
  const { stackId, stack, blockId, block, envId, env } = link.to;
  return new Struct({
    StackId: stackId,
    StackName: stack,
    BlockId: blockId,
    BlockName: block,
    EnvId: envId,
    EnvName: env,
  });
}
