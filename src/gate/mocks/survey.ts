import { blocksOf, entriesOf, jsonOf, wordOf, type Block, type Body } from '../../modules/hcl-body.js';
import type { Folder } from '../../modules/links.js';
import { localSource } from '../../modules/references.js';
import { joinPath } from '../../repo/repo.js';
import { isHarmless, MAX_MODULES, providerAddress, readBodies, Unclassifiable } from '../real-resources.js';
import { cloudReads, type CloudReads } from './cloud.js';
import { newUsage, noteReads, valueOf, type Scope, type Usage } from './usage.js';

/** A data source of Nullstone's provider. */
export interface NullstoneData {
  address: string;
  block: Block;
  usage: Usage;
}

/** What a plan of a module needs from outside. */
export interface Survey {
  /** The provider configurations that reach a cloud or a service, such as `aws` and `aws.west`. */
  providers: string[];
  data: NullstoneData[];
  variables: { block: Block; usage: Usage }[];
  cloud: CloudReads;
}

/** Reads the module in `root` and the local modules that it calls. Throws `Unclassifiable` where a file cannot be read. */
export async function surveyModule(folder: Folder, root: string): Promise<Survey> {
  const survey: Omit<Survey, 'cloud'> = { providers: [], data: [], variables: [] };
  const read: Body[] = [];
  let callsRemote = false;
  const modules = [{ dir: root, prefix: '', scope: new Map() as Scope }];
  for (const { dir, prefix, scope } of modules) {
    if (modules.length > MAX_MODULES) throw new Unclassifiable('its modules call each other without end');
    const bodies = await readBodies(folder, dir);
    read.push(...bodies);
    const all = (type: string): Block[] => bodies.flatMap((body) => blocksOf(body, type));
    const track = (name: string): Usage | undefined => {
      // An override file repeats a block that is already tracked.
      return scope.has(name) ? undefined : scope.set(name, newUsage()).get(name);
    };
    for (const block of all('data').filter(({ labels: [type] }) => type?.startsWith('ns_'))) {
      const name = `data.${block.labels.join('.')}`;
      const usage = track(name);
      if (usage) survey.data.push({ address: prefix + name, block, usage });
    }
    for (const block of prefix === '' ? bodies.flatMap(variablesOf) : []) {
      const usage = track(`var.${block.labels[0]}`);
      if (usage) survey.variables.push({ block, usage });
    }
    noteReads(bodies, scope);
    survey.providers.push(...providersOf(all, prefix === ''));

    for (const call of all('module')) {
      const child = localSource(call, dir);
      callsRemote ||= child === undefined;
      if (child === undefined) continue;
      const passed = [...call.attributes].flatMap(([name, expression]): [string, Usage][] => {
        const usage = valueOf(expression, scope);
        return usage ? [[`var.${name}`, usage]] : [];
      });
      modules.push({ dir: joinPath(child), prefix: `${prefix}module.${call.labels[0]}.`, scope: new Map(passed) });
    }
  }
  return {
    ...survey,
    cloud: cloudReads(read, callsRemote),
    providers: [...new Set(survey.providers)].filter((name) => !isHarmless(name)).sort(),
  };
}

/** A file's `variable` blocks. In JSON they are read as one attribute, which is taken apart here. */
export function variablesOf(body: Body): Block[] {
  const inJson = entriesOf(body.attributes.get('variable')).map(([name, inner]): Block => {
    const { line, column } = inner;
    return { type: 'variable', labels: [name], line, column, attributes: new Map(entriesOf(inner)), blocks: [] };
  });
  return [...blocksOf(body, 'variable'), ...inJson];
}

/** Whether a block sets the attribute to `true`. */
export function isSet({ attributes }: Block, name: string): boolean {
  const expression = attributes.get(name);
  return expression !== undefined && String(jsonOf(expression)) === 'true';
}

/** Only the root module's aliases and requirements are a test's to set up. */
function providersOf(all: (type: string) => Block[], isRoot: boolean): string[] {
  const used = ['resource', 'data'].flatMap(all).map(({ labels: [type = ''], attributes }) => {
    const [provider = ''] = wordOf(attributes.get('provider'))?.split('.') ?? type.split('_');
    return provider;
  });
  if (!isRoot) return used;
  const required = all('terraform')
    .flatMap((block) => blocksOf(block, 'required_providers'))
    .flatMap(({ attributes }) => [...attributes])
    .flatMap(([name, requirement]) => {
      const aliases = new Map(entriesOf(requirement)).get('configuration_aliases');
      return [name, ...(aliases?.text.match(/[\w-]+\.[\w-]+/g) ?? [])];
    });
  return [...used, ...required, ...all('provider').map(providerAddress)];
}
