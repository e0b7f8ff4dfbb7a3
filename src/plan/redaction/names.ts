/** True of every secret name, and quick to rule out. */
export const SECRET_HINT = /pass|pw|secret|token|credential|key|auth|dsn|connection_?string|salt|psk|cookie/i;

/**
 * How much a name says about its value.
 * - `secret`: it names a secret, as `db_password` does.
 * - `likely`: it may name a secret or a setting, as `authorization` and `token_source` do.
 * - `possible`: it names a key, and most keys are names or paths, as in `shard_key`.
 */
export type Suspicion = 'secret' | 'likely' | 'possible';

const SECRET_KEYS =
  'api|access|private|secret|signing|encryption|master|licen[sc]e|account|shared|session|client|auth|authorization|app|primary|secondary';
/** The last word of a name says what its value is. */
const SECRET = new RegExp(
  [
    '(?:passw(?:or)?d|passphrase|secret|credential|connection_?string|token)s?$',
    `(?:${SECRET_KEYS}|token|activation)_?key$`,
    '(?:^|_)(?:jwt|hmac|ssh|deploy|admin|routing|integration|stripe|sendgrid|datadog)_?key$',
    '(?:^|_)(?:pass|pwd?|dsn|salt|psk|keytab|secret_(?:text|string|key_base))$',
  ].join('|'),
);
const MENTIONS_PASSWORD = /passw(?:or)?d|passphrase/;
const MENTIONS_SECRET = new RegExp(
  `secret(?!smanager|ary)|credential|connection_?string|tokens?\\d*_|(?:${SECRET_KEYS})_?keys?\\d*(?:_|$)|(?:^|_)auth(?:orization)?$|^(?:set_)?cookie$`,
);
/** Words that say which secret it is or in what form, and leave it a secret: `password_prod`, `secret_data_wo`. */
const QUALIFIER =
  /(?:\d{1,4}|_(?:\d{1,4}|v\d|value|data|binary|base|base64|b64|pem|json|wo|hash|raw|plain|plaintext|primary|secondary|old|new|prod|production|dev|development|stage|staging|test|live|admin|root|for_[a-z]{1,20}))$/;
/** Names that are about a secret, such as `password_length` and `secret_arn`. */
const ABOUT = new RegExp(
  `(?:^|_)(?:${[
    'ids?|arns?|names?|refs?|references?|from|paths?|files?|endpoint|prefix|suffix|description|sha256|fingerprint',
    'length|count|ttl|days|hours|minutes|seconds|age|units|validity|expiration|duration|interval|lifetime|timeout|size',
    'types?|versions?|enabled|required|policy|algorithm|prevention|permissions|mode|methods?|format|complexity|issuer|audience',
  ].join('|')})$|^http_tokens$|^max_tokens?$|^password_encryption$`,
);
const PUBLIC_KEY =
  /(?:^|_)(?:public|publishable|site|host|authorized|kms|partition|sort|hash|range|cache|object|s3|idempotency)_keys?$/;

/** What an attribute, variable or header with this name is likely to hold; undefined for an ordinary name. */
export function suspicionOf(name: string): Suspicion | undefined {
  if (!SECRET_HINT.test(name)) return undefined;
  const words = wordsOf(name.slice(-256));
  if (ABOUT.test(words)) return undefined;
  let head = words;
  while (QUALIFIER.test(head)) head = head.replace(QUALIFIER, '');
  if (PUBLIC_KEY.test(head)) return undefined;
  if (SECRET.test(head) || MENTIONS_PASSWORD.test(head) || /^[A-Z0-9_]+_KEY$/.test(name)) return 'secret';
  // People name environment variables in any order, as in JWT_SECRET_USERS.
  if (MENTIONS_SECRET.test(head)) return /^(?!.*AUTH(?:ORIZATION)?$)[A-Z0-9_]+$/.test(name) ? 'secret' : 'likely';
  return /keys?(?:_string)?$/.test(head) ? 'possible' : undefined;
}

/** Whether a name alone is reason to treat its value as a secret. Where the value is known, `isSecret` judges better. */
export function isSecretName(name: string): boolean {
  const suspicion = suspicionOf(name);
  return suspicion === 'secret' || suspicion === 'likely';
}

/** The strongest of what several names say. */
export function strongest(suspicions: (Suspicion | undefined)[]): Suspicion | undefined {
  return (['secret', 'likely', 'possible'] as const).find((suspicion) => suspicions.includes(suspicion));
}

/** What a name says when it labels other values, as the name of a pair does. A mere key labels too much to count. */
export function suspicionOfLabel(name: string): Suspicion | undefined {
  return isSecretName(name) ? suspicionOf(name) : undefined;
}

/** Whether a name inside a secret structure only labels or points to the secret, as `name` and `valueFrom` do. */
export function isLabel(name: string): boolean {
  return /^(?:name|value_from|secret_(?:name|arn))$/.test(wordsOf(name));
}

/** The half of a name/value pair that a key stands for. */
export function pairRole(key: string): 'name' | 'value' | undefined {
  if (/^(?:parameter_?|header_?)?(?:name|key)$/i.test(key)) return 'name';
  return /^(?:parameter_?|header_?|string_?)?values?$/i.test(key) ? 'value' : undefined;
}

function wordsOf(name: string): string {
  return name
    .replace(/([a-z0-9])([A-Z])/g, '$1_$2')
    .replace(/[^A-Za-z0-9]+/g, '_')
    .toLowerCase();
}
