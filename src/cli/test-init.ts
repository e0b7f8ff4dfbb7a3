import { join, relative } from 'node:path';
import { planFirstTest, type FirstTest } from '../gate/init.js';
import { settingsFor, type TestSettings } from '../gate/settings.js';
import { renderCapabilities } from '../runner-plan/preparation.js';
import type { EmbeddedModule } from '../modules/module.js';
import { printable } from '../report/printable.js';
import { createFile } from './output-file.js';
import type { Root } from './root.js';

/** Writes a first test for each module that has none. Where one module cannot be read, nothing is written. */
export async function initTests(
  root: Root,
  modules: EmbeddedModule[],
  settings: TestSettings,
  format: 'text' | 'json',
): Promise<void> {
  const tests = await Promise.all(
    modules.map((module) => planFirstTest(root.repo, module, settingsFor(settings, module), renderCapabilities)),
  );
  for (const { file, text } of tests)
    if (text !== undefined) await createFile(join(root.path, file), text, 'Name another --test-directory.');

  const results = tests.map(({ module, file, text }) => ({ module, file, written: text !== undefined }));
  const lines = tests.map((test) => printable(sentenceOn(test, relative('.', join(root.path, test.file)))));
  if (results.some(({ written }) => written)) lines.push('Run `nullstone-gitops test` next, and add your assertions.');
  process.stdout.write(`${format === 'json' ? JSON.stringify({ modules: results }, null, 2) : lines.join('\n')}\n`);
}

function sentenceOn({ module, text }: FirstTest, path: string): string {
  return text === undefined ? `${module} has a test already, ${path}, so none was written.` : `Wrote ${path}.`;
}
