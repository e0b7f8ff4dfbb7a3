import { isSecretName, SECRET_HINT } from '../plan/redaction/names.js';
import { privateKeys, secretShapes } from '../plan/redaction/shapes.js';
import type { Value } from './values.js';

const PLACEHOLDER = /\{\{[^{}]*\}\}/g;
/** What stands in for a secret: a reference to one, a path, a switch, or a mask. */
const STAND_IN = /^(arn:|projects\/|\.{0,2}\/|https?:\/\/|•+$|(true|false|yes|no|on|off|\d{1,4})$)/i;

/** Why a value is likely to be a secret, as the middle of a sentence. */
export function whySecret({
  node,
  name,
  key,
  sensitive,
  place,
}: Pick<Value, 'name' | 'key' | 'sensitive' | 'place'> & { node: Pick<Value['node'], 'type' | 'text'> }):
  string | undefined {
  if (node.type === 'null' || node.type === 'bool' || node.text === '') return undefined;
  if (isShapedLikeSecret(node.text)) return 'looks like a token, a key or a URL with a password';
  if (node.text.search(PLACEHOLDER) >= 0 || STAND_IN.test(node.text)) return undefined;
  // The maps that the platform fills are sensitive as a whole, so there only the name tells.
  if (sensitive && !/^(service_)?env_vars$/.test(name)) return 'is sensitive in its module';
  return isSecretName(key) && (place === 'environment' || node.type === 'string')
    ? 'is named like a secret'
    : undefined;
}

/** Whether to keep a value out of the output. This errs on the side of hiding. */
export function mayBeSecret({ node, name, key, sensitive }: Value): boolean {
  return sensitive || SECRET_HINT.test(name) || SECRET_HINT.test(key) || hasSecretShape(node.text);
}

/** A placeholder where the password goes is no secret. */
export function isShapedLikeSecret(text: string): boolean {
  return hasSecretShape(text.replace(PLACEHOLDER, ' '));
}

function hasSecretShape(text: string): boolean {
  return text.length > 8 && (secretShapes(text).length > 0 || privateKeys()(text).length > 0);
}
