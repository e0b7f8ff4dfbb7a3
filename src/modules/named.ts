import { joinPath, repositoryPath, type Repo } from '../repo/repo.js';
import { entryOf, readYaml, textOf, walk } from '../yaml/read.js';
import { openFolder, type Folder } from './links.js';
import { moduleOf } from './module.js';

export const NOT_CONFIG = new Set(['module.yml', 'active-workspace.yml']);

/** The paths of the config files of the root at `dir`, with those of its stacks. */
export async function configPaths(folder: Pick<Folder, 'entries'>, dir: string): Promise<string[]> {
  const home = joinPath(dir, '.nullstone');
  const stacks = (await folder.entries(`${home}/stacks`)).map(({ name }) => `${home}/stacks/${name}`);
  const listings = [home, ...stacks].map(async (place) =>
    (await folder.entries(place))
      .filter(({ name }) => /\.ya?ml$/.test(name) && !(place === home && NOT_CONFIG.has(name)))
      .map(({ name }) => `${place}/${name}`),
  );
  return (await Promise.all(listings)).flat();
}

/** Every `org/name` that stands after a `module` key in the root's config files. */
export async function modulesNamedBy(root: Repo): Promise<Set<string>> {
  const whole = openFolder(root.outer?.repo ?? root);
  const named = new Set<string>();
  const reads = (await configPaths(whole, repositoryPath(root, ''))).map(async (path) => {
    const file = readYaml(path, (await whole.read(path)) ?? '');
    if (file.root)
      walk(
        file.root,
        (node) => node.kind === 'map' && named.add(moduleOf(textOf(entryOf(node, 'module')?.value) ?? '')),
      );
  });
  await Promise.all(reads);
  named.delete('');
  return named;
}
