import { blocksOf, wordOf, type Body } from '../../modules/hcl-body.js';
import { openFolder } from '../../modules/links.js';
import { joinPath, type Repo } from '../../repo/repo.js';
import { readBody, Unclassifiable } from '../real-resources.js';
import { isConnection, overrideData } from './first-test.js';
import { isSet, surveyModule, type NullstoneData } from './survey.js';

/**
 * A mock of Nullstone's provider gives every connection null outputs, on which a module that reads one fails. This is
 * the repository with made-up outputs added at the end of each such test file, so that no line moves.
 */
export async function withConnectionOutputs(repo: Repo, dir: string, testFiles: readonly string[]): Promise<Repo> {
  const folder = openFolder(repo);
  const completed = new Map<string, Buffer>();
  let failing: NullstoneData[] | undefined;
  for (const path of testFiles.filter((file) => file.endsWith('.hcl')).map((file) => joinPath(dir, file))) {
    const bytes = await repo.read(path);
    if (!bytes || !/mock_provider\s+"ns"/.test(String(bytes))) continue;
    try {
      const test = await readBody(folder, path);
      if (!leavesOutputsNull(test)) continue;
      failing ??= (await surveyModule(folder, dir)).data.filter(failsOnNull);
      const mocked = overriddenIn(test);
      const missing = failing.filter(({ address }) => !mocked.some((target) => `${address}.`.startsWith(`${target}.`)));
      completed.set(path, Buffer.from([String(bytes), ...missing.map(overrideData), ''].join('\n')));
    } catch (error) {
      // The tool will say what is wrong with the file.
      if (!(error instanceof Unclassifiable)) throw error;
    }
  }
  return { entries: (path) => repo.entries(path), read: async (path) => completed.get(path) ?? repo.read(path) };
}

/** A module that copes without a connection's outputs is tested without them. */
function failsOnNull({ block, usage }: NullstoneData): boolean {
  const outputs = [...(usage.fields.get('outputs')?.fields.values() ?? [])];
  return isConnection(block) && !isSet(block, 'optional') && outputs.some(({ needed }) => needed);
}

function leavesOutputsNull(test: Body): boolean {
  const isNullstone = ({ labels }: { labels: string[] }): boolean => labels[0] === 'ns';
  const mocks = blocksOf(test, 'mock_provider').filter(isNullstone);
  return (
    mocks.length > 0 &&
    !blocksOf(test, 'provider').some(isNullstone) &&
    mocks.every((mock) => !mock.attributes.has('source') && !blocksOf(mock, 'mock_data').some(isConnection))
  );
}

/** A run's own overrides beat the file's, so they need no looking at. */
function overriddenIn(test: Body): string[] {
  return [test, ...blocksOf(test, 'mock_provider')]
    .flatMap((body) => [...blocksOf(body, 'override_data'), ...blocksOf(body, 'override_module')])
    .map(({ attributes }) => attributes.get('target'))
    .map((target) => wordOf(target) ?? target?.text.replace(/\[[^\]]*\]/g, '') ?? '');
}
