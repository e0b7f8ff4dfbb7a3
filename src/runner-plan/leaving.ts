// The tool destroys a resource only with the provider configuration that made it. Where that came with a capability that
// is being removed, the plan keeps the configuration and whatever it reads, and nothing else of the capability.
import { posix } from 'node:path';
import type { PackageFile } from '../modules/module.js';
import { NotPlanned } from './not-planned.js';
import { localSource, nameOf, namesIn, outlinesIn, sourceOf, type Outline } from './outline.js';
import type { StoredResource } from './state.js';

/** The arguments of a module call that are not its variables. */
const CALL_ARGUMENTS = ['source', 'version', 'providers'];

/** Whether the state needs a provider that the capability's own code configures. */
export function ownsProvider(moduleName: string, resources: StoredResource[]): boolean {
  return resources.some(({ provider }) => provider.startsWith(`module.${moduleName}.`));
}

/**
 * What to keep of a template's rendering that has the removed capabilities, beside the rendering `without` them: their
 * provider aliases, and the calls of those in `variables`, with only the variables that are listed there.
 */
export function keptOfRendering(withThem: string, without: string, variables: Map<string, Set<string>>): string {
  const idOf = ({ labels, values }: Outline): string => `${labels[0]}.${values.get('alias')}`;
  const present = new Set(outlinesIn(Buffer.from(without), ['provider']).map(idOf));
  const kept = outlinesIn(Buffer.from(withThem), ['provider', 'module']).flatMap((block) => {
    if (block.type === 'provider') return present.has(idOf(block)) ? [] : [block];
    const wanted = variables.get(block.labels[0] ?? '');
    return wanted ? [callWith(block, wanted)] : [];
  });
  return kept.map(sourceOf).join('\n');
}

/** A capability's files with only its providers left, and the variables that those read. */
export function providersOnly(
  files: PackageFile[],
  moduleName: string,
  resources: StoredResource[],
): { files: PackageFile[]; variables: Set<string> } {
  const rewritten = new Map<string, Buffer>();

  function strip(dir: string, address: string): Set<string> {
    const own = files.filter(({ path }) => posix.dirname(path) === dir && /\.(tf|tofu)$/.test(path));
    const byFile = new Map(own.map(({ path, content }) => [path, outlinesIn(content)]));
    const all = [...byFile.values()].flat();
    const kept = new Set(all.filter(({ type }) => type === 'terraform' || type === 'provider'));
    for (const call of all.filter(({ type }) => type === 'module')) {
      const source = localSource(call);
      if (!source || !ownsProvider(`${address}.${nameOf(call)}`, resources)) continue;
      kept.add(Object.assign(call, callWith(call, strip(posix.join(dir, source, '.'), `${address}.${nameOf(call)}`))));
    }
    // A set's iterator also visits what is added on the way.
    for (const block of kept) {
      block.values.delete('depends_on');
      const names = namesIn(block);
      for (const needed of all.filter((other) => names.has(nameOf(other)) && !kept.has(other))) {
        refuseIfStored(`module.${address}.${nameOf(needed)}`, resources);
        kept.add(needed);
      }
    }
    for (const [path, blocks] of byFile) {
      const left = blocks.filter((block) => kept.has(block));
      rewritten.set(path, Buffer.from(left.map(sourceOf).join('\n')));
    }
    return new Set([...kept].flatMap(({ type, labels }) => (type === 'variable' ? labels : [])));
  }

  const variables = strip('.', moduleName);
  return { files: files.map((file) => ({ ...file, content: rewritten.get(file.path) ?? file.content })), variables };
}

/** What is kept would stay in the plan, although the merge destroys it. */
function refuseIfStored(address: string, resources: StoredResource[]): void {
  const isUnder = (other: string): boolean =>
    other
      .replace(/\[.*?\]/g, '')
      .concat('.')
      .startsWith(`${address}.`);
  if (!resources.some((resource) => resource.managed && isUnder(resource.address))) return;
  throw new NotPlanned(
    `A removed capability configures its provider from its own ${address}, so one plan cannot show it destroyed. ` +
      "Merging destroys all of the capability's resources. Review Nullstone's run before you approve it.",
  );
}

function callWith(call: Outline, variables: Set<string>): Outline {
  const values = [...call.values].filter(([name]) => CALL_ARGUMENTS.includes(name) || variables.has(name));
  return { ...call, values: new Map(values) };
}
