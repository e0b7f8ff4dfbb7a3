import { execFileSync } from 'node:child_process';
import { afterAll, beforeEach } from '@jest/globals';
import { startGitHub, type Changes, type GitHubOptions } from '../../sandbox/github/server.js';
import { createGitHub } from '../../src/github/client.js';

/** A stand-in for one test file, and `open()`, which gives a new repository on it with a client. */
export async function useGitHub(options?: GitHubOptions) {
  const hub = await startGitHub(options);
  beforeEach(() => hub.traffic.reset());
  afterAll(() => hub.close());
  const open = (files: Changes = { 'README.md': 'shop\n' }, as: keyof typeof hub.tokens | 'app' = 'actions') => {
    const repo = hub.createRepository(`acme/shop-${hub.repositories.length}`, files);
    const client = (who: typeof as, settings = {}) => {
      const auth = who === 'app' ? hub.app : { token: hub.tokens[who] };
      return createGitHub({
        apiUrl: hub.url,
        repository: { owner: repo.owner, name: repo.name },
        auth,
        timeoutMs: 6000,
        ...settings,
      });
    };
    return { repo, github: client(as), client };
  };
  return { hub, open };
}

/** Runs git as a developer would, and gives its output. */
export function git(cwd: string, ...args: string[]) {
  const author = ['-c', 'user.name=Developer', '-c', 'user.email=developer@example.com'];
  return execFileSync('git', [...author, ...args], { cwd, stdio: 'pipe', encoding: 'utf8' }).trim();
}

export const edit = (file: string, before: string, after: string) => ({
  file,
  before,
  after,
  bytes: Buffer.from(after),
});
