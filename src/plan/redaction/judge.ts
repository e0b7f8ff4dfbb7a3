// Whether a value is a secret, given what its name suggests. The less the name says, the more the value's shape must.
import { suspicionOf, type Suspicion } from './names.js';

/** No setting and no pointer is longer, so nothing longer is searched for one. */
const MAX_PLAIN = 2048;

/** Values that say where a secret is kept. */
const POINTER = new RegExp(
  `^(?:${[
    /\$?\{\{ ?[\w.]+(?:\([^{}]*\))? ?\}\}|\$\{[\w.]+\}/, // Nullstone's and a shell's references
    /\{\{resolve:[\w:./-]+\}\}|@Microsoft\.KeyVault\([^()]+\)/, // those of CloudFormation and Azure
    /arn:aws[\w-]*:[\w-]+:[\w-]*:\d*:[\w:/+=.@!*-]+|alias\/[\w/-]+/,
    /projects\/[\w.:-]+\/(?:secrets|locations|serviceAccounts)\/[\w./@-]+/,
    /\/subscriptions\/[\da-f-]{36}\/[\w./()-]+/,
    /https:\/\/[\w-]+\.(?:vault|managedhsm)\.azure\.net\/[\w/-]*|(?:gs|s3):\/\/[\w./-]+/,
    /\/(?:run|etc|var|mnt|opt|home|secrets)\/[\w./-]+/,
  ]
    .map((pattern) => pattern.source)
    .join('|')})$`,
);
/** Words that switch something, and that protect nothing as a password. */
const SWITCH = /^(?:|none|true|false|on|off|enabled|disabled|required|optional|seconds|minutes|hours|days)$/i;
const PUBLIC_KEY = /^(?:(?:ssh-(?:rsa|ed25519)|ecdsa-sha2-nistp\d+) AAAA|-----BEGIN (?:PUBLIC KEY|CERTIFICATE)-----)/;
/** How providers spell their choices and amounts: `AWS_IAM`, `ListKeys`, `client_credentials`, `30s`, or a bare address. */
const SETTING =
  /^(?:[A-Z]{2,15}\d?(?:_[A-Z\d]{1,15})*|(?![A-Z][a-z]+\d$)[a-z]*(?:[A-Z][a-z]{1,15}\d?)+|[a-z]{2,15}(?:_[a-z\d]{1,15})+|\d{1,5}[a-z]?|https?:\/\/[\w.:-]+[a-zA-Z\d./_-]*)$/;

/** Whether `value` is to be hidden under `name`, which is an attribute's, a variable's or a header's. */
export function isSecret(name: string, value: string): boolean {
  return conceals(suspicionOf(name), value);
}

export function conceals(suspicion: Suspicion | undefined, value: string): boolean {
  if (!suspicion) return false;
  if (value.length > MAX_PLAIN) return true;
  if (SWITCH.test(value) || POINTER.test(value)) return false;
  if (suspicion === 'secret') return true;
  if (PUBLIC_KEY.test(value)) return false;
  return looksGenerated(value) || (suspicion === 'likely' && !SETTING.test(value));
}

/** Whether it has a UUID, or a long stretch that goes between digits, capitals and small letters more than words do. */
function looksGenerated(value: string): boolean {
  if (/^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}(?![\w.-])/i.test(value)) return true;
  // A file's name may hold a checksum.
  if (/^[\w./-]+\.[a-z]{2,7}$/.test(value)) return false;
  return (value.match(/[A-Za-z\d+/]{16,}/g) ?? []).some((stretch) => {
    const pieces = stretch.match(/\d+|[A-Z]?[a-z]+|[A-Z]+/g) ?? [];
    return stretch.length / pieces.length < 3.5;
  });
}
