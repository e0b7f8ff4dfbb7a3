// Judges a history by the stand-in's own records and the facts of each commit. It uses none of the product's code.
import assert from 'node:assert/strict';
import { stripVTControlCharacters } from 'node:util';
import { asked, BLOCKS, branchOf, ENVS, filesOf, PROTECTED, SETTINGS, type Env, type Facts } from './repository.js';

export interface Commit {
  sha: string;
  facts: Facts;
  pull?;
  /** A forced push has taken it off the branch, or it is that push. */
  dropped?: boolean;
  forced?: boolean;
}

/** What the product is doing in the present step. Runs from any other step are a person's. */
export interface Doing {
  flow: 'review' | 'delivery' | 'command' | 'terminal';
  env?: Env;
  /** Going back was asked for, by `--force` or a rollback. */
  back?: boolean;
  /** An earlier target that failed may be passed. */
  override?: boolean;
  /** Who wrote the command. */
  author?: string;
  /** A retry by someone who is no applier goes on as the merge did. */
  retries?: boolean;
  /** The command asks for a launch, or confirms the destroy of this `env/block`. */
  launches?: boolean;
  destroys?: string;
  /** Two jobs run at once, and nothing tells their requests apart. */
  together?: boolean;
}

/** The oracle judges the root at the top. The second one has a check of its own. */
const isOfTop = ({ sync }) => !sync.commitInfo.commitUrl.includes('#');

export const UNREADABLE = 'Something that is no plan.\n';

export class Oracle {
  doing?: Doing;
  /** The workspaces, as `env/block`, that a review has named or a person has touched. */
  readonly named = new Set<string>();
  /** How often each kind of thing happened, to show that the histories reach them. */
  readonly counts: Record<string, number>;
  /** More checks on each sync or approved run of the product's. */
  onDelivery?: (env: Env, sha: string) => void;
  onApproved?: (run, doing: Doing) => void;
  onStep?: () => void;
  /** Called for each run of the product's that could apply, once it has its config. */
  onRun?: (run, doing: Doing) => void;
  readonly #problems: string[] = [];
  readonly #runs = new Map<object, Doing | undefined>();
  readonly #judged = new Set<object>();
  readonly #syncs = new Set<object>();
  readonly #reached = new Map<Env, number>();
  /** By environment, how many commits there were when a hotfix was applied. */
  readonly #hotfixes = new Map<Env, number>();
  /** Where going back was asked for since the hotfix. If that run fails, a later delivery may finish undoing it. */
  readonly #hotfixGivenUp = new Set<Env>();

  constructor(
    readonly nullstone,
    readonly commits: Commit[],
    counts: Record<string, number>,
  ) {
    this.counts = counts;
    nullstone.store.watch(() => this.#notice());
  }

  count(what: string) {
    this.counts[what] = (this.counts[what] ?? 0) + 1;
  }

  require(holds: unknown, promise: number | string, problem: string) {
    if (!holds) this.#problems.push(`promise ${promise}: ${problem}`);
  }

  get head() {
    return this.commits.at(-1);
  }

  indexOf = (sha: string) => this.commits.findIndex((commit) => commit.sha === sha);
  runsOf = (env: Env, block: string) =>
    this.nullstone.runs.filter(({ workspace }) => workspace === this.nullstone.workspace(block, env));

  /** A config in the terms of `asked`. */
  essence(config, block: string): Record<string, unknown> {
    if (block !== 'api') return block === 'db' ? { size: config.variables.size.value } : {};
    const { files } = this.nullstone
      .versions('acme/api-service')
      .find(({ version }) => version === config.sourceVersion);
    const resources = [
      ...files
        .get('main.tf')
        .toString()
        .matchAll(/"terraform_data" "(\w+)"/g),
    ].map(([, name]) => name);
    const { cpu, replicas } = config.variables;
    return {
      cpu: cpu.value,
      replicas: replicas.value ?? 1,
      capability: config.capabilities.length > 0,
      resources: resources.join(),
    };
  }

  agrees(config, facts: Facts, block: string) {
    const essence = this.essence(config, block);
    return Object.entries(asked(facts, block) ?? {}).every(
      ([key, value]) => value === undefined || essence[key] === value,
    );
  }

  /** Whether the infrastructure is what a commit asks for. */
  has(env: Env, block: string, facts: Facts, ofCommitsOnly = false) {
    const real = this.runsOf(env, block).filter(
      (run) => run.isApproved !== false && run.ended && (run.commitSha || !ofCommitsOnly),
    );
    const last = real.findLastIndex(({ status }) => status === 'completed');
    if (real.slice(last + 1).some(({ applied }) => applied)) return false;
    return this.agrees(real[last]?.config ?? this.firstOf(env, block), facts, block);
  }

  readonly #firstConfigs = new Map<object, object>();
  remember() {
    for (const workspace of this.nullstone.store.workspaces) this.#firstConfigs.set(workspace, workspace.successful);
  }
  /** What a workspace runs. */
  running = (env: Env, block: string) =>
    this.runsOf(env, block).findLast((run) => run.isApproved !== false && run.status === 'completed')?.config ??
    this.firstOf(env, block);
  firstOf = (env: Env, block: string) => this.#firstConfigs.get(this.nullstone.workspace(block, env));

  syncedTo(env: Env): Commit | undefined {
    const sync = this.nullstone.syncs.findLast((one) => one.env.name === env && isOfTop(one));
    return this.commits[this.indexOf(sync?.sync.commitInfo.commitSha)];
  }

  /** Whether a version is a hotfix that the workspace ran before its environment's first sync. */
  #ranBeforeSyncs(env: Env, block: string, version: string) {
    const first = this.nullstone.syncs.find((one) => one.env.name === env && isOfTop(one));
    const earlier = this.runsOf(env, block).filter(
      (run) => run.status === 'completed' && run.createdAt < first.createdAt,
    );
    return version.includes('dirty') && earlier.some(({ config }) => config.sourceVersion === version);
  }

  /** Why a target must stop the later ones. */
  #trouble(env: Env): string | undefined {
    const commit = this.syncedTo(env);
    for (const block of commit ? BLOCKS : []) {
      if (!asked(commit.facts, block)) continue;
      const runs = this.runsOf(env, block).filter((run) => this.#runs.get(run)?.flow !== 'review');
      if (this.has(env, block, commit.facts) || runs.some(({ ended }) => !ended)) continue;
      const last = runs.at(-1);
      if (
        last?.status === 'failed' &&
        last.isApproved !== false &&
        last.visible &&
        this.agrees(last.config, commit.facts, block)
      )
        return `${block} failed in ${env}`;
      const checked = this.head.facts.rules[env].policy && this.#runs.get(last)?.flow !== 'terminal';
      if (checked && last?.isApproved === false && last.commitSha === commit.sha)
        return `${block} was not passed in ${env}`;
    }
    return undefined;
  }

  #delivering(env: Env, sha: string) {
    const { flow, back, override, together } = this.doing;
    this.require(flow !== 'review', 1, 'a review sent a sync, or a run that could apply');
    const { facts } = this.head;
    const earlier =
      back || override || together || branchOf(facts, env) !== 'main' ? [] : ENVS.slice(0, ENVS.indexOf(env));
    for (const trouble of earlier.map((other) => this.#trouble(other)))
      this.require(!trouble, 14, `${env} went on although ${trouble}`);
    const index = this.indexOf(sha);
    this.require(index >= 0, 1, `${env} got a commit that is not merged`);
    const left = this.commits[this.#reached.get(env)];
    const isSame = BLOCKS.every(
      (block) =>
        JSON.stringify(asked(left?.facts ?? facts, block)) === JSON.stringify(asked(this.commits[index].facts, block)),
    );
    this.require(
      !left?.dropped || this.commits[index].dropped || flow === 'command' || back || isSame,
      'of forced pushes',
      `${env} lost a dropped commit unasked`,
    );
    this.require(
      back || together || left?.dropped || index >= (this.#reached.get(env) ?? 0),
      16,
      `${env} went back to an older commit`,
    );
    this.#reached.set(env, index);
    if (back) this.#hotfixGivenUp.add(env);
    this.onDelivery?.(env, sha);
  }

  /** Looks at each run and sync at the moment when it is made. */
  #notice() {
    for (const sync of this.nullstone.syncs.filter((one) => !this.#syncs.has(one) && isOfTop(one))) {
      this.#syncs.add(sync);
      this.#delivering(sync.env.name, sync.sync.commitInfo.commitSha);
    }
    for (const run of this.nullstone.runs.filter(
      (one) => !this.#runs.has(one) && BLOCKS.includes(one.workspace.block.name),
    )) {
      const { doing } = this;
      this.#runs.set(run, doing);
      if (!doing || run.isApproved === false) continue;
      const [env, block] = [run.workspace.env.name, run.workspace.block.name];
      const before = this.runsOf(env, block).slice(0, -1);
      const behind = before.some(({ status }) => status === 'needs-approval');
      this.require(
        !(run.isApproved && behind) || doing.together,
        15,
        `an approved run was queued behind one that waits, in ${env}/${block}`,
      );
      const { mode, policy } = this.head.facts.rules[env];
      const last = before.at(-1);
      const passed = last?.isApproved === false && last.status !== 'failed' && last.log !== UNREADABLE;
      this.require(
        !policy || passed || doing.together,
        15,
        `${env}/${block} got a run that could apply, with no readable plan before it`,
      );
      if (doing.flow === 'terminal') continue;
      this.require(!run.isApproved || mode === 'apply' || doing.env === env, 1, `${env}/${block} was approved unasked`);
      this.#delivering(env, run.commitSha);
    }
  }

  /** What the runs did, once they have done it. */
  #judge(run, doing: Doing | undefined) {
    const [env, block] = [run.workspace.env.name, run.workspace.block.name];
    const log = stripVTControlCharacters(run.log);
    const destroys = (name: string) => new RegExp(`terraform_data\\.${name}\\w* will be destroyed`).test(log);
    if (run.status === 'completed' && run.isApproved && block === 'api') {
      if (doing?.flow === 'terminal') {
        this.#hotfixes.set(env, this.commits.length);
        this.#hotfixGivenUp.delete(env);
      }
      this.count('applies');
    }
    if (!doing || run.isApproved === false) return;
    const allowed = !this.head.facts.rules[env].policy || doing.override;
    this.require(allowed || !destroys(PROTECTED), 15, `${env} got a run that could destroy what its policy protects`);
    if (doing.flow !== 'terminal') this.onRun?.(run, doing);
    if (doing.flow === 'terminal' || !run.isApproved) return;
    this.onApproved?.(run, doing);
    const index = this.indexOf(run.commitSha);
    const restoresHotfix = doing.back && this.#ranBeforeSyncs(env, block, run.config.sourceVersion);
    this.require(
      this.agrees(run.config, this.commits[index].facts, block) || doing.together || restoresHotfix,
      15,
      `${env}/${block} applied something other than the commit that was approved`,
    );
    // Neither a rollback nor a forced sync is a merge, and both may set or remove the pin of a registry module.
    this.require(
      !run.applied || doing.back || this.named.has(`${env}/${block}`),
      13,
      `${env}/${block} changed, and no review named it`,
    );
    const since = this.commits.slice((this.#hotfixes.get(env) ?? 0) - 1, index + 1);
    const newModule = since.some(
      ({ facts }) => asked(facts, 'api').resources !== asked(since[0].facts, 'api').resources,
    );
    const republished = Date.parse(
      this.nullstone.versions('acme/api-service').find(({ version }) => version === run.config.sourceVersion)
        ?.createdAt,
    );
    const hotfix = this.runsOf(env, block).findLast(
      (other) => this.#runs.get(other)?.flow === 'terminal' && other.isApproved,
    );
    const undone = destroys('hotfix') && hotfix?.status === 'completed' && !this.#hotfixGivenUp.has(env);
    this.require(!undone || newModule || republished > Date.parse(hotfix.createdAt), 16, `${env} lost its hotfix`);
  }

  /** Call when the stand-in is idle. Throws for every promise that was broken. */
  afterStep() {
    for (const [run, doing] of this.#runs) {
      const settled = run.ended || run.status === 'needs-approval';
      if (this.#judged.has(run) || !settled) continue;
      this.#judged.add(run);
      // A run that was queued takes up a later config, which the person who approves it sees.
      if (run.config && (doing === this.doing || run.isApproved !== null) && (doing === this.doing || !doing))
        this.#judge(run, doing);
    }
    for (const env of ENVS) {
      const { effective, versionHistory } = this.nullstone.workspace('api', env);
      const proposed = this.commits.some(
        ({ pull }) => pull && effective.sourceConstraint === `0.0.0-${pull.headSha.slice(0, 7)}`,
      );
      // A terminal without a token cannot tell a merged pull request's build from the branch's own with the same files.
      if (this.doing?.flow === 'delivery' && this.doing.back) this.#forced.add(effective.sourceConstraint);
      this.require(
        !proposed || this.#forced.has(effective.sourceConstraint),
        2,
        `${env} is left on a pull request's build`,
      );
      const pinned = this.commits.some(({ facts }, index) => !facts.folder && index > 0) && this.#everPinned.has(env);
      this.require(
        !pinned || effective.sourceConstraint !== 'latest' || this.doing?.back,
        16,
        `${env} lost its pin after ${versionHistory.join()}`,
      );
      if (effective.sourceConstraint.startsWith('0.0.0-')) this.#everPinned.add(env);
      else this.#everPinned.delete(env);
    }
    this.onStep?.();
    this.doing = undefined;
    assert.deepEqual(this.#problems.splice(0), []);
  }
  readonly #forced = new Set<string>();
  readonly #everPinned = new Set<Env>();

  /** Promise 13. */
  reviewed(before: Facts, after: Facts, result) {
    const differs = (block: string) => JSON.stringify(asked(before, block)) !== JSON.stringify(asked(after, block));
    const lostPin = before.folder && !after.folder;
    this.require(!lostPin || result.exitCode !== 0, 16, 'a review passed although a block would lose its pin');
    for (const env of ENVS) {
      // A later push to another branch has no review of its own.
      if (branchOf(after, env) !== 'main') for (const block of BLOCKS) this.named.add(`${env}/${block}`);
      for (const block of branchOf(after, env) === 'main' ? BLOCKS.filter(differs) : []) {
        const row = result.workspaces.find((one) => one.env === env && one.block === block);
        this.require(row?.causes?.length, 13, `the review does not name ${env}/${block}`);
      }
    }
    for (const { env, block } of result.workspaces) this.named.add(`${env}/${block}`);
    const newRules = filesOf(before)[SETTINGS] !== filesOf(after)[SETTINGS];
    this.require(!newRules || result.settings?.changes.length, 13, 'the review does not show the new settings');
    for (const { env, onMerge, conditions = [] } of result.targets ?? []) {
      const expected = { apply: 'applies', plan: 'waits', publish: 'nothing' }[after.rules[env].mode];
      this.require(
        onMerge === (conditions.length > 0 ? 'waits' : expected),
        13,
        `the review says that merging "${onMerge}" in ${env}`,
      );
    }
    this.count(BLOCKS.some(differs) ? 'reviews of a change' : 'reviews of no change');
  }

  /** Promise 14. */
  delivered(result) {
    if (this.doing?.together) return;
    for (const { env, status, workspaces } of result?.targets ?? []) {
      this.count(`target ${status}`);
      if (workspaces.some(({ violations }) => violations.length > 0)) this.count('forbidden plans');
      const { facts } = this.commits[this.indexOf(result.targets.find((one) => one.env === env).sha ?? result.sha)];
      // An event that is repeated does not undo what a person has applied in Nullstone since its delivery.
      const isLeft = (block: string) => workspaces.length === 0 && this.has(env, block, facts, true);
      // A rollback to the time before the first sync restores a hotfix that ran then, and must say so.
      const isHotfix = (block: string) =>
        result.rollback?.some((note) => note.startsWith(`\`${block}\` ran a hotfix then`)) &&
        this.#ranBeforeSyncs(env, block, this.running(env, block).sourceVersion);
      const lacking = BLOCKS.filter(
        (block) => asked(facts, block) && !this.has(env, block, facts) && !isLeft(block) && !isHotfix(block),
      );
      this.require(
        status !== 'synced' || lacking.length === 0,
        14,
        `${env} is called delivered without ${lacking.join()}`,
      );
      this.require(
        result.exitCode !== 0 || !['failed'].includes(status),
        14,
        `the delivery passed although ${env} failed`,
      );
    }
  }
}
