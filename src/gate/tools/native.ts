import type { SettingsOf } from '../settings.js';
import { judge, type Bench, type Outcome } from '../tool.js';
import { prepare, variableArguments } from './engine.js';
import { nativeReader } from './native-output.js';

/** `terraform test` or `tofu test` on exactly `files`. With none, it only checks that the module and its tests load. */
export async function runNative(
  bench: Bench,
  settings: SettingsOf<'native'>,
  files: readonly string[],
): Promise<Outcome> {
  const directory = settings.testDirectory === undefined ? [] : [`-test-directory=${settings.testDirectory}`];
  const failure =
    (await prepare(bench, 'init', ['-backend=false', '-input=false', ...directory])) ??
    (await prepare(bench, 'validate', directory));
  if (failure || files.length === 0) return failure ?? { cases: [], problems: [], annotations: [] };

  const reader = nativeReader(files);
  const filters = files.map((file) => `-filter=${file}`);
  const variables = variableArguments(settings.varFiles, bench.cell);
  const exit = await bench.run([bench.engine, 'test', '-json', ...directory, ...filters, ...variables], {
    onLine: reader.write,
  });
  return judge(`${bench.engine} test`, reader.end(exit), exit);
}
