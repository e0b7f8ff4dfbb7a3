import {
  startGitHub,
  type Changes,
  type GitHubOptions,
  type GitHubSandbox,
  type SandboxRepository,
} from './github/server.js';
import type { SeedOptions } from './nullstone/seed.js';
import { startNullstone, type NullstoneOptions, type NullstoneSandbox } from './nullstone/server.js';

export interface StandInOptions {
  /** The default branch's first commit. */
  files: Record<string, string | Uint8Array>;
  /** What that commit has besides, or in their place: symlinks and executables. */
  special?: Changes;
  /** The default branch, then others that start at the same commit. */
  branches?: string[];
  /** The repository's name, under the organization's. */
  name?: string;
  nullstone?: NullstoneOptions;
  /** `files` here are what Nullstone was given, where that is not the first commit. */
  seed?: SeedOptions & { files?: StandInOptions['files'] };
  github?: GitHubOptions;
}

export interface StandIns {
  nullstone: NullstoneSandbox;
  github: GitHubSandbox;
  repo: SandboxRepository;
  /** The variables that point the CLI, the Action or the service at both. */
  env: Record<string, string>;
  close(): Promise<void>;
}

/** Starts both stand-ins around one repository, which Nullstone has already provisioned. */
export async function startStandIns({ files, name = 'shop', seed, ...options }: StandInOptions): Promise<StandIns> {
  const started: { close(): Promise<void> }[] = [];
  const close = async (): Promise<void> => void (await Promise.all(started.splice(0).map((server) => server.close())));
  try {
    const nullstone = await startNullstone(options.nullstone);
    started.push(nullstone);
    const github = await startGitHub(options.github);
    started.push(github);
    await nullstone.seed(seed?.files ?? files, seed);
    const [defaultBranch, ...others] = options.branches ?? [];
    const repo = github.createRepository(
      `${nullstone.org}/${name}`,
      { ...files, ...options.special },
      { defaultBranch },
    );
    for (const branch of others) repo.reset(branch, repo.head());
    const env = {
      ...nullstone.variables,
      GITHUB_API_URL: github.url,
      GITHUB_SERVER_URL: github.webUrl,
      GITHUB_REPOSITORY: repo.fullName,
      GITHUB_TOKEN: github.tokens.user,
    };
    return { nullstone, github, repo, env, close };
  } catch (error) {
    await close();
    throw error;
  }
}
