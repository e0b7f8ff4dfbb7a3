import { execFile } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { PROJECT, tempDir, writeFiles } from './support/process.js';

const run = promisify(execFile);
const user = tempDir({ 'package.json': '{ "type": "module" }' });

beforeAll(() => {
  const { files } = JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8'));
  for (const path of ['package.json', ...files.filter((name) => ['dist', 'schemas'].includes(name))]) {
    cpSync(join(PROJECT, path), join(user, 'node_modules/nullstone-gitops', path), { recursive: true });
  }
});

test('a strict TypeScript program lints, formats and summarizes through the installed package', async () => {
  writeFiles(user, {
    'main.ts': `
      import { format, lint, summarize, type Diagnostic } from 'nullstone-gitops';
      const config = (block: string) => ({ '.nullstone/config.yml': 'version: "0.1"\\nblocks:\\n  a:\\n' + block });
      const found: Diagnostic[] = (await lint(config('    modul: acme/a\\n'))).diagnostics;
      const [edit] = await format(config('    module: acme/a\\n    module_version: latest\\n'));
      // @ts-expect-error: an outcome is no number, which shows that the types are not \`any\`
      const outcome: number = (await summarize('No changes. Your infrastructure matches the configuration.\\n')).outcome;
      console.log(JSON.stringify([found.map(({ line }) => line).at(-1), edit?.after.includes('latest'), outcome]));`,
  });
  const tsc = join(PROJECT, 'node_modules/typescript/bin/tsc');
  await run(
    process.execPath,
    [tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', '--skipDefaultLibCheck', 'main.ts'],
    { cwd: user },
  );
  expect(JSON.parse((await run(process.execPath, ['main.js'], { cwd: user })).stdout)).toEqual([
    4,
    false,
    'no-changes',
  ]);
});

test('dist/index.js, imported by its path, has the names and the results of the package', async () => {
  const file = JSON.stringify(pathToFileURL(join(PROJECT, 'dist/index.js')));
  const script = `
    import * as byName from 'nullstone-gitops';
    import * as byPath from ${file};
    import { format, lint, summarize } from ${file};
    const files = { '.nullstone/config.yml': 'blocks:\\n  a:\\n    modul: acme/a\\nversion: "0.1"\\n' };
    const results = (api) => Promise.all([api.lint(files), api.format(files), api.summarize('No changes.\\n')]);
    const lacking = Object.keys(byName).filter((name) => !(name in byPath));
    console.log(JSON.stringify([lacking, await results({ format, lint, summarize }), await results(byName)]));`;
  const { stdout } = await run(process.execPath, ['--input-type=module', '--eval', script], { cwd: user });
  const [lacking, byPath, byName] = JSON.parse(stdout);
  expect([lacking, byPath]).toEqual([[], byName]);
  expect(byPath[0].diagnostics).toContainEqual(expect.objectContaining({ rule: 'unknown-key' }));
});

test('each pre-commit hook runs as a script, and fails or rewrites a bad file', async () => {
  const cwd = tempDir({ '.nullstone/config.yml': 'blocks:\n  a:\n    modul: acme/a\nversion: "0.1"\n' });
  const codes = [];
  for (const { entry } of parse(readFileSync(join(PROJECT, '.pre-commit-hooks.yaml'), 'utf8'))) {
    const [script, ...args] = entry.split(' ');
    codes.push(
      await run(join(PROJECT, script), args, { cwd }).then(
        () => 0,
        ({ code }) => code,
      ),
    );
  }
  expect(codes).toEqual([1, 0]);
  expect(readFileSync(join(cwd, '.nullstone/config.yml'), 'utf8')).toMatch(/^version/);
});
