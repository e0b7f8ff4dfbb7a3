import { posix } from 'node:path';
import { isAbsolute } from '../modules/links.js';
import { joinPath, type Repo } from '../repo/repo.js';
import type { Cell } from './matrix.js';
import { isRemote, varFilesOf, type ToolSettings } from './settings.js';
import { NATIVE_TEST, renderCell, TEMPLATE_FOLDER, type RenderedRepo } from './templates.js';

/** The folders and variable files that a tool's tests are in. */
export function pathsOf(tool: ToolSettings): string[] {
  switch (tool.tool) {
    case 'native':
      return [tool.testDirectory ?? 'tests', ...varFilesOf(tool)];
    case 'terraform-compliance':
      return [...(isRemote(tool.features) ? [] : [tool.features]), ...varFilesOf(tool)];
    case 'terratest':
      return tool.dir === undefined ? ['test', 'tests'] : [tool.dir];
    default:
      return ['test', 'tests'];
  }
}

export function pathProblems(tool: ToolSettings, dir: string): string[] {
  return pathsOf(tool)
    .filter((path) => isAbsolute(path) || /^\.\.(\/|$)/.test(posix.join(dir, path)))
    .map((path) => `${path} is outside the repository. Give a path relative to the module's folder.`);
}

/** The repository as `tool` sees it in one cell. `dir` is the module's folder. */
export function renderFor(repo: Repo, dir: string, tool: ToolSettings, cell: Cell): Promise<RenderedRepo> {
  const gathers = tool.tool === 'native' && Object.keys(cell).length > 0 && pathProblems(tool, dir).length === 0;
  const gathered = gathers
    ? {
        from: joinPath(dir, TEMPLATE_FOLDER),
        into: joinPath(...posix.join(dir, tool.testDirectory ?? 'tests').split('/')),
      }
    : undefined;
  return renderCell(repo, cell, testFilesOf(tool, dir), gathered);
}

/** The files whose placeholders are filled. The module's own code never is: it is tested as it will be published. */
function testFilesOf(tool: ToolSettings, dir: string): (path: string) => boolean {
  const places = pathsOf(tool)
    .map((path) => posix.join(dir, path, '.'))
    .filter((place) => place !== '.' && !`${dir}/`.startsWith(`${place}/`));
  return (path) =>
    places.some((place) => `${path}/`.startsWith(`${place}/`)) ||
    (joinPath(posix.dirname(path)) === dir && (NATIVE_TEST.test(path) || path.endsWith('_test.go')));
}
