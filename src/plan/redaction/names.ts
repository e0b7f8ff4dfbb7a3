/** True of every secret name, and quick to rule out. */
export const SECRET_HINT = /pass|pw|secret|token|credential|key|auth|dsn|connection_?string|salt/i;

const SECRET = new RegExp(
  [
    'passw(?:or)?d|passphrase|secret(?!smanager|ary)|credential|connection_?string',
    '(?:api|access|private|signing|encryption|master|license|account|shared|session|client|auth|app|primary|secondary)_?keys?\\d*(?:_|$)',
    '(?:^|_)(?:jwt|hmac|ssh|deploy|admin|routing|integration|stripe|sendgrid|datadog)_?key\\d*$',
    'tokens?\\d*(?:_(?!ur[il]$)|$)',
    '(?:^|_)(?:pass|pwd?|dsn|salt|auth|authorization)\\d*$',
  ].join('|'),
);
/** Names that are about a secret, such as `password_length` and `secret_arn`. */
const ABOUT =
  /(?:^|_)(?:ids?|arns?|names?|ref|from|length|type|version|path|file|count|enabled|ttl|days|age|units|validity|expiration|policy|prefix|algorithm|endpoint|description|prevention)$|^http_tokens$/;
const PUBLIC_KEY = /(?:PUBLIC|PUBLISHABLE|KMS|PARTITION|SORT|HASH|RANGE|CACHE|OBJECT|S3|IDEMPOTENCY)_KEY$/;

/** Whether an attribute, variable or header with this name is likely to hold a secret. */
export function isSecretName(name: string): boolean {
  if (!SECRET_HINT.test(name)) return false;
  if (/^[A-Z0-9_]+_KEY$/.test(name)) return !PUBLIC_KEY.test(name);
  const words = wordsOf(name);
  return SECRET.test(words) && !ABOUT.test(words);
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
