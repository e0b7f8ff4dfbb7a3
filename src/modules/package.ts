import { createHash } from 'node:crypto';
import pLimit from 'p-limit';
import { hasErrors } from '../diagnostic.js';
import type { Repo } from '../repo/repo.js';
import { listContents, type Contents } from './contents.js';
import { ModuleError } from './error.js';
import { findMissingFiles } from './missing-files.js';
import { MANIFEST_FILE, type EmbeddedModule, type ModulePackage, type PackageFile } from './module.js';
import { MAX_FILES } from './selection.js';
import { isConfiguration } from './source.js';

const MAX_BYTES = 100 * 1024 * 1024;
const MAY_NAME_FILE = /file\w*\s*\(|\bpath\.(?:module|root|cwd)\b|"\.\.?[/"]|\bsource_(?:dir|file)\b/;
const LFS_POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\n/;

export class PackageError extends ModuleError {}

/** What publishing the module uploads. Throws `PackageError` where that would be broken or incomplete. */
export async function packageModule(
  repo: Repo,
  module: EmbeddedModule,
  { include = [] }: { include?: readonly string[] } = {},
): Promise<ModulePackage> {
  const contents = await listContents(repo, module, { include });
  const { folder, toolName, report } = contents;
  const diagnostics = (): ModuleError['diagnostics'] => [...(module.misshapen ?? []), ...contents.diagnostics()];
  const files = await readFiles(contents);
  const paths = files.map(({ path }) => path);
  if (!hasErrors(diagnostics()))
    await findMissingFiles(folder, await contents.uses(), { toolName, packaged: new Set(paths), report });
  if (hasErrors(diagnostics())) throw new PackageError(diagnostics());
  if (!paths.some((path) => /^[^/]+\.(tf|tofu)(\.json|\.tmpl)?$/.test(path))) {
    const message = `The package has no .tf file, so a workspace on it would lose its resources. Put the module's files beside its .nullstone folder.`;
    report({ file: MANIFEST_FILE }, { message, severity: 'warning' });
  }
  return {
    files: paths,
    contents: files,
    checksum: checksumOf(files),
    warnings: diagnostics(),
    archive: async () => (await import('./archive.js')).createArchive(files),
  };
}

/** The package's checksum; undefined where `packageModule` would refuse it, so that such a module never counts as unchanged. */
export async function moduleChecksum(repo: Repo, module: EmbeddedModule): Promise<string | undefined> {
  const contents = await listContents(repo, module);
  const { folder, toolName, report } = contents;
  const isRefused = (): boolean => hasErrors([...(module.misshapen ?? []), ...contents.diagnostics()]);
  const files = await readFiles(contents);
  if (isRefused()) return undefined;
  // Most modules name no file, and then no parser has to be loaded.
  const namesFiles = files.some(({ path, content }) => isConfiguration(path) && MAY_NAME_FILE.test(content.toString()));
  const uses = namesFiles ? await contents.uses() : { uses: [], throughLinks: new Set<never>(), unread: [] };
  await findMissingFiles(folder, uses, { toolName, packaged: new Set(files.map(({ path }) => path)), report });
  return isRefused() ? undefined : checksumOf(files);
}

/** Sorted bytewise; none when the package would be past a limit. */
async function readFiles({ folder, files: entries, generated, report }: Contents): Promise<PackageFile[]> {
  const tooLarge = (limit: string): [] => {
    const message = `The package would hold more than ${limit}, which is the limit. Narrow the patterns under include, and the folders that the module reads.`;
    report({ file: MANIFEST_FILE }, { message });
    return [];
  };
  if (entries.size > MAX_FILES) return tooLarge('10,000 files');
  if ([...entries.values()].reduce((sum, { size = 0 }) => sum + size, 0) > MAX_BYTES) return tooLarge('100 MB');

  const files: PackageFile[] = [];
  let bytes = 0;
  await pLimit(8).map(new Set([...entries.keys(), ...generated.keys()]), async (path) => {
    if (bytes > MAX_BYTES) return;
    const content = generated.get(path) ?? (await folder.read(path));
    const message = `${folder.shown(path)} vanished while it was being packaged. Try again.`;
    if (!content) return report({ file: MANIFEST_FILE }, { message });
    bytes += content.length;
    files.push({ path, content, executable: entries.get(path)?.executable ?? false });
  });
  if (bytes > MAX_BYTES) return tooLarge('100 MB');
  files.sort((a, b) => Buffer.compare(Buffer.from(a.path), Buffer.from(b.path)));
  for (const { path, content } of files) {
    if (content.length >= 1024 || !LFS_POINTER.test(content.toString())) continue;
    const message = `${folder.shown(path)} is a Git LFS pointer, not the file's content. Commit the file itself, outside LFS.`;
    report({ file: path }, { message });
  }
  return files;
}

/** Nullstone's checksum: the SHA-256 of what `sha256sum` prints for the sorted files. */
export function checksumOf(files: readonly PackageFile[]): string {
  const sha256 = (data: Buffer | string): string => createHash('sha256').update(data).digest('hex');
  return sha256(files.map(({ path, content }) => `${sha256(content)}  ${path}\n`).join(''));
}
