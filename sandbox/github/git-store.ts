import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { isFullId } from '../../src/repo/git-objects.js';

interface GitObject {
  type: string;
  content: Buffer;
}

const CONFIG = `[core]
  repositoryformatversion = 0
  bare = true
[uploadpack]
  allowAnySHA1InWant = true
  allowFilter = true
[receive]
  autogc = false
`;

/**
 * A bare repository that git can clone from and push to. Objects and refs are written as plain files, so git itself
 * is started only to read what someone else pushed.
 */
export class GitStore {
  private readonly objects = new Map<string, GitObject>();

  constructor(
    readonly dir: string,
    defaultBranch: string,
  ) {
    mkdirSync(join(dir, 'objects'), { recursive: true });
    mkdirSync(join(dir, 'refs/heads'), { recursive: true });
    writeFileSync(join(dir, 'HEAD'), `ref: refs/heads/${defaultBranch}\n`);
    writeFileSync(join(dir, 'config'), CONFIG);
  }

  write(type: string, content: Buffer): string {
    const stored = Buffer.concat([Buffer.from(`${type} ${content.length}\0`), content]);
    const id = createHash('sha1').update(stored).digest('hex');
    if (!this.objects.has(id)) this.put(objectPath(id), deflateSync(stored, { level: 1 }));
    this.objects.set(id, { type, content });
    return id;
  }

  read(id: string): GitObject | undefined {
    if (isFullId(id) && !this.objects.has(id) && this.mayHold(id)) {
      const answer = execFileSync('git', ['--git-dir', this.dir, 'cat-file', '--batch'], {
        input: `${id}\n`,
        maxBuffer: Infinity,
      });
      const newline = answer.indexOf('\n');
      const [, type = 'missing'] = answer.toString('latin1', 0, newline).split(' ');
      if (type !== 'missing') this.objects.set(id, { type, content: answer.subarray(newline + 1, -1) });
    }
    return this.objects.get(id);
  }

  /** The one commit whose id starts with `prefix`. */
  expand(prefix: string): string | undefined {
    if (isFullId(prefix)) return this.read(prefix)?.type === 'commit' ? prefix : undefined;
    const found = [...this.objects].filter(([id, { type }]) => type === 'commit' && id.startsWith(prefix));
    return found.length === 1 ? found[0]?.[0] : undefined;
  }

  ref(name: string): string | undefined {
    if (name.includes('..') || name.includes('\0')) return undefined;
    const file = join(this.dir, name);
    return existsSync(file) && statSync(file).isFile() ? readFileSync(file, 'utf8').trim() : undefined;
  }

  setRef(name: string, id: string | undefined): void {
    if (id) this.put(name, `${id}\n`);
    else rmSync(join(this.dir, name), { force: true });
  }

  private mayHold(id: string): boolean {
    const packs = join(this.dir, 'objects/pack');
    return existsSync(join(this.dir, objectPath(id))) || (existsSync(packs) && readdirSync(packs).length > 0);
  }

  /** Atomic, because a git process may be reading. */
  private put(path: string, content: string | Buffer): void {
    const [draft, file] = [join(this.dir, 'draft'), join(this.dir, path)];
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(draft, content);
    renameSync(draft, file);
  }
}

function objectPath(id: string): string {
  return `objects/${id.slice(0, 2)}/${id.slice(2)}`;
}
