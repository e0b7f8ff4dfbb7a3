import { TEMPLATE_FILE } from '../gate/preparation.js';
import type { PackageFile } from '../modules/module.js';
import type { Inputs } from './inputs.js';
import { keptOfRendering, ownsProvider, providersOnly } from './leaving.js';
import { registryHost } from './module-registry.js';
import { BrokenModule, NotPlanned } from './not-planned.js';
import type { StoredResource } from './state.js';
import type { Link } from './stored-config.js';
import { renderTemplate } from './template/render.js';
import { TemplateError, Unsupported } from './template/tokens.js';
import { Struct } from './template/values.js';
import type { WantedCapability as Capability, WantedConfig } from './wanted-config.js';

export { TEMPLATE_FILE };
export const MODULES = '.terraform/modules';

/**
 * `capabilities.tf`, and the capabilities' files laid out as modules that `init` has already installed. The tool then
 * fetches none of them, so it needs no token, and `path.module` is what it is in Nullstone's own runs.
 */
export async function capabilityFiles(
  template: Buffer,
  config: WantedConfig,
  inputs: Inputs,
  address: string,
  resources: StoredResource[] = [],
): Promise<PackageFile[]> {
  const host = registryHost(address);
  const rendered = async (capabilities: Capability[]): Promise<string> =>
    render(
      template,
      await Promise.all(capabilities.map((each) => templateData(each, inputs.capabilities.get(each.tfId), host))),
    );
  const text = await rendered(config.capabilities);
  const laidOut = await Promise.all(
    config.capabilities.map(async (capability) => ({ capability, files: await capability.package.files() })),
  );

  const leaving = config.leaving.filter((each) => resources.some(({ provider }) => provider.includes(nameOf(each))));
  const variables = new Map<string, Set<string>>();
  for (const capability of leaving.filter((each) => ownsProvider(nameOf(each), resources))) {
    const kept = providersOnly(await capability.package.files(), nameOf(capability), resources);
    laidOut.push({ capability, files: kept.files });
    variables.set(nameOf(capability), kept.variables);
  }
  const kept =
    leaving.length > 0 ? keptOfRendering(await rendered([...config.capabilities, ...leaving]), text, variables) : '';

  const Modules = laidOut.map(({ capability }) => ({
    Key: nameOf(capability),
    Source: `${host}/${capability.package.source}/any`,
    Version: capability.package.version,
    Dir: `${MODULES}/${nameOf(capability)}`,
  }));
  return [
    ...laidOut.flatMap(({ capability, files }) =>
      files.map((file) => ({ ...file, path: `${MODULES}/${nameOf(capability)}/${file.path}` })),
    ),
    textFile(`${MODULES}/modules.json`, JSON.stringify({ Modules })),
    textFile('capabilities.tf', kept ? `${text}\n${kept}` : text),
  ];
}

/** The name of a capability's module call, and so of its folder. */
function nameOf({ tfId }: Capability): string {
  if (/^[\w-]+$/.test(tfId)) return `cap_${tfId}`;
  throw new BrokenModule(
    'Invalid capability name',
    `The capability ${JSON.stringify(tfId)} has a name that Terraform does not take. Use letters, digits, - and _.`,
  );
}

export function textFile(path: string, text: string): PackageFile {
  return { path, content: Buffer.from(text), executable: false };
}

function render(template: Buffer, items: Struct[]): string {
  try {
    return renderTemplate(template.toString(), capabilityList(items));
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    if (!(error instanceof Unsupported))
      throw new BrokenModule(
        'Invalid capability template',
        `${TEMPLATE_FILE}, ${error.message}. Correct the template.`,
      );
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
