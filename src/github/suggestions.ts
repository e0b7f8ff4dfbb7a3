import { diffArrays } from 'diff';
import type { FileEdit } from '../diagnostic.js';
import type { PullRequest } from './api.js';
import type { Connection } from './connection.js';
import { hasStatus } from './errors.js';
import { BODY_BYTES } from './limits.js';

/** Lines `start` to `end` of the head's file, 1-based and inclusive. */
interface Range {
  start: number;
  end: number;
}

interface Suggestion {
  path: string;
  start_line?: number;
  line: number;
  body: string;
}

const INTRODUCTION = 'These changes bring the files in line with the style. Apply all that concern one file together.';
const MOST_SUGGESTIONS = 50;
const MOST_EDITS = 2000;

/** A file is suggested whole or not at all: half of a reordering would change what it means. */
export async function suggest(api: Connection, pull: PullRequest, edits: FileEdit[]): Promise<FileEdit[]> {
  if (edits.length === 0) return [];
  const pull_number = pull.number;
  const files = await api.all('GET /repos/{owner}/{repo}/pulls/{pull_number}/files', { pull_number });
  const patches = new Map(files.map(({ filename, patch }) => [filename, patch ?? '']));
  const wanted: Suggestion[] = [];
  const rest = edits.filter((edit) => {
    const suggestions = suggestionsFor(edit, hunksOf(patches.get(edit.file) ?? ''));
    if (!suggestions || wanted.length + suggestions.length > MOST_SUGGESTIONS) return true;
    wanted.push(...suggestions);
    return false;
  });

  async function unposted(): Promise<Suggestion[]> {
    const posted = await api.all('GET /repos/{owner}/{repo}/pulls/{pull_number}/comments', { pull_number });
    return wanted.filter((a) => !posted.some((b) => a.path === b.path && a.line === b.line && a.body === b.body));
  }

  const comments = wanted.length > 0 ? await unposted() : [];
  if (comments.length === 0) return rest;
  try {
    await api.sendOnce(
      'POST /repos/{owner}/{repo}/pulls/{pull_number}/reviews',
      {
        ...{ pull_number, commit_id: pull.headSha, event: 'COMMENT', body: INTRODUCTION },
        comments: comments.map((comment) => ({
          ...comment,
          side: 'RIGHT',
          ...(comment.start_line && { start_side: 'RIGHT' }),
        })),
      },
      async () => (await unposted()).length === 0 || undefined,
    );
    return rest;
  } catch (error) {
    // The diff moved under us, and one misplaced suggestion fails the whole review.
    if (hasStatus(error, 422)) return edits;
    throw error;
  }
}

function hunksOf(patch: string): Range[] {
  return [...patch.matchAll(/(?:^|\n)@@ -\S+ \+(\d+)(?:,(\d+))? @@/g)].map(([, start, count = 1]) => ({
    start: Number(start),
    end: Number(start) + Number(count) - 1,
  }));
}

/** One suggestion for each hunk that the edit touches; undefined when a part of it lies outside them. */
export function suggestionsFor(
  { file, before, after }: Omit<FileEdit, 'bytes'>,
  hunks: Range[],
): Suggestion[] | undefined {
  // A suggestion replaces lines and cannot add or remove the last line break.
  if (before.endsWith('\n') !== after.endsWith('\n')) return undefined;
  const [old, next] = [before, after].map((text) => text.replace(/\r?\n$/, '').split(/\r?\n/)) as [string[], string[]];
  const parts = diffArrays(old, next, { maxEditLength: MOST_EDITS });
  if (!parts) return undefined;
  // For each hunk, where its changes start and end in both texts: 0-based, the end excluded.
  const spans = new Map<Range, { from: number; to: number; newFrom: number; newTo: number }>();
  let [to, newTo] = [0, 0];
  for (const { added, removed, count } of parts) {
    const [from, newFrom] = [to, newTo];
    if (!added) to += count;
    if (!removed) newTo += count;
    if (!added && !removed) continue;
    const hunk = hunks.find(({ start, end }) => start <= end && from >= start - 1 && to <= end);
    if (!hunk) return undefined;
    spans.set(hunk, { from, newFrom, ...spans.get(hunk), to, newTo });
  }
  const suggestions = [...spans].map(([hunk, span]): Suggestion => {
    // An insertion needs a line to stand on: the one before it, or at the top of the hunk the one after.
    const [above, below] = span.from < span.to ? [0, 0] : span.from >= hunk.start ? [1, 0] : [0, 1];
    const [start, line] = [span.from + 1 - above, span.to + below];
    const text = next
      .slice(span.newFrom - above, span.newTo + below)
      .map((row) => `${row}\n`)
      .join('');
    const fence = (text.match(/`{3,}/g) ?? []).reduce(
      (longest, run) => (run.length < longest.length ? longest : `${run}\``),
      '```',
    );
    return {
      path: file,
      line,
      ...(start < line && { start_line: start }),
      body: `${fence}suggestion\n${text}${fence}`,
    };
  });
  return suggestions.length > 0 && suggestions.every(({ body }) => Buffer.byteLength(body) <= BODY_BYTES)
    ? suggestions
    : undefined;
}
