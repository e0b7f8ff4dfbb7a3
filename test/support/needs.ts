import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, test } from '@jest/globals';
import { PROJECT } from './process.js';

export const CORPUS = join(PROJECT, '../shared/corpus');

export function onPath(name: string) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/**
 * `describe` where `present`, else a group that says what it skipped and why.
 * What `TEST_REQUIRE` lists must be present, so CI cannot skip it unnoticed.
 */
export function describeWith(need: string, present: unknown, title: string, body: () => void) {
  if (present) return describe(title, body);
  if (process.env.TEST_REQUIRE?.split(',').includes(need)) throw new Error(`"${title}" needs ${need}`);
  process.stderr.write(`skipped, needs ${need}: ${title}\n`);
  test.skip(`${title} (needs ${need})`, body);
}

export const describeWithCorpus = (title: string, body: () => void) =>
  describeWith('corpus', existsSync(CORPUS), title, body);

export const describeWithTool = (tool: string, title: string, body: () => void) =>
  describeWith(tool, onPath(tool), title, body);
