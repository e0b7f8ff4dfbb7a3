import type { Manifest } from '../modules/module.js';
import { MODULE_SCHEMA } from './schema.js';

export const SUBCATEGORIES = new Map([
  ['app', ['container', 'serverless', 'static-site', 'server']],
  ['capability', ['ingress', 'datastores', 'secrets', 'sidecars', 'events', 'telemetry']],
]);

export function isCategory(text: string): boolean {
  return MODULE_SCHEMA.properties?.category?.enum?.includes(text) === true;
}

/** Whether a module's uses can be checked against its kind. A wrong one is reported once, in the manifest. */
export function hasKnownKind({ category, subcategory }: Manifest): boolean {
  return isCategory(category) && (subcategory === '' || SUBCATEGORIES.get(category)?.includes(subcategory) !== false);
}

/** The two parts of a category that is written with its subcategory, as in `app/container`. */
export function splitCategory(text: string): { category: string; subcategory: string } | undefined {
  const [, category = '', subcategory = ''] = /^([\w-]+)[/:]([\w-]+)$/.exec(text) ?? [];
  return SUBCATEGORIES.get(category)?.includes(subcategory) ? { category, subcategory } : undefined;
}
