import type { Json } from '../account-shapes.js';
import type { Caller, Credentials } from '../credentials.js';
import type { RepositoryState, Site } from '../model.js';
import { Refusal } from '../refusal.js';

export { Refusal };

export interface Call {
  site: Site;
  credentials: Credentials;
  caller: Caller;
  /** Those that the caller can see. */
  repositories: RepositoryState[];
  params: Record<string, string>;
  query: Record<string, string | undefined>;
  body: Json;
  /** The page of `items` that the query asks for. Sets the Link header. */
  page<T>(items: T[]): T[];
  /** Answers with another status than the method's usual one. */
  status(code: number): void;
}

export interface RepositoryCall extends Call {
  repo: RepositoryState;
}

/** Handlers by method and path, spelt as in GitHub's OpenAPI description. */
export type Routes<C = RepositoryCall> = Record<string, (call: C) => unknown>;

export const BODY_LIMIT = 65_536;

export function found<T>(value: T | undefined): T {
  if (value === undefined) throw new Refusal(404, 'Not Found');
  return value;
}

export function invalid(field: string, message: string): Refusal {
  return new Refusal(422, 'Validation Failed', [{ code: 'custom', field, message: `${field} ${message}` }]);
}

/** Limits count UTF-8 bytes, the stricter of the two readings of GitHub's "characters". */
export function optionalText(body: Json, field: string, limit = Infinity): string | undefined {
  const value = body[field];
  if (value === undefined) return undefined;
  if (typeof value !== 'string') throw invalid(field, 'is not a string');
  if (Buffer.byteLength(value) > limit) throw invalid(field, `is too long (maximum is ${limit} characters)`);
  return value;
}

export function text(body: Json, field: string, limit?: number): string {
  const value = optionalText(body, field, limit);
  if (!value) throw invalid(field, 'cannot be blank');
  return value;
}

export function choice<T extends string>(body: Json, field: string, allowed: readonly T[], fallback?: T): T {
  const value = allowed.find((option) => option === (body[field] ?? fallback));
  if (!value) throw invalid(field, `is not one of ${allowed.join(', ')}`);
  return value;
}

export function list<T = Json>(body: Json, field: string, limit = Infinity): T[] {
  const value = body[field] ?? [];
  if (!Array.isArray(value)) throw invalid(field, 'is not an array');
  if (value.length > limit) throw invalid(field, `has more than ${limit} items`);
  return value as T[];
}

/** Filters by the `state` parameter, and lists the newest first. */
export function inState<T extends { state: string }>(items: T[], { query }: Call): T[] {
  return items.filter(({ state }) => ['all', state].includes(query.state ?? 'open')).reverse();
}
