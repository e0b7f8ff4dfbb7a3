import { win32 } from 'node:path';
import type { SettingsOf } from '../settings.js';
import { judge, type Bench, type Outcome } from '../tool.js';
import { declaredArguments, prepare, variableArguments } from './engine.js';
import { nativeReader, readableLine } from './native-output.js';

/** `terraform test` or `tofu test` on exactly `files`. With none, it only checks that the module and its tests load. */
export async function runNative(
  bench: Bench,
  settings: SettingsOf<'native'>,
  files: readonly string[],
): Promise<Outcome> {
  const directory = settings.testDirectory === undefined ? [] : [`-test-directory=${settings.testDirectory}`];
  // The matrix is in the environment too, so it needs flags only to beat a variable file.
  const early = settings.varFiles?.length ? await declaredArguments(bench, settings.varFiles) : [];
  const failure =
    (await prepare(bench, 'init', ['-backend=false', '-input=false', ...directory], early)) ??
    (await prepare(bench, 'validate', directory, early));
  if (failure || files.length === 0) return failure ?? { cases: [], problems: [], annotations: [] };

  const reader = nativeReader(files);
  // The tools compare a filter with the file's path as text, and so with the system's own separator.
  const filters = files.map((file) => `-filter=${process.platform === 'win32' ? win32.normalize(file) : file}`);
  const variables = variableArguments(settings.varFiles, bench.cell);
  const exit = await bench.run([bench.engine, 'test', '-json', ...directory, ...filters, ...variables], {
    onLine: reader.write,
    readable: readableLine,
  });
  return judge(`${bench.engine} test`, reader.end(exit), exit);
}
