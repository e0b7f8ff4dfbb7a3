// Reads a webhook's payload. Whatever is taken from it is checked here; its URLs are never used.
import { CHECKS, commandLine } from '../../src/flows/command-syntax.js';
import type { Repeat, RepositoryTask, Work } from '../task.js';

export type Reading = { repository: string } & ({ task: RepositoryTask } | { task?: undefined; ignored: string });

type Field = (path: string) => unknown;
/** The work that an event asks for; undefined when it asks for none. */
type Reader = (field: Field, scrub: (text: string) => string) => (Work & Repeat) | undefined;

const REPOSITORY = /^[\w-]{1,100}\/(?!\.\.?$)[\w.-]{1,100}$/;
const SHA = /^(?!0+$)[0-9a-f]{40}([0-9a-f]{24})?$/;
// What git forbids in a name, as far as it could matter in a path, a key or a database.
const BRANCH = /^(?!.*\.\.)[^\p{Cc}\p{Cs} ~^:?*[\\]{1,255}$/u;
const LOGIN = /^[\w.[\]-]{1,100}$/;

class Malformed extends Error {}

function matching(value: unknown, pattern: RegExp): string | undefined {
  return typeof value === 'string' && pattern.test(value) ? value : undefined;
}

function positive(value: unknown): number | undefined {
  return Number.isSafeInteger(value) && (value as number) > 0 ? (value as number) : undefined;
}

function needed<T>(value: T | undefined): T {
  if (value === undefined) throw new Malformed();
  return value;
}

const READERS = new Map<string, Reader>(
  Object.entries({
    push(field) {
      const ref = needed(matching(field('ref'), /^refs\//));
      const branch = /^refs\/heads\/(?!gh-readonly-queue\/)(.*)/s.exec(ref)?.[1];
      if (branch === undefined || field('deleted') === true) return undefined;
      const [sha, before] = [matching(field('after'), SHA), matching(field('before'), SHA)];
      return { kind: 'deliver', branch: needed(matching(branch, BRANCH)), sha, before };
    },
    pull_request(field) {
      const action = field('action');
      if (action === 'closed' && field('pull_request.merged') === true) {
        const branch = needed(matching(field('pull_request.base.ref'), BRANCH));
        return { kind: 'deliver', branch, sha: matching(field('pull_request.merge_commit_sha'), SHA) };
      }
      const review = { kind: 'review', pullRequest: needed(positive(field('pull_request.number'))) } as const;
      if (action === 'opened' || action === 'synchronize') return review;
      if (action === 'reopened' || (action === 'edited' && field('changes.base'))) return { ...review, again: true };
      return undefined;
    },
    merge_group(field) {
      if (field('action') !== 'checks_requested') return undefined;
      const sha = (name: string): string => needed(matching(field(`merge_group.${name}`), SHA));
      return { kind: 'merge-group', headSha: sha('head_sha'), baseSha: sha('base_sha') };
    },
    issue_comment(field, scrub) {
      const body = field('comment.body');
      if (field('action') !== 'created' || !field('issue.pull_request') || typeof body !== 'string') return undefined;
      const command = commandLine(body, scrub);
      if (!command) return undefined;
      return {
        kind: 'command',
        pullRequest: needed(positive(field('issue.number'))),
        commentId: needed(positive(field('comment.id'))),
        author: needed(matching(field('comment.user.login'), LOGIN)),
        command,
        at: Date.now(),
      };
    },
    check_run(field) {
      const name = field('check_run.name');
      if (name !== CHECKS.review && name !== CHECKS.deliver) return undefined;
      return rerun(field, 'check_run.head_sha', name === CHECKS.review ? 'review' : 'deliver');
    },
    check_suite: (field) => rerun(field, 'check_suite.head_sha'),
  } satisfies Record<string, Reader>),
);

function rerun(field: Field, shaPath: string, only?: 'review' | 'deliver'): Work | undefined {
  if (field('action') !== 'rerequested') return undefined;
  return { kind: 'rerun', sha: needed(matching(field(shaPath), SHA)), only };
}

export function readEvent(
  event: string,
  payload: object,
  allows: (repository: string) => boolean,
  scrub: (text: string) => string,
): Reading {
  const field: Field = (path) =>
    path.split('.').reduce<unknown>((value, key) => (value as Record<string, unknown> | null)?.[key], payload);
  const repository = matching(field('repository.full_name'), REPOSITORY) ?? '';
  const read = READERS.get(event);
  if (!read) return { repository, ignored: 'an event that is not used' };
  try {
    if (!allows(needed(repository || undefined))) return { repository, ignored: 'not in ALLOWED_REPOS' };
    const work = read(field, scrub);
    if (!work) return { repository, ignored: 'it asks for no work' };
    return { repository, task: { ...work, repository, installation: positive(field('installation.id')) } };
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    return { repository, ignored: 'a field that is needed is missing or malformed' };
  }
}
