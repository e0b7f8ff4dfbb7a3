import { expect, test } from '@jest/globals';
import { renderDiagnostics } from '../../src/report/diagnostics.js';
import { app, brief, CATALOG, lintFiles } from './example.js';

const SECRET = 'wombat';
const TOKEN = `ghp_${SECRET.repeat(6)}`;

async function output(files: string) {
  const { diagnostics, sourceLine } = await lintFiles(files, { catalog: CATALOG });
  expect(diagnostics).not.toEqual([]);
  return renderDiagnostics(diagnostics, { sourceLine });
}

test.each([
  ['by its name', app(`environment: { DB_PASSWORD: ${SECRET} }`)],
  ['by its shape', app(`environment: { A: ${TOKEN} }`)],
  ['in a URL', app(`environment: { A: "postgres://app:${SECRET}@db/x" }`)],
  ['by its module', app(`vars: { licence: ${SECRET} }`)],
  ['deep in a variable', app(`vars: { labels: { api_key: ${SECRET} } }`)],
  ['over many lines', app('environment:', '  A: |', '    -----BEGIN PRIVATE KEY-----', `    ${SECRET}`)],
  ['outside variables', app(`build: { github-actions: { workflow_inputs: { a: ${TOKEN} } } }`)],
  ['through an alias', app(`x-a: &a ${SECRET}`, 'vars: { licence: *a }')],
])('a secret is found %s, and not shown', async (_, files) => {
  expect(brief((await lintFiles(files, { catalog: CATALOG })).diagnostics).join()).toMatch(
    /^\d warning literal-secret$/,
  );
  expect(await output(files)).not.toContain(SECRET);
});

test.each([
  ['on the lines around a finding', app('environment:', `  A: ${SECRET}`, '  1B: b', `  C: ${SECRET}`)],
  ['beside a finding', app(`vars: { nope: 1, licence: ${SECRET} }`)],
  ['with its rule off', app(`vars: { nope: 1, licence: ${SECRET} } # nullstone-gitops-disable-line literal-secret`)],
  ['under a misspelt variable', app(`vars: { license: ${SECRET} }`)],
  ['under a misspelt key', app(`enviroment: { API_TOKEN: ${SECRET} }`)],
  ['of the wrong type', app(`vars: { licence: [${SECRET}] }`)],
  ['in a list of assignments', app('environment:', `  - DB_PASSWORD=two ${SECRET}`)],
  ['in a key', app(`environment: { DB_PASSWORD=${SECRET} }`)],
  ["in a variable's name", app(`vars: { password=${SECRET} }`)],
  ['as a target', app(`connections: { network: ${TOKEN} }`)],
  ['in a repeated key', app('vars:', '  licence: a', `  licence: ${SECRET}`)],
  ['in a comment', app(`varz: 1 # the password was ${SECRET}`)],
  ['in a webhook', `events:\n  e:\n    targets: { webhook: { url: hooks.example.com/${SECRET} } }\n`],
  ['in a line that does not parse', app('vars:', `  licence: @${SECRET}`)],
  ['in a malformed template', app(`environment: { API_TOKEN: "a{{ ${SECRET} }" }`)],
  ['in a template that it seems to be', app(`vars: { nope: 1, licence: "{{ ${SECRET} }}" }`)],
])('a secret is not shown %s', async (_, files) => {
  expect(await output(files)).not.toContain(SECRET);
});

test('a number that YAML changes is not shown where it may be a secret', async () => {
  expect(await output('blocks:\n  b: { module: a/b, vars: { pin_secret: 0777 } }\n')).not.toMatch(/777|511/);
});

test('references, settings about secrets and switches are no secrets', async () => {
  const values = [
    'API_TOKEN: "{{ secret(a) }}"',
    'URL: "pg://u:{{ PG_PASSWORD }}@h"',
    'TOKEN_TTL: 1h',
    'SECRET_ARN: arn:a',
    'USE_AUTH: "true"',
    'DB_PASSWORD: ""',
  ];
  expect((await lintFiles(app(`environment: { ${values.join(', ')} }`))).diagnostics).toEqual([]);
});

const BROKEN = ['  cpu: 256', '   replicas: 2'];

test.each([
  ['mis-indented', app('vars:', ...BROKEN)],
  ['beside a conflict marker', app('vars:', '  cpu: 256') + '<<<<<<< HEAD\n      replicas: 2\n=======\n'],
  ['after a secret', app('vars:', `  licence: ${SECRET}`, ...BROKEN)],
  ['in a block that is named like a secret', app('vars:', ...BROKEN).replace('api:', 'auth:')],
])('a harmless value is shown in a file that does not parse: %s', async (_, files) => {
  const { sourceLine } = await lintFiles(files, { catalog: CATALOG });
  const lines = files.split('\n').map((_, index) => sourceLine('.nullstone/config.yml', index + 1));
  expect(lines.join('\n')).toMatch(/ cpu: 256\n[^*]* replicas: 2/);
});

test.each([
  [`  licence: ${SECRET}`],
  [`  license ${SECRET}`],
  [`  labels: { a: 1, licence: ${SECRET}`],
  ['  licence: |', `    a: ${SECRET}`, `${SECRET}`],
  ['  licence: "a', `b: ${SECRET}"`],
  ['  secrets:', `    a: ${SECRET}`, `\tb: ${SECRET}`],
  ['  pairs:', '    - name: DB_PASSWORD', `      value: ${SECRET}`],
  [`  a: &a ${SECRET}`],
  [`  a: ${SECRET}-password`],
])('a secret is hidden in a file that does not parse: %s', async (...lines) => {
  const files = app('vars:', ...BROKEN, ...lines);
  const { sourceLine } = await lintFiles(files, { catalog: CATALOG });
  const shown = files.split('\n').map((_, index) => sourceLine('.nullstone/config.yml', index + 1));
  expect(shown.join('\n')).not.toContain(SECRET);
});
