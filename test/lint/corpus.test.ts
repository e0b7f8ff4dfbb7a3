import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { lint } from '../../src/lint/lint.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { workingTree } from '../../src/repo/working-tree.js';
import { CORPUS, describeWithCorpus } from '../support/needs.js';
import { cli } from '../support/process.js';

const namesIn = (folder: string) => readdirSync(join(CORPUS, folder)).filter((name) => name !== 'SOURCES.tsv');
const errorsOf = (diagnostics: { severity: string; rule: string }[]) =>
  [...new Set(diagnostics.filter((it) => it.severity === 'error').map((it) => it.rule))].sort();

describeWithCorpus('lint on real files', () => {
  test('exactly the broken configs have errors', async () => {
    const verdicts: Record<string, string[]> = {};
    for (const name of namesIn('configs')) {
      const errors = errorsOf((await lint(workingTree(join(CORPUS, 'configs', name)))).diagnostics);
      if (errors.length > 0) verdicts[name] = errors;
    }
    expect(verdicts).toEqual({
      'nullstone-io--node-express-quickstart@9b94c8f': ['invalid-value', 'missing-module'],
      'nullstone-io--react-storefront@425ee08': ['missing-module'],
      'ssickles--rails-hello-world': ['masked-secret'],
      'ssickles--rails-hello-world@c3ece51': ['masked-secret', 'wrong-type'],
    });
  });

  test('every manifest is read and has no finding', async () => {
    for (const name of namesIn('manifests')) {
      const file = '.nullstone/module.yml';
      const { diagnostics, files } = await lint(memoryRepo({ [file]: readFileSync(join(CORPUS, 'manifests', name)) }));
      expect([name, files, diagnostics]).toEqual([name, [file], []]);
    }
  });

  test('with the registry as a catalog, the style example has one connection too many', async () => {
    const args = [
      join(CORPUS, 'configs/style-single-stack'),
      '--catalog',
      join(CORPUS, 'registry'),
      '--format',
      'json',
    ];
    const { diagnostics, unchecked } = JSON.parse((await cli(['lint', ...args])).stdout);
    expect([errorsOf(diagnostics), unchecked]).toEqual([['unknown-connection'], []]);
  });
});
