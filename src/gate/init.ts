import { posix } from 'node:path';
import { UsageError } from '../failure.js';
import { isAbsolute, openFolder } from '../modules/links.js';
import type { EmbeddedModule } from '../modules/module.js';
import { joinPath, repositoryPath, type Repo } from '../repo/repo.js';
import { firstTest } from './mocks/first-test.js';
import { surveyModule } from './mocks/survey.js';
import { prepareModule, type Preparation } from './preparation.js';
import { Unclassifiable } from './real-resources.js';
import { toolsOf, type ModuleTestSettings } from './settings.js';
import { findTestFiles } from './test-files.js';

/** `file` is relative to the root. Without `text`, it is a test that the module has already. */
export interface FirstTest {
  module: string;
  file: string;
  text?: string;
}

/** Decides on the first test for a module, and writes nothing. */
export async function planFirstTest(
  root: Repo,
  module: EmbeddedModule,
  own: ModuleTestSettings,
  render: Preparation['renderCapabilities'],
): Promise<FirstTest> {
  const [repo, dir] = [root.outer?.repo ?? root, repositoryPath(root, module.dir)];
  const existing = (await findTestFiles(repo, dir)).find(({ kind }) => kind === 'native');
  if (existing) return { module: module.source, file: joinPath(module.dir, existing.file) };

  const directory = toolsOf(own).find((tool) => tool.tool === 'native')?.testDirectory ?? 'tests';
  if (isAbsolute(directory) || posix.normalize(directory).split('/').includes('..')) {
    throw new UsageError(`The test directory ${directory} is outside ${module.source}. Name a folder inside it.`);
  }
  try {
    const prepared = await prepareModule(repo, dir, module, render);
    const text = firstTest(await surveyModule(openFolder(prepared.repo), dir));
    return { module: module.source, file: posix.join(module.dir, directory, 'plan.tftest.hcl'), text };
  } catch (error) {
    if (!(error instanceof Unclassifiable)) throw error;
    throw new UsageError(`No test can be written for ${module.source}, since ${error.message}.`);
  }
}
