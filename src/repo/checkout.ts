import { createHash } from 'node:crypto';
import pLimit from 'p-limit';
import { UsageError } from '../failure.js';
import { MODE } from './git-objects.js';
import { openGit, type Git, type GitOptions } from './git-process.js';
import { joinPath, type Entry, type Repo } from './repo.js';
import { workingTree } from './working-tree.js';

/** What file managers leave in every folder that they show. */
const LITTER = /^(\.DS_Store|Thumbs\.db|desktop\.ini)$/i;

interface Index {
  /** `id` is absent where the file on disk is not that object. */
  files: Map<string, { mode: string; id?: string }>;
  /** The files that git does not track yet, and does not ignore. */
  added: Set<string>;
  /** False where the file system has no executable bit, as on Windows. */
  trustsModes: boolean;
}

/**
 * The working tree of the clone at `top`, as git would commit it. A checkout can differ from its commit in line
 * endings, encoding, the executable bit and symlinks that became plain files, though git calls it unmodified. Where
 * git cannot be asked, these are the files as they are on disk.
 */
export function checkoutTree(top: string, options: GitOptions): Repo {
  const disk = workingTree(top);
  const git = openGit(top, options);
  const limit = pLimit(4);
  let reading: Promise<Index | undefined> | undefined;
  const index = (): Promise<Index | undefined> =>
    (reading ??= readIndex(git).catch((error: unknown) => {
      if (error instanceof UsageError) return undefined;
      throw error;
    }));

  return {
    async entries(dir) {
      const [entries, known] = await Promise.all([disk.entries(dir), index()]);
      if (!known) return entries;
      return entries.flatMap((entry): Entry[] => {
        const tracked = known.files.get(joinPath(dir, entry.name));
        if (!tracked) return LITTER.test(entry.name) ? [] : [entry];
        if (entry.kind !== 'file' || (known.trustsModes && tracked.id === undefined)) return [entry];
        const { name } = entry;
        if (tracked.mode === MODE.symlink && tracked.id) return [{ name, kind: 'symlink', executable: false }];
        const executable = tracked.mode === MODE.executable;
        return [
          {
            name,
            kind: 'file',
            executable,
            get size() {
              return entry.size;
            },
          },
        ];
      });
    },
    async read(path) {
      const [bytes, known] = await Promise.all([disk.read(path), index()]);
      const tracked = known?.files.get(path);
      if (!bytes || !(tracked || known?.added.has(path))) return bytes;
      if (tracked?.id) return isBlob(tracked.id, bytes) ? bytes : ((await git.object(tracked.id))?.content ?? bytes);
      if (!bytes.includes('\r\n')) return bytes;
      const plain = Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1');
      const { stdout: id } = await limit(() => git.run('hash-object', '--', path));
      return isBlob(id, plain) ? plain : bytes;
    },
  };
}

async function readIndex(git: Git): Promise<Index | undefined> {
  // `-t` puts a letter before each name, so that none loses its leading spaces when the output is trimmed.
  const list = (...args: string[]): ReturnType<Git['run']> => git.run('ls-files', '-z', '-t', ...args);
  const [staged, changed, filtered, modes] = await Promise.all([
    list('--stage'),
    list('--modified', '--others', '--exclude-standard'),
    // A filter such as LFS or git-crypt commits something that stands for the content, which is only on disk.
    list('--', ':(exclude,attr:!filter)'),
    git.run('config', '--type=bool', 'core.fileMode'),
  ]);
  if ([staged, changed, filtered].some(({ code }) => code !== 0)) return undefined;
  const onDisk = new Set(`${changed.stdout}${filtered.stdout}`.split('\0').map((line) => line.slice(2)));
  const files: Index['files'] = new Map();
  for (const [, mode = '', id, stage, path = ''] of staged.stdout.matchAll(/. (\d+) (\w+) (\d)\t([^\0]+)/g)) {
    files.set(path, { mode, id: stage === '0' && !onDisk.has(path) ? id : undefined });
  }
  return { files, added: onDisk, trustsModes: modes.stdout !== 'false' };
}

function isBlob(id: string, content: Buffer): boolean {
  const hash = createHash(id.length === 40 ? 'sha1' : 'sha256');
  return hash.update(`blob ${content.length}\0`).update(content).digest('hex') === id;
}
