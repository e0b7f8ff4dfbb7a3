import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { joinPath, type Entry, type Repo } from '../repo/repo.js';
import { fillPlaceholders, type Cell } from './matrix.js';

export const NATIVE_TEST = /\.(tf|tofu)test\.(hcl|json)$/;
/** The folder of a module whose test templates run as if they were in its test directory. */
export const TEMPLATE_FOLDER = 'templates';
const SUFFIXES = ['.tmpl', '.tpl'];
const RENDERABLE = /\.((tf|tofu)(test\.hcl|test\.json|\.json)?|tfvars)$/;

/** A repository whose test files have their placeholders filled. */
export interface RenderedRepo extends Repo {
  /** The file that `path` is rendered from: its template where it has one, else itself. */
  sourceOf: (path: string) => Promise<string>;
}

/** The name that a template runs under; any other name stays as it is. */
export function withoutTemplateSuffix(path: string): string {
  const plain = path.replace(/\.tm?pl$/, '');
  return RENDERABLE.test(plain) ? plain : path;
}

/**
 * The repository as one cell sees it. The files that `isTestFile` picks have their placeholders filled, and among them
 * a template such as `a.tftest.hcl.tmpl` also appears as `a.tftest.hcl`. The test templates in the folder
 * `gathered.from` appear in `gathered.into`.
 */
export async function renderCell(
  repo: Repo,
  cell: Cell,
  isTestFile: (path: string) => boolean,
  gathered?: { from: string; into: string },
): Promise<RenderedRepo> {
  const moved = new Map<string, string>();
  for (const { name, kind } of gathered ? await repo.entries(gathered.from) : []) {
    const plain = withoutTemplateSuffix(name);
    if (!gathered || kind !== 'file' || plain === name || !NATIVE_TEST.test(plain)) continue;
    moved.set(joinPath(gathered.into, plain), joinPath(gathered.from, name));
  }

  async function sourceOf(path: string): Promise<string> {
    for (const suffix of RENDERABLE.test(path) && isTestFile(path) ? SUFFIXES : []) {
      if (await repo.read(path + suffix)) return path + suffix;
    }
    return moved.get(path) ?? path;
  }

  async function entries(dir: string): Promise<Entry[]> {
    const own = await repo.entries(dir);
    const byName = new Map(own.map((entry) => [entry.name, entry]));
    const templates = own.filter(({ name, kind }) => kind === 'file' && withoutTemplateSuffix(name) !== name);
    const rendered = templates.map(({ name }) => joinPath(dir, withoutTemplateSuffix(name))).filter(isTestFile);
    for (const path of [...rendered, ...moved.keys()]) {
      const [name = '', below] = posix.relative(`/${dir}`, `/${path}`).split('/');
      if (below === undefined) byName.set(name, { name, kind: 'file', executable: false });
      // The test directory need not exist for a template to be put into it.
      else if (name !== '..' && !byName.has(name)) byName.set(name, { name, kind: 'directory', executable: false });
    }
    return [...byName.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  async function read(path: string): Promise<Buffer | undefined> {
    if (!isTestFile(path)) return repo.read(path);
    const bytes = await repo.read(await sourceOf(path));
    return bytes?.includes('{{') && isUtf8(bytes) ? Buffer.from(fillPlaceholders(bytes.toString(), cell)) : bytes;
  }

  return { entries, read, sourceOf };
}
