import { targetText } from '../config/connection.js';
import { CATEGORY_OF } from '../config/model.js';
import { candidatesFor } from '../editing/candidates.js';
import { describeVariables, summarize, traitsOf } from '../editing/describe.js';
import { RULES } from '../lint/rules.js';
import { capabilityMisfit } from '../lint/rules/capability-mismatch.js';
import { templateNames } from '../lint/rules/dns-template.js';
import { FUNCTIONS, PLATFORM_NAMES } from '../lint/rules/interpolation.js';
import { ANY, type TerraformType } from '../modules/terraform-type.js';
import { isBlock, isOverride, type Use } from '../lint/uses.js';
import { partOf, typeOf } from '../lint/values.js';
import type { Cursor, Path } from './cursor.js';
import { descriptionOf, schemasAt } from './schemas.js';

export interface Suggestion {
  label: string;
  detail?: string;
  /** Plain text. */
  documentation?: string;
  /** The label is YAML as it stands, and no string that may need quotes. */
  literal?: boolean;
}

const BOOLEANS: Suggestion[] = ['true', 'false'].map((label) => ({ label, literal: true }));

/** The keys that the map at the cursor can have, the required ones first. */
export function keysAt(cursor: Cursor): Suggestion[] {
  const parent = cursor.path.slice(0, -1);
  const fixed = schemasAt(cursor, parent).flatMap(({ properties = {} }) => Object.keys(properties));
  const described = [...new Set(fixed)].map((label) => ({
    label,
    documentation: descriptionOf(schemasAt(cursor, [...parent, label])),
  }));
  return [...described, ...namedKeys(cursor, parent), ...(cursor.use ? keysOfUse(cursor, cursor.use) : [])];
}

/** Keys that are the names of things: rules in the settings, and in an override what its base has. */
function namedKeys({ open, scope }: Cursor, parent: Path): Suggestion[] {
  const place = parent.join('.');
  if (open.kind === 'settings' && place === 'lint.rules')
    return RULES.filter(({ mandatory }) => !mandatory).map(({ name, summary }) => ({
      label: name,
      documentation: summary,
    }));
  const base = scope && isOverride(scope.file) ? scope.folder.base : undefined;
  if (place === 'events') return (base?.events ?? []).map(({ name }) => ({ label: name }));
  const named =
    parent.length === 3 && parent[2] === 'capabilities'
      ? base?.blocks.find(({ name }) => name === parent[1])?.capabilities
      : base?.blocks.filter(({ section }) => section === place);
  return (named ?? []).flatMap(({ name, module }) => (name ? { label: name, detail: module?.value } : []));
}

function keysOfUse(cursor: Cursor, { entry, block }: Use): Suggestion[] {
  const [field, ...inner] = cursor.within.slice(0, -1);
  const { variables = new Map<string, never>(), connections = new Map<string, never>() } =
    cursor.known?.interface ?? {};
  if (field === 'vars' && inner.length > 0) {
    const type = typeAt(cursor, inner);
    return [...(type.kind === 'object' ? type.attributes : [])].map(([label, attribute]) => ({
      label,
      detail: `${attribute.type.kind}, ${attribute.optional ? 'optional' : 'required'}`,
    }));
  }
  if (inner.length > 0) return [];
  if (field === 'vars') {
    return describeVariables(variables, cursor.settings.redact)
      .filter(({ filledByNullstone }) => !filledByNullstone)
      .sort((a, b) => Number(b.required) - Number(a.required))
      .map((variable) => ({
        label: variable.name,
        detail: traitsOf(variable),
        documentation: variable.description || undefined,
      }));
  }
  if (field === 'connections') {
    return [...connections]
      .sort(([, a], [, b]) => Number(a.optional) - Number(b.optional))
      .map(([label, { contract, optional }]) => ({
        label,
        detail: `${contract}, ${optional ? 'optional' : 'required'}`,
      }));
  }
  return field === 'environment' && isBlock(entry) ? [...block.environment.keys()].map((label) => ({ label })) : [];
}

/** The values that can stand at `path`, which is the cursor's own or that of its map. */
export async function valuesAt(cursor: Cursor, path: Path): Promise<Suggestion[]> {
  const { use, scope, known } = cursor;
  const [field, name, ...inner] = cursor.within.slice(0, cursor.within.length - (cursor.path.length - path.length));
  if (use && field === 'module' && name === undefined) return modulesFor(cursor, use);
  if (field === 'module_version' && name === undefined) {
    const versions = (known?.versions ?? []).toSorted((a, b) => b.localeCompare(a, 'en', { numeric: true }));
    return versions.map((label) => ({ label }));
  }
  if (use && field === 'connections' && name !== undefined && inner.length === 0)
    return targetsFor(cursor, use, String(name), true);
  if (use && field === 'connections' && inner.join() === 'block_name')
    return targetsFor(cursor, use, String(name), false);
  if (field === 'vars' && name !== undefined) return typeAt(cursor, [name, ...inner]).kind === 'bool' ? BOOLEANS : [];
  if (path.length === 4 && path[0] === 'events' && path[2] === 'blocks')
    return [...(scope?.blocks.values() ?? [])].map((block) => ({ label: block.name, detail: block.module?.value }));
  return schemasAt(cursor, path).flatMap(({ enum: values, type }) => {
    if (values) return values.flatMap((label) => (label && typeof label === 'string' ? { label } : []));
    // A string field takes any scalar, so its schema lists booleans too.
    return [type].flat()[0] === 'boolean' ? BOOLEANS : [];
  });
}

/** What can stand between `{{` and `}}`. */
export async function placeholdersAt({ use, within, library }: Cursor): Promise<Suggestion[]> {
  if (!use || !isBlock(use.entry)) return [];
  const { block } = use;
  const from = (detail: string, names: Iterable<string>): Suggestion[] =>
    [...names].map((label) => ({ label, detail }));
  if (within.join('.') === 'dns.template')
    return from('from Nullstone', [
      ...templateNames(block.section),
      ...(block.section === 'subdomains' ? ['random()'] : []),
    ]);
  if (within[0] !== 'environment' || within.length !== 2) return [];
  const interfaces = await library.interfaces(block.capabilities);
  return [
    ...from('from this app', block.environment.keys()).filter(({ label }) => label !== within[1]),
    // How a namespace changes the names is not published, so such a capability offers none.
    ...block.capabilities
      .filter(({ namespace }) => !namespace?.value)
      .flatMap((capability) =>
        from(`from ${capability.module?.value}`, interfaces.of(capability)?.interface?.environment ?? []),
      ),
    ...from('from Nullstone', PLATFORM_NAMES),
    ...from('a function', FUNCTIONS),
  ];
}

async function modulesFor({ library }: Cursor, { entry, block }: Use): Promise<Suggestion[]> {
  const category = isBlock(entry) ? CATEGORY_OF[entry.section] : 'capability';
  const app = isBlock(entry) ? undefined : (await library.interfaces([block])).of(block);
  return (await library.list())
    .filter((listing) => listing.kind?.category === category && !(app && capabilityMisfit(listing, app)))
    .map(summarize)
    .map(({ module, contract, description }) => ({
      label: module,
      detail: contract ?? undefined,
      documentation: description || undefined,
    }));
}

/** The blocks of this stack that fit and, for a target in the string form, those of the global stack. */
async function targetsFor(
  { library, known, scopes }: Cursor,
  { scope, block }: Use,
  connection: string,
  asString: boolean,
): Promise<Suggestion[]> {
  const contract = known?.interface?.connections.get(connection)?.contract;
  const own = new Set([...scope.blocks.values()].filter(({ name }) => name !== block.name));
  const global = scopes.find(
    ({ folder, file }) => asString && folder.stack === 'global' && folder !== scope.folder && folder.base === file,
  );
  const candidates = await candidatesFor(contract, [...own, ...(global?.blocks.values() ?? [])], library);
  return candidates
    .sort((a, b) => Number(b.sure) - Number(a.sure))
    .map(({ block: target, sure }) => ({
      label: own.has(target) ? target.name : targetText({ stack: 'global', env: 'global', block: target.name }),
      detail: `${target.module?.value ?? 'no module'}${sure ? '' : ', not known to fit'}`,
    }));
}

/** The type of a variable, or of a part of it. */
function typeAt({ known }: Cursor, [name, ...parts]: Path): TerraformType {
  const variable = known?.interface?.variables.get(String(name));
  return parts.reduce<TerraformType>(partOf, variable ? typeOf(variable) : ANY);
}
