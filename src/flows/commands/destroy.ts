// Lists an orphan's resources, and destroys it once a person has confirmed that very list.
import { EXIT, Failure } from '../../failure.js';
import type { Run, WorkspaceRef } from '../../nullstone/model.js';
import type { ApplyResult, WorkspaceResult } from '../../report/results.js';
import type { Target } from '../../settings/settings.js';
import type { Asked } from '../conditions/rule.js';
import { shownFor } from '../conditions/shown.js';
import { abilitiesOf, type Journal } from '../context.js';
import { withBranch } from '../deliver/deliver.js';
import { marksOf } from '../model/shown.js';
import { readDestroys, recordDestroy } from '../record/destroys.js';
import { isIn, loadRules, targetLabel } from '../rules.js';
import { extend, finished, repositoryKey, type Session } from '../session.js';
import { lockWorkspace } from '../workspace/lock.js';
import { redactorFor, runResult, watchRun } from '../workspace/run.js';
import { resumeRun, startRunOnce } from '../workspace/start-run.js';
import { destroyable, notDestroyed, requireUnfrozen, type Destroyable } from './destroyable.js';
import { requireApplier } from './freeze.js';
import { commandFor } from './orphans.js';

export interface DestroyRequest {
  asked: Asked;
  block: string;
  confirm?: boolean;
  /** Where a terminal notes the list that it showed, if the record on GitHub cannot take it. */
  notes?: Pick<Journal, 'get' | 'set'>;
}

/** The last destroy that was sent for a block. It outlasts the command's other records. A stored format. */
interface Sent {
  command?: number;
  ref: WorkspaceRef;
  sha: string;
}

interface Subject extends DestroyRequest {
  session: Session;
  target: Target;
  key: string;
  /** What lists the resources. */
  command: string;
}

export function destroy(outer: Session, given: Target, request: DestroyRequest): Promise<ApplyResult> {
  // No delivery of the branch may declare the block again, or connect to it, meanwhile.
  return withBranch(outer, given.branch, async () => {
    const session = extend(outer, { settings: await loadRules(outer) });
    const target = session.settings.targets.find((one) => isIn(given)(one) && one.branch === given.branch);
    if (!target) throw notDestroyed(`${given.env} is no longer a target.`);
    const { asked, block, confirm } = request;
    const key = `destroy/${repositoryKey(session)}/${targetLabel(target)}/${block}`;
    const subject = { ...request, session, target, key, command: await commandFor(session, target, block) };
    const sent = await session.journal.get<Sent>(key);
    if (asked.comment && sent?.command === asked.comment.id) return resume(subject, sent);
    await requireApplier(session, target, asked.login);
    const orphan = await destroyable(session, target, block);
    return confirm ? send(subject, orphan) : list(subject, orphan);
  });
}

const marksIn = ({ list: row }: Destroyable): string[] => marksOf([row], (mark) => mark);

function resultOf(session: Session, sha: string, row: WorkspaceResult): ApplyResult {
  const failure = row.phase === 'apply' ? EXIT.applyFailed : EXIT.planFailed;
  const exitCode = row.status === 'failed' ? failure : EXIT.ok;
  return finished(session, { flow: 'apply', sha, exitCode, warnings: [], modules: [], workspaces: [row] });
}

async function list(subject: Subject, orphan: Destroyable): Promise<ApplyResult> {
  const { session, target, block, key, command, notes } = subject;
  const { reports } = abilitiesOf(session);
  if (!reports) {
    const entry = { block, askedBy: 'a terminal', shown: marksIn(orphan) };
    if ((await recordDestroy(session, target, orphan.sha, entry)).unread) await notes?.set(key, entry.shown);
  }
  const next = reports ? `comment \`${command} --confirm\` on this pull request` : `run \`${command} --confirm\``;
  const reason = `Nothing was destroyed yet. These resources and their data cannot be brought back. To destroy them, ${next}.`;
  return resultOf(session, orphan.sha, { ...orphan.list, reason });
}

async function send(subject: Subject, orphan: Destroyable): Promise<ApplyResult> {
  const { session, target, block, key, command, asked, notes } = subject;
  const { sha, reading } = orphan;
  const entries = await readDestroys(session, target, block);
  // A job of the Action that is run again has no journal of the first.
  if (asked.comment && entries.some((entry) => entry.command === asked.comment?.id)) throw mayHaveGone(subject);
  const noted = (await notes?.get<string[]>(key)) ?? [];
  const shown = asked.comment
    ? await shownFor(session, target, [], asked)
    : new Set([...(entries[0]?.shown ?? []), ...noted]);
  if (!marksIn(orphan).every((mark) => shown.has(mark))) {
    const tooLong = asked.comment ? ' A list that is too long for a comment can be confirmed only in a terminal.' : '';
    throw notDestroyed(
      `The resources that \`${block}\` has now were not listed ${asked.comment ? 'on this pull request' : 'here'}. List them with \`${command}\`, and then confirm.${tooLong}`,
    );
  }
  const unlock = await lockWorkspace(session, reading.ref);
  try {
    await requireUnfrozen(session, target);
    if (noted.length > 0) await notes?.set(key, []);
    await recordDestroy(session, target, sha, {
      block,
      askedBy: asked.login ?? 'a terminal',
      command: asked.comment?.id,
    });
    await session.journal.set(key, { command: asked.comment?.id, ref: reading.ref, sha } satisfies Sent);
    session.say(`Destroying ${targetLabel(target)}/${block}`);
    const run = await startRunOnce(session, reading, { commitSha: sha, isApproved: true, isDestroy: true });
    if (!run)
      throw notDestroyed(`\`${block}\` was changed in Nullstone at that moment. Start again with \`${command}\`.`);
    return await follow(subject, { ref: reading.ref, sha }, run);
  } finally {
    await unlock();
  }
}

function mayHaveGone({ block, command }: Subject): Failure {
  const cause = `This command has already asked Nullstone to destroy \`${block}\`, and does not ask twice.`;
  return new Failure(`${cause} If the block still runs, start again with \`${command}\`.`, EXIT.findings);
}

/** After a crash or a lost answer, the command only follows the run that it may have started. */
async function resume(subject: Subject, sent: Sent): Promise<ApplyResult> {
  const run = await resumeRun(subject.session, sent.ref, { commitSha: sent.sha, isApproved: true });
  if (!run?.isDestroy) throw mayHaveGone(subject);
  return follow(subject, sent, run);
}

async function follow({ session, command }: Subject, { ref, sha }: Sent, { uid, config }: Run): Promise<ApplyResult> {
  // A destroy's log prints every attribute, and the files that told which of them are secret are gone.
  const emit: Session['emit'] = (event) => (event.type === 'log' ? undefined : session.emit(event));
  const redactor = redactorFor(session, config ?? undefined);
  const watched = await watchRun({ ...session, emit }, ref, uid, { redactor, stopAtApproval: true });
  const row = runResult({ ...watched, log: { ...watched.log, text: '' } });
  const isOver = row.status === 'failed' || row.status === 'planned';
  const notes = isOver ? [`The destroy is not repeated by itself. To see what is left, use \`${command}\`.`] : [];
  const status = isOver ? 'failed' : row.status;
  return resultOf(session, sha, { ...row, status, notes, orphan: {} });
}
