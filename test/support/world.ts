import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { afterAll, afterEach, beforeEach } from '@jest/globals';
import { readFolder } from '../../sandbox/folder.js';
import type { GitHubOptions } from '../../sandbox/github/server.js';
import type { SeedOptions } from '../../sandbox/nullstone/seed.js';
import { startNullstone, type NullstoneOptions } from '../../sandbox/nullstone/server.js';
import { startStandIns } from '../../sandbox/stand-ins.js';
import { cli, PROJECT, start, tempDir, writeFiles } from './process.js';

/** The example repository's text by path. */
export const EXAMPLE: Record<string, string> = Object.fromEntries(
  Object.entries(readFolder(join(PROJECT, 'examples/shop'))).map(([path, content]) => [path, content.toString()]),
);
export const MODULE = 'acme/api-service';
export const MAIN_TF = 'modules/api/main.tf';

/** A change to the example's module that plans as one resource to add. Each name gives other content. */
export const addResource = (name = 'queue') => ({
  [MAIN_TF]: `${EXAMPLE[MAIN_TF]}\nresource "terraform_data" "${name}" {\n  input = "${name}"\n}\n`,
});

/** A change to the example's module that plans as `terraform_data.payments` to destroy. */
export const destroyResource = () => edited(MAIN_TF, /\nresource "terraform_data" "payments" [^]*?\n\}\n/, '');

/** A file of the example with one part replaced. */
export function edited(path: string, part: string | RegExp, replacement: string) {
  const text = EXAMPLE[path].replace(part, replacement);
  if (text === EXAMPLE[path]) throw new Error(`${path} has no ${part}`);
  return { [path]: text };
}

// What a test starts is closed after that test; what `beforeAll` starts, after the file.
const open: { close(): Promise<void> }[] = [];
let openBeforeTest = 0;
const closeFrom = (index: number) => Promise.all(open.splice(index).map((server) => server.close()));
beforeEach(() => void (openBeforeTest = open.length));
afterEach(() => closeFrom(openBeforeTest));
afterAll(() => closeFrom(0));

type Texts = Record<string, string | null>;

interface WorldOptions extends NullstoneOptions, SeedOptions {
  /** Laid over the example in the first commit; null removes a file. */
  files?: Texts;
  /** What Nullstone was given, laid over the example. By default, `files`. */
  seeded?: Texts;
  github?: GitHubOptions;
}

function overExample(files: Texts = {}) {
  const entries = Object.entries({ ...EXAMPLE, ...files });
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => entry[1] !== null));
}

/** Nullstone alone, with nothing in it. */
export async function emptyNullstone(options?: NullstoneOptions) {
  const nullstone = await startNullstone(options);
  open.push(nullstone);
  return nullstone;
}

/** Both stand-ins around `acme/shop`, with the example provisioned in `primary/dev` and `primary/production`. */
export async function createWorld({ files, seeded = files, github, ...options }: WorldOptions = {}) {
  const standIns = await startStandIns({
    files: overExample(files),
    seed: { ...options, files: overExample(seeded) },
    nullstone: options,
    github,
  });
  open.push(standIns);
  const { nullstone, repo, env } = standIns;
  let clone: Checkout | undefined;
  const withEnv = (given: Parameters<typeof cli>[1] = {}) => ({
    ...given,
    cwd: given.cwd ?? world.checkout.dir,
    env: { ...env, ...given.env },
  });
  const world = {
    ...standIns,
    /** Block `api` in each environment. */
    get dev() {
      return nullstone.workspace('api', 'dev');
    },
    get production() {
      return nullstone.workspace('api', 'production');
    },
    /** A clone of the repository, made on first use. */
    get checkout() {
      return (clone ??= checkOut(repo.gitDir));
    },
    /** Runs dist/cli.js in the clone, pointed at the stand-ins. */
    cli: (args: string[], given?: Parameters<typeof cli>[1]) => cli(args, withEnv(given)),
    start: (args: string[], given?: Parameters<typeof cli>[1]) => start('cli.js', args, withEnv(given)),
  };
  return world;
}

export type World = Awaited<ReturnType<typeof createWorld>>;
export type Checkout = ReturnType<typeof checkOut>;

export function checkOut(origin: string) {
  const dir = tempDir();
  const identity = ['-c', 'user.name=Developer', '-c', 'user.email=developer@example.com'];
  const env = { PATH: process.env.PATH, HOME: dir, GIT_CONFIG_NOSYSTEM: '1' };
  const git = (...args: string[]) =>
    execFileSync('git', [...identity, ...args], { cwd: dir, env, encoding: 'utf8', stdio: 'pipe' }).trim();
  git('clone', '--quiet', origin, '.');
  return {
    dir,
    git,
    /** Leaves the working tree dirty. */
    write: (files: Record<string, string>) => writeFiles(dir, files),
    /** Gives the new commit. */
    commit(files: Record<string, string>, message = 'Change the infrastructure') {
      writeFiles(dir, files);
      git('add', '--all');
      git('commit', '--quiet', '--allow-empty', '--message', message);
      return git('rev-parse', 'HEAD');
    },
  };
}
