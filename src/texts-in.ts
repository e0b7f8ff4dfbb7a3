import { isText } from './exact-json.js';

/** Every string and number in a value, however deeply it is nested. */
export function textsIn(value: unknown): string[] {
  if (isText(value)) return [String(value)];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(textsIn) : [];
}
