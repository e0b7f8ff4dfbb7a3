/** What Nullstone's public clients leave open. The stand-in plays either side, and a switch may change at any time. */
export interface Behaviour {
  /** What creating a run answers with. */
  createRunAnswer: 'workflow' | 'run';
  /** How a run with `isApproved: false` ends when its plan has no changes. */
  emptyPlanEnds: 'disapproved' | 'completed';
  /** What a run with `isApproved: null` does with changes. */
  undecidedRun: 'waits' | 'applies' | 'disapproved';
  /** A run whose `latestUpdateAt` is older than the workspace's newest change. */
  staleRun: 'refused' | 'accepted';
  /** Whether a new log connection gets the text written before it. */
  logReplay: 'from-start' | 'live-only';
  /** Whether the log stream closes when its run ends. The official CLI never returns from one that does. */
  logEnd: 'closes' | 'stays-open';
  emptyLists: 'null' | 'empty';
  /** The status for uploading a version that exists, or replacing it without a word. */
  duplicateVersion: number | 'overwrites';
  /** The status of a sync that changed nothing. */
  noOpStatus: string;
  /** What happens to a value whose variable or connection a new version lacks. */
  versionChange: 'drops' | 'keeps';
  /** Whether a sync's changes are in `configs/latest` at once, or stay unapplied until a run. */
  syncRecords: 'latest' | 'unapplied';
  /** Whether a sync that starts runs also starts one on each enabled block of its files that is not launched. */
  syncLaunches: boolean;
  /**
   * What a run that launches a workspace does about dependencies that are not launched. It ignores them, or it first
   * gives each a run, with its own `isApproved` or approved whatever that is.
   */
  dependencyRuns: 'none' | 'inherit' | 'approved';
  /** Whether a prerelease can be a module's `latest`. */
  buildsAreLatest: boolean;
  /** False plays a server from before `gitops_configs`. */
  gitopsRoute: boolean;
  /** How many runs or workflows a page holds. With 0, their lists are plain and whole. */
  pageSize: number;
  /** Whether the runs in a list have their `config`. */
  listedConfigs: boolean;
  /** Whether a workflow says when it reached its status. */
  statusAt: boolean;
  /** Whether a workspace that was provisioned from the start lists the run that launched it. */
  launchRuns: boolean;
  /** How long after a run's end the last line of its log is sent. */
  lateTextMs: number;
}

export const DEFAULT_BEHAVIOUR: Behaviour = {
  createRunAnswer: 'workflow',
  emptyPlanEnds: 'disapproved',
  undecidedRun: 'waits',
  staleRun: 'refused',
  logReplay: 'from-start',
  logEnd: 'stays-open',
  emptyLists: 'null',
  duplicateVersion: 409,
  noOpStatus: 'no-op',
  versionChange: 'drops',
  syncRecords: 'latest',
  syncLaunches: false,
  dependencyRuns: 'none',
  buildsAreLatest: true,
  gitopsRoute: true,
  pageSize: 0,
  listedConfigs: true,
  statusAt: true,
  launchRuns: false,
  lateTextMs: 0,
};
