// What the resource around a value says about it. `result` is a password in `random_string.db_password`, and
// `secret` is only a secret's name in a Cloud Run service.
import type { Entry } from './assignments.js';
import { conceals } from './judge.js';
import { strongest, suspicionOf, suspicionOfLabel, type Suspicion } from './names.js';
import { matchesOf, type Span } from './spans.js';
import { valuesFrom } from './values.js';

/** The column of a resource's own attributes in a plan. */
const ATTRIBUTE_COLUMN = 8;
const GENERATED = /^(?:id|result|hex|dec|base64|b64_std|b64_url)$/;
/** The attributes in which a resource keeps what it is named for. */
const PAYLOAD =
  /^(?:(?:\w+_)?value|(?:binary_|string_)?data(?:_json)?|content(?:_base64)?|payload|plaintext|input|output)$/;
/** By resource type, the attributes that are named like a secret and hold none. */
const HARMLESS: [type: RegExp, attribute: RegExp][] = [
  [/^aws_/, /^(?:creation|client|idempotency)_token$/],
  [/^google_(?:cloud_run|cloudfunctions|secret_manager)/, /^secret$/],
  [/^azurerm_(?:windows_|linux_)?virtual_machine/, /^pass$/],
];

const KEY = String.raw`(?:\[(?:\d+|"(?:[^"\\]|\\.){0,256}")\])?`;
const ADDRESS = String.raw`(?:module\.(?<module>[\w-]+${KEY})\.)*(?:data\.)?(?<type>[\w-]+)\.(?<name>[\w-]+${KEY})`;
const HEADING = new RegExp(String.raw`^ {1,2}# ${ADDRESS} `);
const PROGRESS = new RegExp(String.raw`^${ADDRESS}(?: \(deposed object \w+\))?: `);
const BLOCK = /^[-+~./<= ]{1,3} (?:resource|data) "(?<type>[\w-]+)" "(?<name>[\w-]+)" \{/;
const IMPORT_ID = /^ {2}# \(imported from "(?<secret>.+)"\)$/dg;

interface Resource {
  type: string;
  /** Its instance key, where that is a string. */
  key?: string;
  /** What its type and its address say of the value that it holds. */
  suspicion?: Suspicion;
}

export interface ResourceReader {
  /** Takes each line in turn. Gives the generated secrets in it, as in `[id=…]` or `result = "…"`. */
  read: (line: string, entry?: Entry) => Span[];
  /** What the name of an entry in the current resource says of its value. */
  suspicionOf: (entry: Entry) => Suspicion | undefined;
  /** Whether a value only repeats the key in the current resource's address, as the name of a secret does. */
  isOwnKey: (value: string) => boolean;
}

export function resourceReader(): ResourceReader {
  let current: Resource | undefined;
  let headed = false;

  return {
    read(line, entry) {
      if (line.startsWith('     ')) {
        const generated = generatesSecret(current) && entry?.column === ATTRIBUTE_COLUMN && GENERATED.test(entry.key);
        return generated
          ? valuesFrom(line, entry.valueAt).filter((span) => conceals('secret', line.slice(...span)))
          : [];
      }
      const [heading, block] = [resourceIn(HEADING, line), resourceIn(BLOCK, line)];
      if (heading ?? block) {
        // Only the heading has the module and the key, but an excerpt may lack it.
        current = heading ?? (headed && current?.suspicion ? current : block);
        headed = heading !== undefined;
      } else if (/^(?: {4}\}$|\S)/.test(line)) current = undefined;
      if (generatesSecret(current)) return matchesOf(line, IMPORT_ID);
      const at = line.indexOf('[id=');
      return at >= 0 && generatesSecret(resourceIn(PROGRESS, line)) ? idAt(line, at) : [];
    },
    isOwnKey: (value) => value === current?.key,
    suspicionOf({ key, column }) {
      if (!current) return suspicionOf(key);
      const { type, suspicion } = current;
      if (column === ATTRIBUTE_COLUMN && suspicion && PAYLOAD.test(key)) return suspicion;
      const named = suspicionOf(key);
      return named && HARMLESS.some(([types, keys]) => types.test(type) && keys.test(key)) ? undefined : named;
    },
  };
}

/** The id in a line of progress, such as `Still destroying... [id=…, 10s elapsed]`. */
function idAt(line: string, at: number): Span[] {
  const [, id] = /^\[id=(.+?)(?:, \w{1,16} elapsed)?\]?$/.exec(line.slice(at).trimEnd()) ?? [];
  return id && id !== 'none' ? [[at + 4, at + 4 + id.length]] : [];
}

function generatesSecret(resource?: Resource): boolean {
  return resource?.suspicion !== undefined && resource.type.startsWith('random_');
}

function resourceIn(pattern: RegExp, line: string): Resource | undefined {
  const { module = '', type, name = '' } = pattern.exec(line)?.groups ?? {};
  if (!type) return undefined;
  // A module that holds one resource gives it a name that says nothing.
  const labels = `${/^(?:this|main|default|value|generated)\b/.test(name) ? module : ''} ${name}`.match(/[\w./-]+/g);
  const judge = type.startsWith('random_') ? suspicionOf : suspicionOfLabel;
  const kind = type.replace(/(?:_version|_v\d)+$/, '');
  return {
    type,
    key: /\["(.*)"\]$/.exec(name)?.[1],
    suspicion: strongest([suspicionOfLabel(kind), ...(labels ?? []).map(judge)]),
  };
}
