import { shortestTarget, targetText } from '../config/connection.js';
import { overlay, overlayCapability, type EffectiveBlock, type EffectiveCapability } from '../config/effective.js';
import { valueText } from '../config/expanded.js';
import { eventFacts } from '../config/facts.js';
import type { Block, Capability, ConfigFile, Field, ModuleUse } from '../config/model.js';
import { isSection } from '../config/model.js';
import { entryOf, type Node, type Pair } from '../yaml/read.js';
import type { Draft } from './rewrite.js';

/**
 * How a pair or list item of an override stands to the base.
 * - `repeat`: it says what the base says.
 * - `holder`: it says nothing but what is inside it.
 * - `needed`: it says what the base says, but must stay for as long as anything beside it does.
 */
export type Role = 'repeat' | 'holder' | 'needed';

export interface Repeats {
  roles: Map<Pair | Node, Role>;
  /** A `module` and its `module_version`, each by the other: they go together or not at all. */
  partners: Map<Pair | Node, Pair>;
}

/** What an override repeats from its base. Whatever has no role differs, or is unknown to Nullstone. */
export function findRepeats(base: ConfigFile, override: ConfigFile, scope: Draft['scope']): Repeats {
  const finder = new Finder(scope);
  const { blocks, events } = overlay(base, override, scope.stack);
  for (const pair of override.root?.kind === 'map' ? override.root.pairs : []) {
    if (pair.name === 'events' || isSection(pair.name)) finder.mark(pair, 'holder');
  }
  for (const block of blocks.values())
    if (block.base && block.override) finder.block(block.base, block.override, block);
  for (const { name, base: below, override: above } of events.values()) {
    if (!below || !above) continue;
    const [was, is] = [eventFacts({ ...below, name }), eventFacts({ ...above, name })];
    const same = (key: string): boolean => was.get(key)?.text === is.get(key)?.text;
    for (const [key, { path, origin }] of is) if (path.length === 1 && same(key)) finder.mark(origin.pair, 'repeat');
    // An override's event always replaces the targets, also with none.
    if ([...was, ...is].every(([key, { path }]) => path[0] !== 'targets' || same(key))) {
      finder.mark(above.pair, 'holder');
      finder.mark(entryOf(above.node, 'targets'), 'needed');
    }
  }
  return finder;
}

class Finder implements Repeats {
  readonly roles = new Map<Pair | Node, Role>();
  readonly partners = new Map<Pair | Node, Pair>();

  constructor(private readonly scope: Draft['scope']) {}

  mark(member: Pair | Node | undefined, role: Role | undefined): void {
    if (member && role) this.roles.set(member, role);
  }

  block(base: Block, override: Block, { capabilities }: EffectiveBlock): void {
    const { node, pair, template } = override;
    // A block that an override names loses its classification unless the override repeats it.
    if (base.classification?.value === override.classification?.value) {
      this.mark(pair, 'holder');
      const metadata = entryOf(node, 'metadata');
      if (metadata?.value.kind === 'map' && metadata.value.pairs.length === 1 && override.classification)
        this.mark(metadata, 'needed');
    }
    // Nullstone works out a subdomain's name only from an entry that names the module.
    const renames = override.section === 'subdomains' && !this.keepsName(base, override);
    const repeatsModule = this.use(base, override, renames ? 'needed' : 'repeat');
    this.same(base.template, template, renames || (override.module && !repeatsModule) ? 'needed' : 'repeat');
    // With `dns_name` beside it, the template is what keeps that from counting.
    if (template && template.pair.name !== 'dns_name' && entryOf(node, 'dns_name')) this.roles.delete(template.pair);
    this.same(base.framework, override.framework);
    this.same(base.isShared, override.isShared);
    if (base.build && override.build && valueText(base.build.node) === valueText(override.build.node)) {
      this.mark(override.build.pair, 'repeat');
    }
    for (const [name, field] of override.environment) this.same(base.environment.get(name), field);
    const holders = override.section === 'apps' ? ['environment', 'capabilities'] : template ? ['dns'] : [];
    for (const name of holders) this.mark(entryOf(node, name), 'holder');

    const named = entryOf(node, 'capabilities')?.value;
    const pairs = new Map<Node, Pair>(named?.kind === 'map' ? named.pairs.map((it) => [it.key, it]) : []);
    for (const { sources } of capabilities) {
      const [above, ...more] = sources.filter(({ file }) => file === override.file);
      if (!above || more.length > 0) continue;
      const below = sources.slice(0, -1).reduce<EffectiveCapability | undefined>(overlayCapability, undefined);
      if (below) this.capability(below, above, pairs.get(above.key) ?? above.key);
    }
  }

  private capability(base: EffectiveCapability, override: Capability, member: Pair | Node): void {
    // Where either has no name, the module and the targets are what match the two.
    const role = base.name === undefined || override.name === undefined ? 'needed' : 'repeat';
    this.mark(member, 'holder');
    this.mark(entryOf(override.node, 'name'), 'needed');
    this.use(base, override, role);
    this.same(base.namespace, override.namespace);
  }

  /** `role` is for a repeated module and repeated connections. Gives whether the module and its version are repeated. */
  private use(base: ModuleUse, override: Block | Capability, role: Role): boolean {
    const { module, moduleVersion, node } = override;
    const versionOf = (use: ModuleUse): string => use.moduleVersion?.value || 'latest';
    const repeatsModule =
      module !== undefined && module.value === base.module?.value && versionOf(base) === versionOf(override);
    if (repeatsModule) {
      this.mark(module.pair, role);
      this.mark(moduleVersion?.pair, role);
      if (moduleVersion) this.partners.set(module.pair, moduleVersion.pair).set(moduleVersion.pair, module.pair);
    }
    for (const [name, field] of override.vars) {
      const below = base.vars.get(name);
      if (below && valueText(below.node) === valueText(field.node)) this.mark(field.pair, 'repeat');
    }
    const repeated = [...override.connections].filter(([name]) => this.sameTarget(base, override, name));
    if (role === 'repeat') for (const [, { pair }] of repeated) this.mark(pair, 'repeat');
    const allNeeded = role === 'needed' && repeated.length > 0 && repeated.length === override.connections.size;
    this.mark(entryOf(node, 'connections'), allNeeded ? 'needed' : 'holder');
    this.mark(entryOf(node, 'vars'), 'holder');
    return repeatsModule;
  }

  private keepsName(base: Block, override: Block): boolean {
    if (!override.module) return true;
    const sameTemplate = !override.template || override.template.value === base.template?.value;
    const sameTargets = [...override.connections.keys()].every((name) => this.sameTarget(base, override, name));
    return sameTemplate && sameTargets && override.module.value === base.module?.value;
  }

  private sameTarget(base: ModuleUse, override: ModuleUse, name: string): boolean {
    const [below, above] = [base, override].map(({ connections }) => {
      const target = connections.get(name)?.value;
      return target?.block ? targetText(shortestTarget(target, this.scope)) : undefined;
    });
    return above !== undefined && above === below;
  }

  private same<T>(below: Field<T> | undefined, above: Field<T> | undefined, role: Role = 'repeat'): void {
    if (below && below.value === above?.value) this.mark(above.pair, role);
  }
}
