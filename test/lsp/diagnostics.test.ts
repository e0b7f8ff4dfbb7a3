import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import type { TextEdit } from 'vscode-languageserver';
import { BASE, CONFIG, MANIFEST, OVERRIDE, PRODUCTION, SETTINGS, SHOP, VARIABLES } from '../editing/shop.js';
import { tempDir, until, writeFiles } from '../support/process.js';
import { brief, CURSOR, startEditor } from './editor.js';

test('unsaved text in the base, a module and a manifest updates the findings of a file that is not open', async () => {
  const root = tempDir(SHOP);
  const editor = await startEditor(root, { args: ['--stdio'] });
  await editor.set(CONFIG);
  expect(await editor.checked(CONFIG)).toEqual([]);
  await editor.replace(CONFIG, 'replicas: 2', 'replicas: 4');
  expect(brief(await editor.checked(CONFIG))).toEqual(['production.yml:6 redundant-override']);
  await editor.set(CONFIG, BASE);

  await editor.set(VARIABLES);
  await editor.replace(VARIABLES, '"replicas"', '"copies"');
  expect(brief(await editor.checked(VARIABLES))).toEqual([
    'config.yml:9 unknown-variable',
    'production.yml:6 unknown-variable',
  ]);
  await editor.replace(VARIABLES, '"copies" {', '"copies" {{');
  expect((await editor.checked(VARIABLES)).map(({ file, code }) => [file, code])).toEqual([
    [VARIABLES, 'module-syntax'],
  ]);
  await editor.close(VARIABLES);
  await until(() => editor.findings().length === 0);

  await editor.set(MANIFEST);
  await editor.replace(MANIFEST, 'category: app', 'category: block');
  expect(brief(await editor.checked(MANIFEST))).toContain('config.yml:5 module-category');
  await editor.set(SETTINGS, 'orgs: acme\n');
  expect(brief(await editor.checked(SETTINGS))).toContain('nullstone-gitops.yml:1 settings');

  for (const file of [CONFIG, MANIFEST, SETTINGS]) await editor.close(file);
  await until(() => editor.findings().length === 0);
  expect(await editor.quit()).toMatchObject({ code: 0, stderr: '' });
  expect(readFileSync(join(root, CONFIG), 'utf8')).toBe(BASE);
});

test('positions hold with CRLF, and with characters outside the basic plane before the cursor', async () => {
  const editor = await startEditor(tempDir(SHOP));
  const line = '  api: { x-note: "🚀𝒳", module: acme/api, connections: { network: main }, vars: { replcas: 2 } }';
  const text = ['# 🚀', 'version: "0.1"', 'apps:', line, 'networks:', '  main: { module: acme/network }', ''].join(
    '\r\n',
  );
  const word = {
    start: { line: 3, character: line.indexOf('replcas') },
    end: { line: 3, character: line.indexOf('replcas') + 7 },
  };
  const at = (before: string, source = text) => source.replace(before, before + CURSOR);
  await editor.set(PRODUCTION, 'version: "0.1"\n');
  await editor.set(CONFIG, text);
  expect(await editor.checked(CONFIG)).toMatchObject([{ code: 'unknown-variable', severity: 1, range: word }]);

  const { items } = await editor.ask('completion', CONFIG, at('repl'));
  expect(items[0]).toMatchObject({ label: 'replicas', textEdit: { range: word, newText: 'replicas' } });
  const [fix] = await editor.ask('codeAction', CONFIG, at('repl'), { context: { diagnostics: [] } });
  const fixed = text.replace('replcas', 'replicas');
  expect(editor.applied(CONFIG, Object.values<TextEdit[]>(fix.edit.changes)[0])).toBe(fixed);
  await editor.replace(CONFIG, 'cas', 'icas');
  expect(await editor.checked(CONFIG)).toEqual([]);
  expect((await editor.ask('hover', CONFIG, at('vars: { r', fixed))).contents.value).toContain('How many copies run.');
  expect(await editor.ask('definition', CONFIG, at('network: m'))).toMatchObject([
    { range: { start: { line: 5, character: 2 } } },
  ]);
});

test('a quick fix makes one repair, and another action makes those of every file', async () => {
  const editor = await startEditor(tempDir({ ...SHOP, [PRODUCTION]: OVERRIDE.replace('replicas', 'replcas') }));
  const text = BASE.replace('replicas: 2', `replicas: ${CURSOR}"2"`).replace('level:', 'levl:');
  const [one, all] = await editor.ask('codeAction', CONFIG, text, { context: { diagnostics: [] } });
  expect(one).toMatchObject({ kind: 'quickfix', diagnostics: [{ code: 'variable-type' }] });
  expect(editor.applied(CONFIG, Object.values<TextEdit[]>(one.edit.changes)[0])).toBe(BASE.replace('level:', 'levl:'));
  await editor.set(PRODUCTION);
  const texts = Object.entries<TextEdit[]>(all.edit.changes).map(([uri, edits]) =>
    editor.applied(editor.fileOf(uri), edits),
  );
  expect(texts).toEqual([BASE, OVERRIDE]);
  const onSave = await editor.ask('codeAction', CONFIG, text, {
    context: { diagnostics: [], only: ['source.fixAll'] },
  });
  expect(onSave).toEqual([all]);
  expect(await editor.ask('codeAction', CONFIG, CURSOR + BASE, { context: { diagnostics: [] } })).toEqual([]);
});

test("formatting is fmt's, under the settings as the editor has them", async () => {
  const editor = await startEditor(tempDir(SHOP));
  const format = async (text: string) =>
    editor.applied(
      CONFIG,
      await editor.ask('formatting', CONFIG, text, { options: { tabSize: 8, insertSpaces: false } }),
    );
  const crlf = (text: string) => text.replaceAll('\n', '\r\n');
  const untidy = BASE.replace('acme/network\n', 'acme/network\n    module_version: latest\n');
  expect(await format(crlf(untidy))).toBe(crlf(BASE));
  expect(await format(`${untidy}[`)).toBe(`${untidy}[`);
  await editor.set(SETTINGS, 'format: { drop_latest: false }\n');
  expect(await format(untidy)).toBe(untidy);
});

test('a file that was never saved is checked, and one that is not ours is left alone', async () => {
  const editor = await startEditor(tempDir());
  await editor.set('compose.yml', '[');
  await editor.set('new/.nullstone/stacks/a/config.yml', 'version: "0.1"\naps: {}\n');
  expect(brief(await editor.checked('new/.nullstone/stacks/a/config.yml'))).toEqual(['config.yml:2 unknown-key']);
  expect(await editor.ask('completion', 'compose.yml', CURSOR)).toBeNull();
  await editor.notify('textDocument/didOpen', {
    textDocument: { uri: 'untitled:1', languageId: 'yaml', version: 1, text: '[' },
  });
  expect(await editor.quit()).toMatchObject({ code: 0, stderr: '' });
});

test('text that is typed in a linked file counts under each of its names', async () => {
  const root = tempDir(SHOP);
  symlinkSync('production.yml', join(root, '.nullstone/staging.yml'));
  const editor = await startEditor(root);
  await editor.set('.nullstone/staging.yml', OVERRIDE.replace('replicas', 'copies'));
  expect(brief(await editor.checked('.nullstone/staging.yml'))).toEqual([
    'production.yml:6 unknown-variable',
    'staging.yml:6 unknown-variable',
  ]);
});

test('a change on disk is seen when the editor reports it', async () => {
  const root = tempDir(SHOP);
  const editor = await startEditor(root, {
    capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } },
  });
  await editor.set(CONFIG);
  await editor.checked(CONFIG);
  expect(editor.registrations).toMatchObject([{ method: 'workspace/didChangeWatchedFiles' }]);
  writeFiles(root, { 'other/.nullstone/module.yml': 'org_name: acme\nname: network\ncategory: block\n' });
  await editor.notify('workspace/didChangeWatchedFiles', { changes: [] });
  await editor.untilFound('module-category');
});

test("the settings' patterns are kept out of the findings", async () => {
  const editor = await startEditor(tempDir({ ...SHOP, [SETTINGS]: 'redact: ["hush-\\\\w+"]\n' }));
  await editor.set(CONFIG, BASE.replace('replicas', 'hush-hush'));
  const [{ message }] = await editor.checked(CONFIG);
  expect(message).toMatch(/has no variable "\[redacted\]"/);
});
