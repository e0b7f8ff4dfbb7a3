// What `status` gives, and how a comment and a terminal show it.
import { blocks, bullets } from './budget.js';
import { columns } from './columns.js';
import { code, prose } from './escape.js';
import { counted, listPhrase, pullRequestsPhrase } from './phrases.js';
import { printable } from './printable.js';
import type { Condition, Orphan } from './results.js';
import { orphanLine, orphansSection } from './sections/orphans.js';
import { table } from './table.js';

export interface TargetStatus {
  stack: string;
  env: string;
  branch: string;
  /** The commit that it was last given. Null where that is not known. */
  sha: string | null;
  /** The last commit that every workspace has applied. Null where that is not known. */
  applied: string | null;
  /** What keeps the branch's head from it. */
  conditions: Condition[];
  /** The launched blocks that an earlier commit declared, and that its own no longer does. */
  orphans: string[];
  /** The same blocks, each with its command. Absent where there are none. */
  toDestroy?: Orphan[];
  /** `current`, `behind`, `held`, `frozen`, `edited` or `unknown`, or else the state of the workspace that most needs a person. */
  state: string;
  reason: string;
  /** The commits that change the config, the settings or a module, and that it has not applied. Newest first. */
  behind: string[];
  /** The pull requests of those commits. Absent where GitHub cannot be asked. */
  pullRequests?: number[];
  workspaces: { block: string; version: string | null; state: string; reason?: string }[];
}

export interface StatusResult {
  targets: TargetStatus[];
  warnings: string[];
}

function lacking({ behind, pullRequests = [] }: TargetStatus): string {
  return pullRequests.length > 0
    ? pullRequestsPhrase(pullRequests)
    : behind.length > 0
      ? counted(behind.length, 'commit')
      : '';
}

/** A target counts as current without the blocks that nobody has launched, so they are named. */
function why({ reason, workspaces }: TargetStatus): string {
  const names = workspaces.filter(({ state }) => state === 'not-launched').map(({ block }) => `\`${block}\``);
  if (names.length === 0) return reason;
  // The reason may end in a URL, so it comes last.
  return `${listPhrase(names, 5)} ${names.length > 1 ? 'are' : 'is'} not launched in Nullstone. ${reason}`;
}

const orphansIn = (targets: TargetStatus[]): Orphan[] => targets.flatMap(({ toDestroy = [] }) => toDestroy);

/** In bytes, which leaves most of a comment to the table. */
const ORPHANS_ROOM = 16_000;
const NO_TARGETS = 'The settings name no targets.';

export function statusMarkdown({ targets, warnings }: StatusResult): string {
  const rows = targets.map((target) => {
    const { stack, env, sha, state } = target;
    return [code(`${stack}/${env}`), sha ? code(sha.slice(0, 7)) : '', state, lacking(target), prose(why(target))];
  });
  return blocks(
    targets.length > 0 ? table(['Target', 'Commit', 'State', 'Lacks', 'Why'], rows) : NO_TARGETS,
    orphansSection(orphansIn(targets)).render(ORPHANS_ROOM),
    warnings.length > 0 && bullets(warnings.map(prose)),
  );
}

export function statusText({ targets }: StatusResult): string {
  if (targets.length === 0) return `${NO_TARGETS}\n`;
  const rows = [
    ['TARGET', 'COMMIT', 'STATE', 'LACKS', 'WHY'],
    ...targets.map((target) => [
      `${target.stack}/${target.env}`,
      target.sha?.slice(0, 7) ?? '-',
      target.state,
      lacking(target) || '-',
      why(target),
    ]),
  ];
  return `${[...columns(rows), ...orphansIn(targets).map(orphanLine)].map(printable).join('\n')}\n`;
}
