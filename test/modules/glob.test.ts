import { expect, test } from '@jest/globals';
import { escapeGlob, expandGlob, parseGlob, type Glob } from '../../src/modules/glob.js';
import { openFolder } from '../../src/modules/links.js';
import { memoryRepo } from '../../src/repo/memory.js';

const FILES = ['.env', 'a.sh', 'b.sh', '!.sh', 'é.sh', '[x]*.sh', 'd/a.sh', 'd/e/a.sh', 'a'.repeat(200)];
const folder = openFolder(memoryRepo(Object.fromEntries(FILES.map((file) => [file, '']))));

test.each([
  ['*v', ['.env']],
  ['?.sh', ['!.sh', 'a.sh', 'b.sh', 'é.sh']],
  ['**/a.sh', ['d/a.sh']],
  ['./d//e/../a.sh', ['d/a.sh']],
  ['[a-b].sh', ['a.sh', 'b.sh']],
  ['[^a-b].sh', ['!.sh', 'é.sh']],
  ['[!a].sh', ['!.sh', 'a.sh']],
  ['{a,b}.sh', []],
  ['A.sh', []],
  [escapeGlob('[x]*.sh'), ['[x]*.sh']],
  [`${'*a'.repeat(40)}b`, []],
])('%s matches as in Go', async (pattern, paths) => {
  expect(await expandGlob(folder, parseGlob(pattern) as Glob)).toEqual(paths);
});

test.each(['[', '[]', '[^]', '[a-]', '[-a]', 'a\\'])('%s is malformed', (pattern) => {
  expect(parseGlob(pattern)).toBe('malformed');
});
