import { rm } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { fileEdit } from '../config/edit.js';
import { EXIT, UsageError } from '../failure.js';
import { createFile, writeEdits } from '../format/write.js';
import { planImport, type FileChange } from '../importing/import.js';
import type { ImportResult } from '../importing/result.js';
import { listed } from '../lint/wording.js';
import { createRedactor } from '../plan/redact.js';
import { gitCheckout, gitHistory } from '../repo/git.js';
import { repositoryPath, subfolder, type Repo } from '../repo/repo.js';
import { counted } from '../report/phrases.js';
import { printable } from '../report/printable.js';
import { loadSettings } from '../settings/load.js';
import type { Settings } from '../settings/settings.js';
import { nullstoneFrom, type CredentialFlags } from './credentials.js';
import { repositoryFrom } from './repository.js';
import { rootToFill, type Root } from './root.js';

export interface ImportFlags extends CredentialFlags {
  stack?: string;
  env?: string[];
  block?: string[];
  pin?: boolean;
  update?: boolean;
  repository?: string;
  format: 'text' | 'json';
}

export async function runImport(dir: string | undefined, flags: ImportFlags): Promise<void> {
  const root = rootToFill(dir);
  const settings = await loadSettings(root.repo);
  const { env: envs = [], block: blocks = [], pin = false, update = false } = flags;
  const request = { stack: stackOf(flags, settings), envs, blocks, pin, update };
  const { nullstone, secrets } = nullstoneFrom(flags);
  if (!nullstone)
    throw new UsageError('Importing reads Nullstone, which needs a key. Set NULLSTONE_API_KEY, or pass --profile.');
  const { changes, result } = await planImport(request, {
    root: root.repo,
    settings,
    nullstone: nullstone(settings.org),
    secrets,
    ...(await gitFacts(root, flags)),
  });

  await write(root.path, changes);

  const redactor = createRedactor({ patterns: settings.redact, secrets });
  const shown = {
    ...result,
    leftOut: result.leftOut.map((each) => ({ ...each, message: redactor.text(each.message) })),
  };
  const lines = flags.format === 'json' ? undefined : summary(shown, root, update);
  process.stdout.write(`${lines ? lines.map(printable).join('\n') : JSON.stringify(shown, null, 2)}\n`);
  if (result.leftOut.some(({ kind, name }) => kind === 'edit' || (kind === 'block' && blocks.includes(name))))
    process.exitCode = EXIT.findings;
}

/** A base without its overrides would change what runs, so a failure takes the new files away again. */
async function write(root: string, changes: FileChange[]): Promise<void> {
  const created: string[] = [];
  try {
    for (const { path, text } of changes.filter(({ before }) => !before)) {
      await createFile(root, path, text);
      created.push(path);
    }
    await writeEdits(
      root,
      changes.flatMap(({ text, before }) => (before ? fileEdit(before, text) : [])),
    );
  } catch (error) {
    await Promise.all(created.map((path) => rm(join(root, path))));
    throw error;
  }
}

function stackOf({ stack }: ImportFlags, { targets }: Settings): string {
  const targeted = new Set(targets.map((target) => target.stack));
  const name = stack || process.env.NULLSTONE_STACK || (targeted.size === 1 ? targets[0]?.stack : undefined);
  if (name) return name;
  throw new UsageError(
    `Name the stack to import with --stack.${targeted.size > 0 ? ` The targets are in ${listed(targeted)}.` : ''}`,
  );
}

async function gitFacts(
  { gitRoot, repo }: Root,
  flags: ImportFlags,
): Promise<{ repository?: string; rootAt: (sha: string) => Promise<Repo | undefined> }> {
  const options = { env: process.env };
  const checkout = gitRoot === undefined ? undefined : await gitCheckout(gitRoot, options);
  const name = repositoryFrom(flags.repository ?? process.env.GITHUB_REPOSITORY, checkout?.remoteUrl);
  if (flags.repository !== undefined && !name)
    throw new UsageError('--repository takes an owner and a name, as in acme/shop.');
  return {
    repository: name && `${name.owner}/${name.name}`,
    async rootAt(sha) {
      const history = checkout && gitRoot !== undefined ? gitHistory(gitRoot, options) : undefined;
      const known = await history?.resolve(sha);
      return history && known ? subfolder(await history.at(known), repositoryPath(repo, '')) : undefined;
    },
  };
}

function summary(result: ImportResult, root: Root, update: boolean): string[] {
  const { stack, environments, files, blocks, events, updated, leftOut, notes } = result;
  const imported = (names: string[], noun: string): string[] =>
    names.length > 0 ? [`Imported ${counted(names.length, noun)}: ${listed(names)}.`] : [];
  const nothing =
    leftOut.length > 0
      ? 'Nothing was written.'
      : `The files have every block${update ? ' and every edit' : ''}. Nothing was written.`;
  const written = files.map(
    ({ file, created }) => `${created ? 'Created' : 'Changed'} ${relative('.', join(root.path, file))}`,
  );
  const what = { block: 'the block', event: 'the event', edit: 'an edit of' };
  return [
    `Read ${stack}${environments.length > 0 ? ` in ${listed(environments)}` : ', which has no environment'}.`,
    ...imported(blocks, 'block'),
    ...imported(events, 'event'),
    ...updated.map(({ block, env, part }) => `Took ${part} of ${block} from ${env}.`),
    ...(files.length > 0 ? written : [nothing]),
    ...(blocks.length > 0 ? ['A sync of these files changes nothing that the imported blocks run.'] : []),
    ...leftOut.flatMap(({ kind, name, message }) => ['', `Left out ${what[kind]} ${name}. ${message}`]),
    ...notes.flatMap((note) => ['', `Note: ${note}`]),
  ];
}
