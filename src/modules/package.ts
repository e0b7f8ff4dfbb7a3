import { createHash } from 'node:crypto';
import { hasErrors } from '../diagnostic.js';
import { joinPath, subfolder, type Repo } from '../repo/repo.js';
import { readContents, type PackageFile } from './contents.js';
import { ModuleError } from './error.js';
import { openFolder } from './links.js';
import { findMissingFiles } from './missing-files.js';
import { MANIFEST_FILE, type EmbeddedModule, type ModulePackage } from './module.js';

export class PackageError extends ModuleError {}

/** What publishing the module uploads. Throws `PackageError` where that would be broken or incomplete. */
export async function packageModule(
  repo: Repo,
  module: EmbeddedModule,
  { include = [] }: { include?: readonly string[] } = {},
): Promise<ModulePackage> {
  const folder = openFolder(subfolder(repo, module.dir));
  const { files, diagnostics } = await readContents(folder, module, include);
  const paths = files.map(({ path }) => path);
  if (!hasErrors(diagnostics)) diagnostics.push(...(await findMissingFiles(folder, module, new Set(paths))));
  if (hasErrors(diagnostics)) throw new PackageError(diagnostics);
  if (!paths.some((path) => /^[^/]+\.(tf|tofu)(\.json|\.tmpl)?$/.test(path))) {
    const message = `The package has no .tf file, so a workspace on it would lose its resources. Put the module's files beside its .nullstone folder.`;
    const file = joinPath(module.dir, MANIFEST_FILE);
    diagnostics.push({ rule: 'module-package', severity: 'warning', file, line: 1, column: 1, message });
  }
  return {
    files: paths,
    checksum: checksumOf(files),
    warnings: diagnostics,
    archive: async () => (await import('./archive.js')).createArchive(files),
  };
}

/** The package's checksum, without the check for missing files; undefined when the files cannot be selected. */
export async function moduleChecksum(repo: Repo, module: EmbeddedModule): Promise<string | undefined> {
  const { files, diagnostics } = await readContents(openFolder(subfolder(repo, module.dir)), module, []);
  return hasErrors(diagnostics) ? undefined : checksumOf(files);
}

/** Nullstone's checksum: the SHA-256 of what `sha256sum` prints for the sorted files. */
function checksumOf(files: readonly PackageFile[]): string {
  const sha256 = (data: Buffer | string): string => createHash('sha256').update(data).digest('hex');
  return sha256(files.map(({ path, content }) => `${sha256(content)}  ${path}\n`).join(''));
}
