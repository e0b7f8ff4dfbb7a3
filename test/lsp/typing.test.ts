import { readdirSync, readFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { CONFIG, SHOP } from '../editing/shop.js';
import { FULL_CONFIG } from '../lint/full-config.js';
import { CORPUS, describeWithCorpus } from '../support/needs.js';
import { cli, tempDir } from '../support/process.js';
import { startEditor, type Editor } from './editor.js';

/** Types the text into an empty file. After each UTF-16 unit it makes every request, none of which may fail. */
async function type(editor: Editor, file: string, text: string) {
  await editor.set(file, '');
  for (const unit of text.split('')) {
    const position = await editor.append(file, unit);
    const params = { position, range: { start: position, end: position }, context: { diagnostics: [] }, options: {} };
    const methods = ['completion', 'hover', 'definition', 'codeAction', 'formatting'];
    await Promise.all(methods.map((method) => editor.request(method, file, params)));
  }
  // A check that throws is reported in a message.
  const findings = await editor.checked(file);
  expect(editor.messages).toEqual([]);
  return findings;
}

async function lintFindings(root: string, args: string[] = []) {
  const { diagnostics } = JSON.parse((await cli(['lint', root, '--format', 'json', ...args])).stdout);
  return diagnostics.map(({ rule, severity, file, line, column, endColumn, message }) => ({
    file,
    code: rule,
    severity: severity === 'error' ? 1 : 2,
    source: 'nullstone-gitops',
    message,
    range: {
      start: { line: line - 1, character: column - 1 },
      end: { line: line - 1, character: endColumn ? endColumn - 1 : expect.any(Number) },
    },
  }));
}

test('a config that is typed one character at a time never crashes it', async () => {
  const text = `# 🚀\r\nx-a: &a { b: ['c', "d"] }\nx-b: *a\n${FULL_CONFIG}`;
  const root = tempDir({ ...SHOP, [CONFIG]: text });
  const editor = await startEditor(root);
  expect(await type(editor, CONFIG, text)).toEqual(await lintFindings(root));
  expect(await editor.quit()).toMatchObject({ code: 0, stderr: '' });
});

describeWithCorpus('real configs', () => {
  const yamlIn = (root: string) =>
    readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((file) => /\.ya?ml$/.test(file));
  const catalog = ['--catalog', join(CORPUS, 'registry')];

  test.each([[[]], [catalog]])("the findings for every file equal lint's, with the flags %j", async (args) => {
    const top = tempDir();
    cpSync(join(CORPUS, 'configs'), top, { recursive: true });
    const editor = await startEditor(top, { args });
    let compared = 0;
    for (const folder of readdirSync(top).filter((name) => name !== 'SOURCES.tsv')) {
      const files = yamlIn(join(top, folder)).map((file) => join(folder, file));
      for (const file of files) await editor.set(file);
      const found = (await editor.checked(files.at(-1)!)).map((it) => ({
        ...it,
        file: it.file.slice(folder.length + 1),
      }));
      expect(found).toEqual(await lintFindings(join(top, folder), args));
      compared += found.length;
      for (const file of files) await editor.close(file);
    }
    expect(compared).toBeGreaterThan(20);
  });

  test('the published example, typed one character at a time, never crashes it', async () => {
    const root = join(CORPUS, 'configs/style-single-stack');
    const editor = await startEditor(root, { args: catalog });
    expect(await type(editor, CONFIG, readFileSync(join(root, CONFIG), 'utf8'))).toEqual(
      await lintFindings(root, catalog),
    );
  });
});
