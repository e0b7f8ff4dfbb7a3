import fc from 'fast-check';

type Files = Record<string, string>;

const VALUES = [
  ...[
    '16',
    '"16"',
    'true',
    'yes',
    '0755',
    '1.10',
    '2024-01-01',
    '~',
    '""',
    '[]',
    '{}',
    '[a]',
    '{ a: b }',
    '{{ X }}',
    '*a',
  ],
  ...['nope', 'bare', 'gcp-vpc', 'api', 'qa.main', 'global.acme-domain', 'other.dev.main', 'a.b.c.d', 'dev.', '9.9.9'],
  ...['acme/nope', 'acme/site', 'acme/network', 'acme/log-shipper', 'nullstone/aws-s3-site', 'nullstone/gcp-network'],
  ...['nullstone/gcp-postgres-access', '"a{{ random() }}"', '"http://a b"', '{ stack_name: global, block_name: main }'],
];
const KEYS = [
  'apps',
  'blocks',
  'datastores',
  'subdomains',
  'vars',
  'connections',
  'environment',
  'capabilities',
  'module_version',
  'dns_name',
  '1A',
  'A-B',
];

const indentOf = (line: string) => line.search(/\S|$/);
const pick = <T>(items: T[], seed: number) => items[seed % items.length];
const under = (lines: string[], at: number) =>
  [...lines, ''].findIndex((line, index) => index > at && indentOf(line) <= indentOf(lines[at])) - at;

function replaceValue(lines: string[], at: number, seed: number) {
  lines.splice(at, under(lines, at), lines[at].replace(/(:|^ *-(?!.*:))( .*)?$/, `$1 ${pick(VALUES, seed)}`));
}

/** The slips that people make, each on one line. */
const SLIPS: ((lines: string[], at: number, seed: number) => unknown)[] = [
  (lines, at) => lines.splice(at, under(lines, at)),
  (lines, at) => lines.splice(at, 1),
  (lines, at) => lines.splice(at, 0, lines[at]),
  (lines, at, seed) => (lines[at] = seed % 2 ? `  ${lines[at]}` : lines[at].replace(/^ {2}/, '')),
  (lines, at) => (lines[at] = lines[at].replace(/(\w)(\w):/, '$2$1:')),
  (lines, at) => (lines[at] = lines[at].replace(/(\w)(\w)$/, '$2$1')),
  (lines, at, seed) => (lines[at] = lines[at].replace(/[\w-]+:/, `${pick(KEYS, seed)}:`)),
  replaceValue,
  // Mostly a scalar, since another value for a map rarely gets past the parser.
  ...Array.from({ length: 6 }, () => (lines: string[], at: number, seed: number) => {
    const scalars = lines.flatMap((line, index) => (/(:|^ *-) \S/.test(line) ? index : []));
    replaceValue(lines, pick(scalars, at * 31 + seed), seed >> 8);
  }),
];

/** `count` different variants of the configs, each with one slip. The same arguments give the same ones. */
export function mutationsOf(configs: Files[], count: number): Files[] {
  const found = new Map(configs.map((files) => [JSON.stringify(files), files]));
  const known = found.size;
  const number = fc.noBias(fc.nat());
  for (const [config, file, line, slip, seed] of fc.sample(fc.tuple(number, number, number, number, number), {
    seed: 3,
    numRuns: count * 10,
  })) {
    if (found.size === known + count) break;
    const files = pick(configs, config);
    const path = pick(
      Object.keys(files).flatMap((name) => (name.includes('config.') ? [name, name] : [name])),
      file,
    );
    const lines = files[path].split(/\r?\n/);
    pick(SLIPS, slip)(lines, line % lines.length, seed);
    const mutated = { ...files, [path]: lines.join('\n') };
    found.set(JSON.stringify(mutated), mutated);
  }
  return [...found.values()].slice(known);
}
