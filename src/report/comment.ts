// A comment starts with two hidden lines. The first is the marker by which we find it, and never changes. The second is its state, which
// later versions read back: a change to its shape needs a new version, and the old ones must still parse.
import { clip } from '../plan/excerpt.js';
import { bullets, bytes, folded } from './budget.js';
import { code, link, text } from './escape.js';
import { commitLink, renderResult, type RenderOptions } from './markdown.js';
import type { FlowResult } from './results.js';
import { headlineOf, verdictOf } from './verdict.js';

const HISTORY = 5;
const STATE = /^<!-- nullstone-gitops:\S* -->\r?\n<!-- nullstone-gitops-state:v1 ([\w-]{1,8192}) -->/;

interface Entry {
  sha: string;
  verdict: string;
}

/** What starts our comment of this kind, and appears nowhere else in one. */
export function commentMarker(kind: string): string {
  const name = kind.replace(/--|[^\w./:-]/gu, (part) => Buffer.from(part).toString('hex').replace(/../g, '%$&'));
  return `<!-- nullstone-gitops:${name} -->`;
}

/** The full id of the commit that a comment of ours is about. */
export function commentSha(body: string): string | undefined {
  return entriesOf(body)[0]?.sha;
}

/** A comment's body. It carries on the history of `previousBody`, in which each commit appears once. */
export function renderComment(kind: string, result: FlowResult, options: RenderOptions, previousBody = ''): string {
  const earlier = entriesOf(previousBody)
    .filter(({ sha }) => sha !== result.sha)
    .slice(0, HISTORY);
  const entries = [{ sha: result.sha, verdict: `${headlineOf(result).icon} ${verdictOf(result)}` }, ...earlier];
  const state = Buffer.from(JSON.stringify(entries)).toString('base64url');
  const head = `${commentMarker(kind)}\n<!-- nullstone-gitops-state:v1 ${state} -->\n`;
  const lines = earlier.map((entry) => `${commitLink(entry.sha, options)} ${text(entry.verdict)}`);
  const history = lines.length > 0 ? `\n${folded('Earlier commits', bullets(lines))}\n` : '';
  return head + renderResult(result, { ...options, limit: options.limit - bytes(head + history) }) + history;
}

/** One line in place of a second copy of a review that the comment at `url` shows. */
export function renderPointer(result: FlowResult, url: string): string {
  const { icon, title } = headlineOf(result);
  return `${icon} ${text(title)}. ${link('The review comment', url)} is up to date for ${code(result.sha.slice(0, 7))}.`;
}

/** Newest first. Anyone with write access can edit a comment, so whatever is not well formed counts as absent. */
function entriesOf(body: string): Entry[] {
  let entries: unknown;
  try {
    entries = JSON.parse(Buffer.from(STATE.exec(body)?.[1] ?? '', 'base64url').toString());
  } catch {
    return [];
  }
  if (!Array.isArray(entries) || !entries.every(isEntry)) return [];
  return entries.map(({ sha, verdict }) => ({ sha, verdict: clip(verdict, 150) }));
}

function isEntry(value: unknown): value is Entry {
  const { sha, verdict } = (value ?? {}) as Partial<Record<keyof Entry, unknown>>;
  return typeof sha === 'string' && /^[0-9a-f]{7,64}$/.test(sha) && typeof verdict === 'string';
}
