// Anyone with write access can edit our comments. So a comment that shows plans ends in a hidden line with their marks,
// signed with the Nullstone key together with the whole text. A stored format.
import { timingSafeEqual } from 'node:crypto';
import type { Comment } from '../github/api.js';
import type { Printed } from '../report/budget.js';
import type { FlowResult } from '../report/results.js';
import { workspacesOf } from '../report/standing.js';
import { marksOf } from './model/shown.js';
import { allTargetsOf } from './rules.js';
import { repositoryKey, type Session } from './session.js';

const LINE = /\n<!-- nullstone-gitops-shown:v1 ([\w,-]+) ([\w-]{43}) -->$/;
const MOST_MARKS = 1000;
const MARK_LENGTH = 12;

/** Encrypts a mark with the Nullstone key, and decrypts it again. */
function cipher(session: Session, nonce: string, text: string): string {
  const pad = Buffer.from(session.connect().sign(`mark pad\n${nonce}`).slice(0, MARK_LENGTH), 'base64url');
  return Buffer.from(Buffer.from(text, 'base64url').map((byte, at) => byte ^ (pad[at] ?? 0))).toString('base64url');
}

/**
 * A mark is a plain hash, so whoever reads the mark of an address with a secret in it could test guesses against it.
 * Such a mark is stored encrypted. A release that cannot unseal it takes it as not shown.
 */
export function sealMark(session: Session, mark: string): string {
  const nonce = session.connect().sign(`mark nonce\n${mark}`).slice(0, MARK_LENGTH);
  return nonce + cipher(session, nonce, mark);
}

/** A mark that is not sealed is returned as it is. */
export function unsealMark(session: Session, stored: string): string {
  if (stored.length !== 2 * MARK_LENGTH) return stored;
  return cipher(session, stored.slice(0, MARK_LENGTH), stored.slice(MARK_LENGTH));
}

/** GitHub may change a comment's line ends, and the space around it. */
const normalized = (text: string): string => text.replaceAll('\r', '').trim();

function signatureOf(session: Session, issue: number, text: string, marks: string): string {
  const signed = [repositoryKey(session).toLowerCase(), issue, normalized(text), marks];
  return session.connect().sign(JSON.stringify(signed));
}

/** `spare` is the room that the line needs, in bytes. */
type Render = (spare: number, printed?: Printed) => string;

/** Renders a comment, and adds the line where a later delivery may ask what was shown. */
export function withShownLine(session: Session, issue: number, result: FlowResult, render: Render): string {
  const rows = workspacesOf(result);
  const asked =
    allTargetsOf(session.settings).some(({ require }) => require?.reviewedPlan) ||
    rows.some(({ violations, lostSecrets, orphan }) => violations.length > 0 || lostSecrets || orphan);
  const seal = (mark: string): string => sealMark(session, mark);
  const most = asked && session.nullstone ? marksOf(rows, seal).slice(0, MOST_MARKS) : [];
  if (most.length === 0) return render(0);
  const printed = new Map(rows.map((row) => [row as object, new Set<unknown>()]));
  const text = render(most.join().length + 100, (row, entry) => printed.get(row)?.add(entry));
  const shown = marksOf(rows, seal, (row, entry) => printed.get(row)!.has(entry));
  const marks = shown.slice(0, MOST_MARKS).join();
  if (!marks) return text;
  return `${text}\n<!-- nullstone-gitops-shown:v1 ${marks} ${signatureOf(session, issue, text, marks)} -->`;
}

/** The marks of a comment on this pull request. None unless it is, to the letter, one that was signed with our key. */
export function shownIn(session: Session, issue: number, { body }: Comment): string[] {
  const whole = normalized(body);
  const [line, marks = '', signature = ''] = LINE.exec(whole) ?? [];
  if (!line) return [];
  const expected = signatureOf(session, issue, whole.slice(0, -line.length), marks);
  const isSigned = timingSafeEqual(Buffer.from(signature), Buffer.from(expected));
  return isSigned ? marks.split(',').map((mark) => unsealMark(session, mark)) : [];
}
