// Secrets in commands and settings files that put no `=` or `:` between a name and its value.
import { isSecret } from './judge.js';
import { matchesOf, type Span } from './spans.js';

/** A word of a command, quoted or not. One that starts with `$` only names a variable. */
const WORD = String.raw`(?!\\?["']?\$)(?<secret>'[^']+'|\\?"[^"]+"|[^\s"'\\]+)`;
const after = (start: string): RegExp => new RegExp(start + WORD, 'dg');
/** The start of a line, also inside a string that holds several. */
const LINE_START = String.raw`(?:^[-+~│ \t]*|\\n[ \t]*|")`;

/** What a line must mention, and where the password then is. */
const PASSWORDS: [mention: RegExp, place: RegExp][] = [
  [/curl/, /(?:^| )(?:-u|--user) ["']?[\w.@-]+:(?!\d+(?:\s|$)|\$)(?<secret>[^\s"'\\]+)/dg],
  [/\b(?:mysql|mariadb)(?:dump|admin)? -/, after(' -p')],
  [/sshpass/, after('sshpass -p ?')],
  [/\b(?:docker|podman|helm registry|az) login |\bmongo(?:sh|dump|restore)? /, after(' -p ')],
  [/redis-cli /, after(' -a ')],
  [/requirepass|masterauth/, after(`${LINE_START}(?:requirepass|masterauth) +`)],
  [/chpasswd/, /echo \\?["']?[\w.-]{1,64}:(?!\$)(?<secret>[^\s"'\\]+)/dg],
  [/ login /, after(String.raw` login \S{1,256} password `)],
  [
    /\b(?:create|alter) (?:user|role|login) |\bgrant /i,
    /(?:password|identified (?:with \w{1,64} )?by) '(?<secret>[^']+)'/dgi,
  ],
];

/** Dockerfiles, shells, web servers and `set` commands give a name, a space and the value. */
const SETTER = /(?:ENV|[Ss]et[Ee]nv|setx|set -g?x|(?:config|configure) set|proxy_set_header|fastcgi_param) /;
const SPACED = new RegExp(
  String.raw`(?<![^\s"'n])${SETTER.source} *` +
    String.raw`(?<name>[\w./:@-]{1,128}) +(?!=)${WORD}(?=(?<rest>(?: [^\s"'\\]{1,256}){0,32}))`,
  'dg',
);

/** Most lines hold no command, and one search says so. */
const ANY_COMMAND = new RegExp(
  [SETTER, ...PASSWORDS.map(([mention]) => mention)].map(({ source }) => source).join('|'),
  'i',
);

export function commandSecrets(line: string): Span[] {
  if (!ANY_COMMAND.test(line)) return [];
  const spans = PASSWORDS.flatMap(([mention, place]) => (mention.test(line) ? matchesOf(line, place) : []));
  for (const { 0: text, groups = {}, indices } of line.matchAll(SPACED)) {
    const [start, end] = indices?.groups?.secret ?? [0, 0];
    const { name = '', secret = '', rest = '' } = groups;
    // In a Dockerfile the value is the rest of the line.
    if (isSecret(name, secret)) spans.push([start, text.startsWith('ENV') ? end + rest.length : end]);
  }
  return spans;
}
