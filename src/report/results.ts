// What the flows return, and what the `report` output and `--format json` contain. All text is already redacted.
import type { ConfigDiff, FieldChange } from '../config/change.js';
import type { Diagnostic } from '../diagnostic.js';
import type { ExitCode } from '../failure.js';
import type { GateResult } from '../gate/gate.js';
import type { InterfaceChange } from '../modules/module.js';
import type { ReadLog } from '../plan/summary.js';

export interface ModuleResult {
  module: string;
  dir: string;
  /** `existing`: the registry already had this content. `withheld`: not published, for `reason`. */
  status: 'published' | 'existing' | 'withheld' | 'failed';
  version?: string;
  reason?: string;
  interface?: InterfaceChange[];
  /** Where it removes or changes an output: the blocks that connect to a block of this module. */
  connected?: string[];
}

/** With the setting `release`: what becomes of an embedded module's content. */
export interface ReleaseResult {
  module: string;
  /**
   * `released`: this flow published it. `existing`: `latest` has this content. `pending`: the target has yet to apply it.
   * `withheld`: it gets no release. `failed`: it is tried again later, and the delivery stands.
   */
  status: 'released' | 'existing' | 'pending' | 'withheld' | 'failed';
  /** The release. In a review, the number that it would get if no other release comes first. */
  version?: string;
  /** The build that the target has applied. */
  build?: string;
  message: string;
}

export interface WorkspaceResult {
  stack: string;
  env: string;
  block: string;
  module?: string;
  version?: string;
  /**
   * `planned`: a plan ran to its end, and `plan.summary.outcome` says what it shows, which may be unknown.
   * `on-merge`: it can be planned only once merged. `skipped`: it was not planned, so its effect is unknown.
   */
  status: 'planned' | 'applied' | 'needs-approval' | 'queued' | 'on-merge' | 'skipped' | 'failed';
  /** With `failed`: which phase. */
  phase?: 'plan' | 'apply';
  /** The cause and the next step, where the status alone does not say them. */
  reason?: string;
  plan?: ReadLog;
  /** How the plan breaks the policy. */
  violations: string[];
  /** Caveats, such as that the plan does not reflect the pull request's config changes. */
  notes: string[];
  /** Which planner it was given to. */
  plannedWith?: 'nullstone' | 'runner';
  /** On the runner: the addresses whose action is the same in the base's plan. Absent where that has no plan. */
  alsoWithout?: string[];
  /** Those of `alsoWithout` to which the change gives other values than the base does. */
  alteredToo?: string[];
  /** The merge's own run may differ from the plan, for a reason in `notes`. */
  inexact?: true;
  /** The plan is of the branch alone, which lacks newer changes of its base. */
  behind?: true;
  /** In a review: the embedded modules that it uses and that change. */
  changedModules?: string[];
  /** In a review: why the merge changes this workspace, a sentence each. */
  causes?: string[];
  /** It was not launched, and this change launches it. */
  launches?: true;
  /** The config no longer has the block, and nothing destroys it. */
  removed?: true;
  /** The row is about destroying an orphan. With `state`, no run was sent, and `plan` lists that version of its state. */
  orphan?: { state?: string };
  /** The capabilities whose resources the change destroys, which no plan may have shown. */
  lostCapabilities?: string[];
  /** The secrets whose values the change deletes. They cannot be read, so nothing can put them back. */
  lostSecrets?: string[];
  /** The id of the target's newest sync when they were found. Having been shown them counts only until the next one. */
  afterSync?: number;
  /** `undoes` need not be edits, because the target was never synced, or its last sync failed or was a rollback. */
  unexplained?: true;
  /** In a review: what the sync changes because the workspace was edited in Nullstone, a phrase each. */
  undoes?: string[];
  /** In a review: what was saved in Nullstone and not applied, and goes out with the merge's run. */
  unapplied?: string[];
  /** In a review: the block is added to the files, or pinned, exactly as it runs, so the merge changes nothing there. */
  asItRuns?: true;
  /** Its target has a policy, and there is no plan of the whole change to check against it. */
  policyUnchecked?: true;
  /** The changes that `reviewed_plan` asks to have been shown, and that were not. */
  unreviewed?: string[];
  /** In a drift check: how it differs from the commit that it was given. */
  offCommit?: string;
  url?: string;
}

interface Result {
  /** The full id of the commit that this is about. */
  sha: string;
  exitCode: ExitCode;
  /** What ended the flow early, with the next step. */
  error?: string;
  warnings: string[];
}

export interface Finding extends Diagnostic {
  /** A warning about lines that the pull request did not change. */
  untouched?: true;
}

/** Something that keeps a commit from a target. */
export interface Condition {
  /** The rule, such as `freeze`, `approvals` or `soak`. */
  type: string;
  /** A constant that tells the rule's cases apart. */
  reason: string;
  /** For people, with the step that ends it. */
  message: string;
  /** Where time alone ends it: that time, in ISO 8601. */
  until?: string;
}

/** What merging a pull request does to one target. */
export interface MergeEffect {
  stack: string;
  env: string;
  /**
   * `waits`: it has `conditions`, or its runs wait for approval in Nullstone. `nothing`: the target gets the change only
   * when someone asks for it.
   */
  onMerge: 'applies' | 'waits' | 'nothing';
  /** What keeps the merge from this target, as things stand. */
  conditions: Condition[];
  /** Waiting does not end one of those, so the merge's delivery would fail here. */
  refused?: true;
  /** How many of its workspaces change. */
  workspaces: number;
  /** The blocks that the merge's delivery launches there. */
  launches?: string[];
  /** The merged pull requests that it lacks, and that this merge delivers too. */
  pullRequests?: number[];
  /** It gets nothing until its freeze ends. */
  frozen?: true;
  /** It gets nothing until approvals, checks or an earlier target allow it. */
  conditional?: true;
}

export interface ReviewResult extends Result {
  flow: 'review';
  /** Absent for a merge queue entry. */
  pullRequest?: number;
  /** `irrelevant`: it touches nothing of ours. `superseded`: a newer push or a close ended it. */
  status: 'reviewed' | 'irrelevant' | 'superseded' | 'cancelled';
  /** The pull request is merged, and this is what applying it to one target would do. */
  merged?: true;
  /** Why only the offline steps ran, as a sentence. */
  offline?: string;
  /** Lint, format and packaging findings. */
  diagnostics: Finding[];
  /** Modules whose interface was not available to the linter. */
  unchecked: string[];
  diff?: ConfigDiff;
  /** How the pull request changes our own settings. They are `ignored` on any branch but the default one. */
  settings?: { changes: FieldChange[]; ignored?: true };
  targets?: MergeEffect[];
  tests?: GateResult;
  modules: ModuleResult[];
  releases?: ReleaseResult[];
  workspaces: WorkspaceResult[];
  /** With `fix`: the patch of what could not be suggested, or the commit that was pushed. */
  fix?: { patch?: string; commit?: string };
}

export interface TargetResult {
  stack: string;
  env: string;
  /**
   * `synced`: every workspace has applied the commit. `published`: its `on_merge` asks for no more. `held`: an earlier
   * target or a requirement stops it. `superseded`: it has a newer commit, or a hotfix. `needs-approval`: a run waits for
   * approval or for another run, or the policy or `reviewed_plan` stopped a plan.
   */
  status: 'published' | 'synced' | 'needs-approval' | 'held' | 'superseded' | 'failed';
  reason?: string;
  /** What keeps the commit from it. `reason` has their messages. */
  conditions?: Condition[];
  /** The sync in the dashboard. */
  url?: string;
  /** The version of each embedded module that the sync pinned. */
  versions: Record<string, string>;
  /** The merged pull requests that this delivery carries to it. Absent where GitHub cannot be asked. */
  pullRequests?: number[];
  /** Where this commit is held back and an earlier one has soaked: that commit, and how its delivery stands. */
  earlier?: { sha: string; status: TargetResult['status'] };
  workspaces: WorkspaceResult[];
}

export interface DeliveryResult extends Result {
  flow: 'deliver';
  branch: string;
  /** For a rollback: what it takes back, and what it cannot undo, a sentence each. */
  rollback?: string[];
  /** `irrelevant`: no target follows the branch. */
  status: 'delivered' | 'failed' | 'irrelevant' | 'cancelled';
  diagnostics: Diagnostic[];
  tests?: GateResult;
  modules: ModuleResult[];
  releases?: ReleaseResult[];
  targets: TargetResult[];
}

export interface ApplyResult extends Result {
  flow: 'apply';
  tests?: GateResult;
  modules: ModuleResult[];
  workspaces: WorkspaceResult[];
}

/** A block that still runs in a target, although the config no longer has it. */
export interface Orphan {
  stack: string;
  env: string;
  block: string;
  /** What lists its resources, which is the first step of destroying it. */
  command: string;
}

export interface DriftResult extends Result {
  flow: 'drift';
  workspaces: WorkspaceResult[];
  orphans?: Orphan[];
  issueUrl?: string;
}

export type FlowResult = ReviewResult | DeliveryResult | ApplyResult | DriftResult;
