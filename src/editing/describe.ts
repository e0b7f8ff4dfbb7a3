import { CATEGORY_OF, SECTIONS, type Section } from '../config/model.js';
import { createConcealer } from '../config/secrets.js';
import type { Variable } from '../lint/catalog.js';
import { contractOf } from '../lint/contract.js';
import { FILLED_BY_PLATFORM } from '../modules/module.js';
import type { FoundModule, Listing, Origin } from './library.js';

export interface ModuleSummary {
  module: string;
  origin: Origin;
  /** Null where a manifest names no category, as `contract` is. */
  category: string | null;
  /** Null for a capability. */
  section: Section | null;
  contract: string | null;
  description: string;
}

export interface VariableSummary extends Variable {
  name: string;
  filledByNullstone: boolean;
}

export interface ModuleDescription extends ModuleSummary {
  /** Null for the files of an embedded module. */
  version: string | null;
  versions: string[];
  appCategories: string[];
  variables: VariableSummary[];
  connections: { name: string; contract: string; required: boolean }[];
  environment: string[];
}

export function sectionOf(category: string | undefined): Section | undefined {
  return SECTIONS.find((section) => CATEGORY_OF[section] === category);
}

export function summarize({ module, origin, kind }: Listing): ModuleSummary {
  return {
    module,
    origin,
    category: kind?.category ?? null,
    section: sectionOf(kind?.category) ?? null,
    contract: kind ? contractOf(kind) : null,
    description: kind?.description ?? '',
  };
}

/** The modules that have every word in their name, contract or description, whatever its case. */
export function search(listings: Listing[], words: string[]): ModuleSummary[] {
  const wanted = words.flatMap((word) => word.toLowerCase().split(/\s+/));
  return listings.map(summarize).filter(({ module, contract, description }) => {
    const text = [module, contract, description].join(' ').toLowerCase();
    return wanted.every((word) => text.includes(word));
  });
}

/** `patterns` are the settings' `redact`. */
export function describeModule(found: FoundModule, patterns: string[]): ModuleDescription {
  const { variables, connections, environment } = found.interface;
  return {
    ...summarize(found),
    version: found.version ?? null,
    versions: found.versions,
    appCategories: found.kind.appCategories,
    variables: describeVariables(variables, patterns),
    connections: [...connections].map(([name, { contract, optional }]) => ({ name, contract, required: !optional })),
    environment,
  };
}

/** The variables as they may be shown: each type on one line, and a mask for a default that may be a secret. */
export function describeVariables(variables: ReadonlyMap<string, Variable>, patterns: string[]): VariableSummary[] {
  const concealer = createConcealer((_, name) => variables.get(name)?.sensitive ?? false, patterns);
  return [...variables].map(([name, variable]) => {
    const filledByNullstone = FILLED_BY_PLATFORM.has(name);
    const hasDefault = !variable.required && variable.default !== undefined;
    return {
      name,
      ...variable,
      type: variable.type.replace(/\s+/g, ' ') || 'any',
      required: variable.required && !filledByNullstone,
      default: hasDefault ? concealer.value(variable.default, { path: ['vars', name], module: 'this' }) : undefined,
      filledByNullstone,
    };
  });
}

/** Such as `number, default 256` or `string, required, sensitive`. */
export function traitsOf(variable: VariableSummary): string {
  const { type, required, sensitive, filledByNullstone } = variable;
  const otherwise = variable.default === undefined ? 'optional' : `default ${JSON.stringify(variable.default)}`;
  const need = filledByNullstone ? 'filled in by Nullstone' : required ? 'required' : otherwise;
  return [type, need, ...(sensitive ? ['sensitive'] : [])].join(', ');
}
