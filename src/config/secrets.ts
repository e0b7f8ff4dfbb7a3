import { moduleOf } from '../modules/module.js';
import { createRedactor, isSecret, isSecretName, MASK } from '../plan/redact.js';
import { pairRole } from '../plan/redaction/names.js';
import type { Fact } from './facts.js';

/** Whether a module, given as `org/name`, marks its variable as sensitive. */
export type IsSensitive = (module: string, variable: string) => boolean;

type Place = Pick<Fact, 'path' | 'module'>;

/** Keeps secrets out of the config's values. A value is hidden if any of its `places` makes it a secret. */
export interface Concealer {
  value(value: unknown, ...places: Place[]): unknown;
  text(fact: Fact, ...otherPlaces: Place[]): string;
}

/** A switch, or a value that only points to a secret or to another variable. */
const HARMLESS = /^(true|false|\{\{\s*(\w+|(secret|k8s\.\w+)\([^{}]*\))\s*\}\})$/;

export const REVEALING: Concealer = { value: (value) => value, text: ({ text }) => text };

/** `patterns` are the user's own regular expressions. */
export function createConcealer(isSensitive?: IsSensitive, patterns: string[] = []): Concealer {
  const redactor = createRedactor({ patterns });

  function isSecretAt({ path: [kind, name = ''], module }: Place, value: unknown): boolean {
    // Nullstone looks a module up without its host.
    if (kind === 'vars' && module && isSensitive?.(moduleOf(module), name)) return true;
    return (kind === 'vars' || kind === 'environment') && isSecretUnder(name, value);
  }

  function hide(value: unknown, secret: boolean): unknown {
    if (value === null || value === '' || typeof value === 'boolean') return value;
    if (typeof value === 'string' && HARMLESS.test(value)) return value;
    if (secret) return MASK;
    if (Array.isArray(value)) return value.map((item) => hide(item, false));
    if (typeof value === 'object') {
      const entries: [string, unknown][] = Object.entries(value);
      const named = entries.some(
        ([key, item]) => pairRole(key) === 'name' && typeof item === 'string' && isSecretName(item),
      );
      const hides = (key: string, item: unknown): boolean =>
        isSecretUnder(key, item) || (named && pairRole(key) === 'value');
      return Object.fromEntries(entries.map(([key, item]) => [key, hide(item, hides(key, item))]));
    }
    // The redactor also drops control characters, which is no reason to alter a value that holds no secret.
    const redacted = typeof value === 'string' ? redactor.text(value) : '';
    return redacted.includes(MASK) ? redacted : value;
  }

  const value: Concealer['value'] = (written, ...places) =>
    places[0]?.path.join('.') === 'targets.webhook.url'
      ? hostOf(String(written))
      : hide(
          written,
          places.some((place) => isSecretAt(place, written)),
        );

  return {
    value,
    text(fact, ...others) {
      const structured = fact.path[0] === 'vars' || fact.path[0] === 'build';
      const safe = value(structured ? fact.origin.value : fact.text, fact, ...others);
      if (!structured || safe === MASK) return String(safe);
      return JSON.stringify(safe) === JSON.stringify(fact.origin.value) ? fact.text : JSON.stringify(safe);
    },
  };
}

/** A list goes whole if any of its items is a secret, and an object if its name alone says so. */
function isSecretUnder(name: string, value: unknown): boolean {
  if (Array.isArray(value)) return value.some((item) => isSecretUnder(name, item));
  return typeof value === 'string' || typeof value === 'number' ? isSecret(name, String(value)) : isSecretName(name);
}

/** A webhook's address is its credential. */
function hostOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  return parsed?.host ? `${parsed.protocol}//${parsed.host}/${MASK}` : MASK;
}
