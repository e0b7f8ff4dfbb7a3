// Anyone with write access can edit our comments. So a comment that shows plans ends in a hidden line with their marks,
// signed with the Nullstone key together with the whole text. A stored format.
import { timingSafeEqual } from 'node:crypto';
import type { Comment } from '../github/api.js';
import type { Printed } from '../report/budget.js';
import type { FlowResult } from '../report/results.js';
import { workspacesOf } from '../report/standing.js';
import { marksOf } from './model/shown.js';
import { allTargetsOf } from './rules.js';
import { sealMark, unsealMark } from './sealed-marks.js';
import { connect, repositoryKey, type Session } from './session.js';

const LINE = /\n<!-- nullstone-gitops-shown:v1 ([\w,-]+) ([\w-]{43}) -->$/;
const MOST_MARKS = 1000;

/** GitHub may change a comment's line ends, and the space around it. */
const normalized = (text: string): string => text.replaceAll('\r', '').trim();

function signatureOf(session: Session, issue: number, text: string, marks: string): string {
  return connect(session).sign(JSON.stringify([repositoryKey(session).toLowerCase(), issue, normalized(text), marks]));
}

/** Renders a comment, and adds the line where a later delivery may ask what was shown. `spare` is the line's room, in bytes. */
export function withShownLine(
  session: Session,
  issue: number,
  result: FlowResult,
  render: (spare: number, printed?: Printed) => string,
): string {
  const rows = workspacesOf(result);
  const asked =
    allTargetsOf(session.settings).some(({ require }) => require?.reviewedPlan) ||
    rows.some(({ violations, lostSecrets }) => violations.length > 0 || lostSecrets);
  const seal = (mark: string): string => sealMark(session, mark);
  const most = asked && session.nullstone ? marksOf(rows, seal).slice(0, MOST_MARKS) : [];
  if (most.length === 0) return render(0);
  const printed = new Map(rows.map((row) => [row as object, new Set<unknown>()]));
  const text = render(most.join().length + 100, (row, entry) => printed.get(row)?.add(entry));
  const marks = marksOf(rows, seal, (row, entry) => printed.get(row)!.has(entry))
    .slice(0, MOST_MARKS)
    .join();
  return marks
    ? `${text}\n<!-- nullstone-gitops-shown:v1 ${marks} ${signatureOf(session, issue, text, marks)} -->`
    : text;
}

/** The marks of a comment on this pull request. None unless it is, to the letter, one that was signed with our key. */
export function shownIn(session: Session, issue: number, { body }: Comment): string[] {
  const whole = normalized(body);
  const [line, marks = '', signature = ''] = LINE.exec(whole) ?? [];
  if (!line) return [];
  const expected = signatureOf(session, issue, whole.slice(0, -line.length), marks);
  return timingSafeEqual(Buffer.from(signature), Buffer.from(expected))
    ? marks.split(',').map((mark) => unsealMark(session, mark))
    : [];
}
