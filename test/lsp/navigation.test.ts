import { beforeAll, describe, expect, test } from '@jest/globals';
import { BASE, CONFIG, MANIFEST, OVERRIDE, PRODUCTION, SETTINGS, SHOP, VARIABLES } from '../editing/shop.js';
import { tempDir } from '../support/process.js';
import { CURSOR, startEditor, type Editor } from './editor.js';

let editor: Editor;
beforeAll(async () => void (editor = await startEditor(tempDir(SHOP))));

/** Asks with the cursor after the first `before` in the text. */
async function ask(method: string, file: string, before: string, text: string = SHOP[file]) {
  const answer = await editor.ask(method, file, text.replace(before, before + CURSOR));
  await editor.close(file);
  return answer;
}
const hover = async (file: string, before: string, text?: string) =>
  (await ask('hover', file, before, text))?.contents.value;

describe('hover', () => {
  test.each([CONFIG, PRODUCTION])("gives a variable's description, type, default and values, in %s", async (file) => {
    expect(await hover(file, 'repl')).toBe(`\`replicas\`: \`number, default 1\`

How many copies run.

- production: \`4\` from production.yml:6
- dev: \`2\` from config.yml:9
- any other environment: \`2\` from config.yml:9`);
  });

  test.each([
    [CONFIG, 'lev', '- production: `"warn"` from production.yml:10\n- dev: `"info"`'],
    [PRODUCTION, 'lev', '- production: `"warn"` from production.yml:10\n- dev: `"info"`'],
    [CONFIG, 'GREE', '- production: `"hello"` from config.yml:11'],
    [CONFIG, 'acme/a', "`acme/api`, embedded\n\nThe shop's API.\n\nContract: `app:container/aws/ecs`"],
    [CONFIG, 'network: m', 'a required connection to `network/aws/vpc`\n\n`main` uses `acme/network`.'],
    [CONFIG, 'datas', 'Blocks whose module has the category datastore'],
    [MANIFEST, 'categ', 'The kind of module'],
  ])('%s at %j', async (file, before, expected) => {
    expect(await hover(file, before)).toContain(expected);
  });

  test('says where a variable is not set, and works below a half-typed line', async () => {
    const text = BASE.replace('    vars:\n      replicas: 2\n', '    vars:\n      replicas:\n').replace(
      'acme/api\n',
      'acme/api\n    fram\n',
    );
    expect(await hover(CONFIG, 'repl', text)).toContain('- production: `4`');
    await editor.set(CONFIG, BASE.replace('      replicas: 2\n', ''));
    expect(await hover(PRODUCTION, 'repl')).toContain("- dev: not set, so the module's default");
    await editor.close(CONFIG);
  });

  const token = `ghp_${'hush'.repeat(9)}`;
  test.each([
    ['a sensitive variable', 'sign', BASE.replace('replicas: 2', 'signing: hush-1')],
    ['a misspelling of one', 'sign', BASE.replace('replicas: 2', 'signng: hush-1')],
    [
      'a variable of an unknown module',
      'repl',
      BASE.replace('acme/api', 'x/y').replace('replicas: 2', 'replicas: hush-1'),
    ],
    ['a name that says so', 'DB_', BASE.replace('GREETING: hello', 'DB_PASSWORD: hush-1')],
    ['a token', 'GREE', BASE.replace('hello', token)],
    ['a part of a value', 'repl', BASE.replace('replicas: 2', 'replicas: { password: hush-1 }')],
  ])('hides %s', async (_, before, text) => {
    const shown = await hover(CONFIG, before, text);
    expect(shown).toContain('[redacted]');
    expect(shown).not.toContain('hush');
  });

  test("hides what the settings' patterns match, and shows a description as text", async () => {
    await editor.set(SETTINGS, 'redact: ["hel+o"]\n');
    await editor.set(VARIABLES, SHOP[VARIABLES].replace('How many', '![x](http://x) <b>'));
    expect(await hover(CONFIG, 'GREE')).not.toContain('hello');
    expect(await hover(CONFIG, 'repl')).toContain('!\\[x\\](http://x) \\<b>');
    for (const file of [SETTINGS, VARIABLES]) await editor.close(file);
  });
});

test.each<[string, string, string, string[], string?]>([
  ['a target', CONFIG, 'network: m', [`${CONFIG}:25`]],
  [
    "an override's target",
    PRODUCTION,
    'network: m',
    [`${CONFIG}:25`],
    `${OVERRIDE}    connections: { network: main }\n`,
  ],
  ["an event's block", CONFIG, '[d', [`${CONFIG}:19`], `${BASE}events:\n  e: { blocks: [db] }\n`],
  ['a module', CONFIG, 'acme/a', [`${MANIFEST}:1`]],
  ['a variable', CONFIG, 'repl', [`${VARIABLES}:1`]],
  ['a connection', CONFIG, '      netw', [`${VARIABLES}:17`]],
  ["an override's block", PRODUCTION, '  ap', [`${CONFIG}:4`]],
  ["an override's variable", PRODUCTION, 'repl', [`${CONFIG}:9`, `${VARIABLES}:1`]],
  ["an override's capability", PRODUCTION, 'log', [`${CONFIG}:13`]],
  [
    "a capability's variable in another form",
    PRODUCTION,
    'lev',
    [`${CONFIG}:16`],
    'apps:\n  api:\n    capabilities:\n      - { name: logs, vars: { level: a } }\n',
  ],
  ['an alias', CONFIG, '*', [`${CONFIG}:1`], 'x-a: &a 1\nx-b: *a\n'],
  ['a module of the registry', CONFIG, 'acme/post', []],
  ['a target elsewhere', CONFIG, 'network: o', [], BASE.replace('network: main', 'network: other')],
])('go to definition from %s', async (_, file, before, expected, text = undefined) => {
  const places = await ask('definition', file, before, text);
  expect(places.map(({ uri, range }) => `${editor.fileOf(uri)}:${range.start.line + 1}`)).toEqual(expected);
});
