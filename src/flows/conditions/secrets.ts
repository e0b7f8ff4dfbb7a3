import { abilitiesOf } from '../context.js';
import { marksOf } from '../model/shown.js';
import { compareWithLive } from '../status/live.js';
import { workspaceResult } from '../workspace/run.js';
import type { WorkspaceResult } from '../../report/results.js';
import { HOW_TO_KEEP_SECRETS } from '../../report/phrases.js';
import { appliersOf, isSynced, quoted, waits, type Rule } from './rule.js';
import { shownFor } from './shown.js';

interface Losses {
  /** A row for each workspace that would lose a secret. */
  rows: WorkspaceResult[];
  shown: ReadonlySet<string>;
  /** What tells that a person has read it: a comment, a delivery's record, or without GitHub only a reason. */
  proof: 'comment' | 'record' | 'override';
}

/** A secret's value cannot be read back, so a sync deletes one only after that was shown. A rollback asks this by itself. */
export const secrets: Rule<Losses> = {
  type: 'shown',
  passedBy: ['rollback'],
  async read(session, question) {
    const { target, status, commit, carried, request, proposal } = question;
    // A review that writes its comment shows the losses there.
    if (isSynced(question) || (proposal && session.comment)) return undefined;
    const rows = [...(await compareWithLive(session, status, commit))].flatMap(([block, { lostSecrets, afterSync }]) =>
      lostSecrets.length > 0 ? workspaceResult({ ...target, block }, 'needs-approval', { lostSecrets, afterSync }) : [],
    );
    if (rows.length === 0) return undefined;
    const proof = !session.github ? 'override' : abilitiesOf(session).reports || !request.exact ? 'comment' : 'record';
    return { rows, proof, shown: await shownFor(session, target, carried.merges, request.asked) };
  },
  judge({ rows, shown, proof }, { target, name, request }) {
    const unseen = marksOf(rows, (mark) => mark).some((mark) => !shown.has(mark));
    if (!unseen || (proof === 'override' && request.asked?.override)) return undefined;
    const names = quoted(rows.flatMap(({ block, lostSecrets = [] }) => lostSecrets.map((key) => `${block}.${key}`)));
    const command = `/nullstone ${request.exact || target.onMerge === 'publish' ? 'apply' : 'retry'} ${name}`;
    const again = {
      comment: `${appliersOf(target)} can comment \`${command}\``,
      record: 'run the same command again',
      override: 'run `sync` with `--override <reason>`',
    }[proof];
    const cause = `Nothing is synced yet, because that would delete the value of ${names}, which cannot be read back.`;
    return { ...waits('deletes-secret', `${cause} ${HOW_TO_KEEP_SECRETS} To delete it, ${again}.`), rows };
  },
};
