import { createRedactor, isSecretName, MASK } from '../plan/redact.js';
import { pairRole } from '../plan/redaction/names.js';
import type { Fact } from './facts.js';

/** Whether a module, given as `org/name`, marks its variable as sensitive. */
export type IsSensitive = (module: string, variable: string) => boolean;

const redactor = createRedactor();
/** A value that only points to a secret, or to another variable. */
const REFERENCE = /^\{\{\s*(\w+|(secret|k8s\.\w+)\([^{}]*\))\s*\}\}$/;

/** Whether the place of a fact makes its value a secret, whatever the value looks like. */
export function isSecret({ path: [kind, name = ''], module }: Fact, isSensitive?: IsSensitive): boolean {
  if (kind === 'vars' && module !== undefined && isSensitive?.(module, name)) return true;
  return (kind === 'vars' || kind === 'environment') && isSecretName(name);
}

/** A copy of plain data without what looks like a secret. Where `secret`, only its shape and references are left. */
export function withoutSecrets(value: unknown, secret: boolean): unknown {
  if (value === null || value === '' || typeof value === 'boolean') return value;
  if (Array.isArray(value)) return value.map((item) => withoutSecrets(item, secret));
  if (typeof value === 'object') {
    const entries: [string, unknown][] = Object.entries(value);
    const named = entries.some(([key, item]) => pairRole(key) === 'name' && isSecretName(String(item)));
    const hides = (key: string): boolean => secret || isSecretName(key) || (named && pairRole(key) === 'value');
    return Object.fromEntries(entries.map(([key, item]) => [key, withoutSecrets(item, hides(key))]));
  }
  if (typeof value === 'string' && REFERENCE.test(value)) return value;
  if (secret) return MASK;
  if (typeof value !== 'string') return value;
  // The redactor also drops control characters, which is no reason to alter a value that holds no secret.
  const redacted = redactor.text(value);
  return redacted.includes(MASK) ? redacted : value;
}

/** A webhook's address is its credential, so only the host is shown. */
export function withoutPath(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  return parsed?.host ? `${parsed.protocol}//${parsed.host}/${MASK}` : MASK;
}

/** A fact's text without secrets. */
export function safeText({ path, text, origin }: Fact, secret: boolean): string {
  if (path.join('.') === 'targets.webhook.url') return withoutPath(text);
  if (path[0] === 'environment') return withoutSecrets(text, secret) as string;
  if (path[0] !== 'vars' && path[0] !== 'build') return text;
  const safe = withoutSecrets(origin.value, secret);
  if (safe === MASK) return MASK;
  return JSON.stringify(safe) === JSON.stringify(origin.value) ? text : JSON.stringify(safe);
}
