// What stays out of the files. A variable that is left out keeps its stored value, but a sync deletes an environment variable.
import { createConcealer } from '../config/secrets.js';
import { FILLED_BY_PLATFORM } from '../modules/module.js';
import { whySecret } from '../lint/secrets.js';
import { createRedactor, MASK } from '../plan/redact.js';
import { HIDDEN } from '../runner-plan/stored-config.js';
import type { Part } from './parts.js';

/** Why a part's value may not be written, as the end of a sentence about it. */
export type WhyWithheld = (part: Part) => string | undefined;

/** `patterns` are the user's own regular expressions, and `secrets` the keys that this process was given. */
export function withholding(known: { patterns: string[]; secrets: string[] }): WhyWithheld {
  const redactor = createRedactor(known);
  const concealer = createConcealer(undefined, known.patterns);
  return ({ kind: place, name, value }) => {
    if (place !== 'vars' && place !== 'environment') return undefined;
    if (value === HIDDEN) return 'is sensitive';
    for (const [key, scalar] of scalarsIn(name, value)) {
      if (Number.isInteger(scalar) && !Number.isSafeInteger(scalar)) return 'has a number too long to keep exact';
      if (typeof scalar !== 'string') continue;
      const why = whySecret({ node: { type: 'string', text: scalar }, name, key, place, sensitive: false });
      if (why) return why;
      // A placeholder where a password goes is no secret, so each piece around one is judged alone.
      if (
        scalar.split(/\{\{[^{}]*\}\}/).some((piece) => redactor.text(piece).includes(MASK) && !piece.includes(MASK))
      ) {
        return 'looks like a secret';
      }
    }
    // A list may name a secret in one key and hold it in another, as in `{ name: DB_PASSWORD, value: ... }`.
    const isStructured = typeof value === 'object';
    const isConcealed =
      isStructured && JSON.stringify(concealer.value(value, { path: [place, name] })) !== JSON.stringify(value);
    return isConcealed ? 'seems to hold a secret' : undefined;
  };
}

/** Each scalar with the nearest key above it. */
function* scalarsIn(key: string, value: unknown): Generator<[string, unknown]> {
  if (Array.isArray(value)) for (const item of value) yield* scalarsIn(key, item);
  else if (typeof value !== 'object' || value === null) yield [key, value];
  else for (const [inner, item] of Object.entries(value)) yield* scalarsIn(inner, item);
}

export const isFilledByPlatform = ({ kind, name }: Part): boolean => kind === 'vars' && FILLED_BY_PLATFORM.has(name);

/** Why an environment variable that may not be written stands in the way, and how to keep it. */
export function secretAdvice({ name, value }: Part, why: string, envs: string): string {
  const keep =
    `To keep it, store its value in your cloud's secret manager. In the dashboard, replace ${name} with a variable that is ` +
    "not sensitive and has the value `{{ secret(<ref>) }}`, where <ref> is that secret's ARN or resource name. Apply that, and import again.";
  if (value === HIDDEN) {
    return `It has the secret ${name} in ${envs}. No file can hold that, and a sync deletes every environment variable that the files lack. ${keep}`;
  }
  const otherwise =
    'If it is no secret, write the app with that variable into the files yourself, and import with --update.';
  return `In ${envs}, ${name} ${why}, so it is not written, and a sync deletes every environment variable that the files lack. ${keep} ${otherwise}`;
}
