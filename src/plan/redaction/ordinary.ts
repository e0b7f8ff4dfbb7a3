// Terraform marks whatever passes through a sensitive attribute, so `false` and `orders` get the mark that a password
// gets. Searching a plan for such a value hides the change under review, and its mask gives the value away.
import { isSecretName, SECRET_HINT } from './names.js';

/** Booleans, and the words that the tools write in every plan. */
const KEYWORD = new RegExp(
  `^(?:${[
    'true|false|null|terraform|opentofu|plan|resources?|data|module|outputs?|provider|sensitive|value|known|after|apply',
    'add|changes?|created?|updated?|deleted?|destroy(?:ed)?|replaced?|replacement|read|import|moved|forget|tainted',
  ].join('|')})$`,
  'i',
);
/** An address or a range of them, an ARN, or the id of something in a network. */
const LOCATION = new RegExp(
  `^(?:${[
    /\d{1,3}(?:\.\d{1,3}){3}(?:\/\d\d?)?|[\da-f:]{0,37}::\/\d{1,3}/,
    /arn:aws[\w-]*:[\w-]+:[\w-]*:\d*:[\w:/+=.@*-]+/,
    /(?:ami|vpc|subnet|sg)-[\da-f]{8,17}/,
  ]
    .map(({ source }) => source)
    .join('|')})$`,
);
const PART = String.raw`(?:[A-Za-z][a-z]{0,11}|[A-Z]{1,12}|[a-z]\d[a-z]?|\d{1,2})`;
/** As in `orders`, `INFO`, `5432`, `us-east-1` and `db.t3.micro`. */
const WORDS = new RegExp(String.raw`^(?:\d{1,5}|${PART}(?:[-_./]${PART}){0,2})$`);
const LONGEST_WORDS = 20;
/** These names only repeat that the value is marked. People keep any setting in a secret store. */
const STORE = /^(?:\w+_)?secrets$|^(?:input_)?secret(?:_(?:string|data|value|version|keys|names))?$/i;

export function isKeyword(value: string): boolean {
  return KEYWORD.test(value.trim());
}

/** Whether one of the names that a value stands under calls it a credential, as `db_password` does. */
export function isCredential(names: readonly string[]): boolean {
  return names.some((name) => !STORE.test(name) && isSecretName(name));
}

/** Whether a marked value is one that a plan may well hold for other reasons. In doubt it is a secret. */
export function isOrdinary(value: string, names: readonly string[]): boolean {
  if (isKeyword(value) || LOCATION.test(value)) return true;
  return value.length <= LONGEST_WORDS && WORDS.test(value) && !SECRET_HINT.test(value) && !isCredential(names);
}
