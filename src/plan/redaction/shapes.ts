import { commandSecrets } from './commands.js';
import { contentStart, matchesOf, type Span } from './spans.js';

// No pattern here can backtrack far: each starts at a fixed prefix, and either cannot fail late or cannot start
// again inside the text that it has just passed over.
const TOKENS = new RegExp(
  [
    /gh[pousr]_(?:\d{1,20}_[\w-]{8,}(?:\.[\w-]+)*|[A-Za-z0-9]{20,})|github_pat_\w{20,}/, // GitHub
    /glpat-[\w-]{20,}/, // GitLab
    /(?:AKIA|ASIA)[A-Z0-9]{16}/, // AWS
    /AIza[\w-]{35}|ya29\.[\w-]{20,}|GOCSPX-[\w-]{20,}/, // Google
    /(?:xox[abeoprs]|xapp)-[A-Za-z0-9-]{10,}|hooks\.slack\.com\/(?:services|workflows)\/[\w/]{20,}/, // Slack
    /[sr]k_(?:live|test)_[A-Za-z0-9]{16,}|whsec_[A-Za-z0-9]{24,}/, // Stripe
    /\bsk-(?:[a-z]{3,7}-[\w-]{32,}|[A-Za-z0-9]{32,})/, // OpenAI, Anthropic
    /npm_[A-Za-z0-9]{36}|pypi-AgE[\w-]{40,}|dckr_pat_[\w-]{20,}/, // package registries
    /SG\.[\w-]{22}\.[\w-]{43}/, // SendGrid
    /\.atlasv1\.[\w-]{40,}|hv[sb]\.[\w-]{24,}/, // HCP Terraform, Vault
    /do[por]_v1_[a-f0-9]{64}/, // DigitalOcean
    /eyJ(?<!(?<!\\)[\w-]eyJ)[\w-]{8,}\.[\w-]{8,}\.[\w-]*/, // JSON Web Tokens
    /(?<=[\w-])eyJ[\w-]{8,512}\.eyJ[\w-]{8,}(?:\.[\w-]*)?/, // the same behind a prefix
  ]
    .map((pattern) => pattern.source)
    .join('|'),
  'g',
);
const AUTHORIZATION =
  /\b(?:Bearer|Basic|Authorization: \w+) (?![A-Za-z][a-z-]*(?![\w+/=]))(?<secret>[\w.~+/=-]{12,})/dg;
const SIGNED_URL = /[?&](?:sig|X-Amz-Signature|X-Goog-Signature)=(?<secret>[\w%+/=-]+)/dg;
/** Up to the last `@`, since people leave one in a password unescaped. */
const URL_PASSWORD = /:\/\/[^\s:/"]*:(?<secret>(?:(?!:\/\/)[^\s"])+)@/dg;
/** A token in the place of the user's name, as git hosts and error trackers take it. */
const URL_TOKEN = /:\/\/(?=[\w-]{0,64}\d)(?<secret>[\w-]{24,}):?(?:x-oauth-basic)?@/dg;
/** The address of Go's MySQL driver, which has no scheme. */
const GO_DSN = /(?<![^\s"'=])[\w.-]{1,64}:(?<secret>[^\s"']{1,256})@(?:tcp[46]?|unix|cloudsql)\(/dg;
/** `-----BEGIN ` in base64, as Kubernetes holds keys and certificates. */
const ENCODED_PEM = /LS0tLS1CRUdJTi[A-Za-z0-9+/=]+/g;

/** Finds what is a secret by its look: well-known tokens, and credentials in URLs, headers and commands. */
export function secretShapes(line: string): Span[] {
  return matchesOf(line, TOKENS).concat(
    matchesOf(line, AUTHORIZATION),
    commandSecrets(line),
    line.includes('://') ? urlSecrets(line) : [],
    line.includes('@') ? matchesOf(line, GO_DSN) : [],
    matchesOf(line, ENCODED_PEM).filter(([start]) =>
      Buffer.from(line.slice(start, start + 64), 'base64').includes('PRIVATE KEY'),
    ),
  );
}

function urlSecrets(line: string): Span[] {
  const passwords = matchesOf(line, URL_PASSWORD).filter((span) => !isPortAndPath(line, span));
  return passwords.concat(matchesOf(line, URL_TOKEN), matchesOf(line, SIGNED_URL));
}

/** `name:5432/x@y` is a user with a password, or a host with a port and a path. In doubt it is the password. */
function isPortAndPath(line: string, [start, end]: Span): boolean {
  const [, port, path = ''] = /^([1-9]\d{1,4})(\/.*)$/.exec(line.slice(start, end)) ?? [];
  if (!port || Number(port) > 65_535) return false;
  // An image's digest, a package's scope, or an address in a query.
  if (line.startsWith('@sha256:', end) || path.endsWith('/') || /\?\w{1,64}=/.test(path)) return true;
  const isWebHost = /https?:\/\/(?:localhost|[\w-]+\.[\w.-]+):$/.test(line.slice(Math.max(0, start - 264), start));
  return isWebHost && (port === '80' || port === '443' || port.length > 3);
}

const KEY_EDGE = /-----(BEGIN|END) [A-Z0-9 ]{0,30}PRIVATE KEY(?: BLOCK)?-----/g;
const KEY_LINE = /^(?:["']?[A-Za-z0-9+/=]*(?:\\n)?["']?,?|(?:Proc-Type|DEK-Info|Version|Comment): .*)$/;

/** Finds private keys, on one line or over many. A key with no last line ends at the first line that cannot be in one. */
export function privateKeys(): (line: string) => Span[] {
  let inKey = false;
  return (line) => {
    if (!inKey && !line.includes('PRIVATE KEY')) return [];
    const spans: Span[] = [];
    const start = contentStart(line);
    let from = inKey ? start : undefined;
    let begins = false;
    for (const edge of line.matchAll(KEY_EDGE)) {
      begins = edge[1] === 'BEGIN';
      if (begins) from ??= edge.index;
      else {
        spans.push([from ?? edge.index, edge.index + edge[0].length]);
        from = undefined;
      }
    }
    inKey = from !== undefined && (begins || KEY_LINE.test(line.slice(start).trimEnd()));
    if (inKey) spans.push([from ?? start, line.length]);
    return spans;
  };
}
