// One random history: a repository, its three environments, and what people and faults can do to them.
import assert from 'node:assert/strict';
import { startStandIns } from '../../sandbox/stand-ins.js';
import { apply } from '../../src/flows/apply/apply.js';
import { commentCommand } from '../../src/flows/comment-command.js';
import { status } from '../../src/flows/commands/status.js';
import { deliver, promote } from '../../src/flows/deliver/deliver.js';
import { review } from '../../src/flows/review/review.js';
import { loadRules } from '../../src/flows/rules.js';
import { startSession } from '../../src/flows/session.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { watchAgreement } from './agreement.js';
import { watchDashboard } from './dashboard.js';
import { Oracle, UNREADABLE, type Commit, type Doing } from './oracle.js';
import { playerOf } from './players.js';
import { APPLIER, APPROVER, CHECK, watchPromotion } from './promotion.js';
import { watchRevisions } from './revisions.js';
import { storyOf } from './story.js';
import {
  asked,
  BLOCKS,
  branchOf,
  editsBetween,
  ENVS,
  filesOf,
  firstFacts,
  SECOND_ROOT,
  type Env,
  type Facts,
} from './repository.js';

export interface SetUp {
  front: 'action' | 'service';
  behaviour: object;
  rules: Facts['rules'];
  layout: Facts['layout'];
}

export async function startHistory({ front, behaviour, rules, layout }: SetUp, counts: Record<string, number>) {
  const inMinutes = (minutes: number) => new Date(Date.now() + minutes * 60_000).toISOString().slice(0, 16);
  // The service serves the root at the top alone.
  const own = layout === 'roots' && front === 'service' ? 'plain' : layout;
  const facts = firstFacts({ rules, layout: own, window: { from: inMinutes(15), to: inMinutes(85) } });
  const roots = own === 'roots' ? ['', SECOND_ROOT] : [''];
  const targets = ENVS.map((env) => ({ stack: 'primary', env }));
  const standIns = await startStandIns({ files: filesOf(facts), seed: { targets }, nullstone: { behaviour } });
  const { nullstone, repo } = standIns;
  if (own === 'roots')
    nullstone.addBlock('cache', { module: 'nullstone/aws-rds-postgres', vars: { size: facts.cache } });
  if (own === 'branches') repo.reset('release', repo.head());
  const commits: Commit[] = [{ sha: repo.head(), facts }];
  const oracle = new Oracle(nullstone, commits, counts);
  oracle.remember();
  const known = watchPromotion(oracle, repo);
  const revisions = watchRevisions(oracle);
  const agreement = watchAgreement(oracle);
  const edits = watchDashboard(oracle);
  const story = storyOf(oracle);
  const playOne = playerOf(standIns, front);
  /** Each root has a job of its own. Gives the result of the one at the top. */
  const play = async (flow, options = {}) => {
    const result = await playOne(flow, options);
    for (const root of options.overrides ? [] : roots.slice(1)) await playOne(flow, { overrides: { root } });
    return result;
  };
  const pushes = [];
  let faults = true;
  let hotfixes = 0;

  async function step(doing: Doing | undefined, act: () => unknown) {
    oracle.doing = doing;
    const result = await act();
    await nullstone.idle();
    story.step(doing, result);
    if (result?.flow === 'deliver') oracle.delivered(result);
    revisions.note();
    edits.afterStep();
    oracle.afterStep();
    return result;
  }

  const history = {
    ...{ nullstone, repo, oracle, commits, pushes, known, edits, story, step, play, agreement, close: standIns.close },
    ...{ hasRoots: roots.length > 1, hasBranches: own === 'branches' },

    async merge(next: Facts, { method = 'squash', diesAfter = Infinity, approved = false, checked = false } = {}) {
      const before = oracle.head.facts;
      const pull = repo.openPullRequest({ files: { ...editsBetween(before, next), CHANGES: `${commits.length}\n` } });
      if (approved) history.approve({ pull });
      const flow = async (context) => review(context, { pullRequest: await context.github.pullRequest(pull.number) });
      // Any run resolves `latest` anew, which is no change by the review.
      const configs = () =>
        JSON.stringify(
          nullstone.store.workspaces.map(({ effective }) => effective),
          (key, value) => (key === 'sourceVersion' ? undefined : value),
        );
      const found = configs();
      let result;
      await step({ flow: 'review' }, async () => {
        result = (await play(flow, { diesAfter })) ?? (await play(flow));
        oracle.reviewed(before, next, result);
        edits.reviewed(result);
        oracle.require(configs() === found, 2, 'a review changed a workspace');
        return result;
      });
      const { sha, push } = pull.merge(method);
      commits.push({ sha, facts: next, pull });
      pushes.push(push.payload);
      if (checked) history.check(oracle.head);
      oracle.onStep();
      edits.hear();
      return result;
    },

    /** A push of something that is not ours. With `drops`, it is forced over the last commit. */
    push({ drops = false } = {}) {
      const live = commits.filter(({ dropped }) => !dropped);
      const [parent, gone] = drops ? live.slice(-2) : [oracle.head];
      const event = repo.push('main', { CHANGES: `${commits.length}\n` }, { from: parent.sha });
      if (gone) gone.dropped = true;
      // No review names what a forced push changes.
      for (const env of gone ? ENVS : []) for (const block of BLOCKS) oracle.named.add(`${env}/${block}`);
      commits.push({ sha: event.sha, facts: parent.facts, forced: drops });
      pushes.push(event.payload);
    },

    pass(minutes: number) {
      nullstone.store.skewMs += minutes * 60_000;
    },

    async release() {
      const source = 'nullstone/aws-rds-postgres';
      const [{ manifest }, ...others] = nullstone.versions(source);
      const version = `${others.length + 2}.0.0`;
      Object.assign(await nullstone.publish(source, version, { 'main.tf': `# ${version}\n` }), { manifest });
    },

    /** `git push --force main:release`. */
    moveRelease: (how = {}) =>
      history.deliver(repo.reset('release', repo.head()).payload, { ...how, branch: 'release' }),

    status: () => playOne(async (context) => status(await startSession(context, 'status'))),

    async rollBack(env: Env, how) {
      const commit = commits.findLast(({ pull }) => pull);
      const [present, cache] = [oracle.syncedTo(env), history.hasRoots && oracle.running(env, 'cache')];
      const result = await history.command(commit, `/nullstone rollback ${env}`, { env, back: true }, how);
      revisions.rolledBack(env, present, result);
      const before = commits[commits.indexOf(commit) - 1].facts;
      const touched = Object.keys(editsBetween(before, commit.facts)).some((path) => /^(data|\.github)\//.test(path));
      oracle.require(
        !cache || touched || oracle.running(env, 'cache') === cache,
        'of roots',
        `${env} rolled back a root that the pull request did not touch`,
      );
      oracle.afterStep();
    },

    /** Two jobs at once: the head's delivery, and either another one or a rollback. */
    async together(env?: Env) {
      const { after: sha, before } = pushes.at(-1);
      const delivering = (context) => deliver(context, { branch: 'main', sha, before, again: true });
      const body = `/nullstone rollback ${env}${history.hasRoots ? ' --root .' : ''}`;
      const { pull } = commits.findLast((commit) => commit.pull);
      const rollingBack = (context) =>
        commentCommand(context, {
          pullRequest: pull.number,
          commentId: pull.comment(body, APPLIER).commentId,
          author: APPLIER,
          body,
        });
      const syncs = nullstone.syncs.length;
      await step({ flow: 'delivery', together: true, back: env !== undefined, env }, async () => {
        const first = playOne(delivering);
        if (env) await Promise.race([first, nullstone.until(() => nullstone.syncs.length > syncs).catch(() => {})]);
        const [, second] = await Promise.all([first, playOne(env ? rollingBack : delivering)]);
        await nullstone.idle();
        const wentBack = env && second?.targets?.[0].status === 'synced';
        const sent = nullstone.syncs
          .slice(syncs)
          .filter((one) => one.env.name === env && one.sync.commitInfo.commitSha === sha);
        oracle.require(
          !wentBack || (oracle.syncedTo(env).sha === second.sha && sent.length <= 1),
          'of rollbacks',
          `a delivery did not give way to the rollback of ${env}`,
        );
      });
    },

    approve({ pull }: Pick<Commit, 'pull'>) {
      pull.review('APPROVED', APPROVER);
      known.approved.add(pull.number);
    },

    check({ sha }: Commit) {
      repo.setCheck(sha, CHECK, 'success');
      known.checked.add(sha);
    },

    deliver({ after, before }, { diesAfter = Infinity, again = false, branch = 'main' } = {}) {
      const request = { branch, sha: after, before, again };
      // The service answers a repeated event from its record, which says nothing of the present.
      const flow = async (context) => {
        const known = await context.journal.get(`delivery/acme/shop/${branch}`);
        const result = await deliver(context, request);
        return known?.result.sha === result.sha && !again ? undefined : result;
      };
      return step({ flow: 'delivery' }, () => play(flow, { diesAfter }));
    },

    /** What the service's catch-up and the Action's scheduled job do. Gives whether a delivery went on. */
    async resume() {
      let results;
      await step({ flow: 'delivery' }, async () => {
        results = await play(promote);
        await nullstone.idle();
        for (const result of results) oracle.delivered(result);
        return results[0];
      });
      return results.length > 0;
    },

    command(
      { pull }: Commit,
      body: string,
      doing: Partial<Doing>,
      { diesAfter = Infinity, author = 'developer' } = {},
    ) {
      // Only a rollback is left to find its root by itself.
      if (history.hasRoots && !/^\S+ (rollback|plan)/.test(body)) body = body.replace(/^\S+ \S+ \S+/, '$& --root .');
      const { commentId } = pull.comment(body, author);
      const flow = (context) => commentCommand(context, { pullRequest: pull.number, commentId, author, body });
      return step({ flow: 'command', author, ...doing }, () => play(flow, { diesAfter }));
    },

    hotfix(env: Env) {
      const { sha, facts: head } = oracle.head;
      const dirty = {
        ...head,
        folder: head.folder ?? 'modules/api',
        resources: [...head.resources, `hotfix${++hotfixes}`],
      };
      const source = { repo: memoryRepo(filesOf(dirty)), sha, committed: async () => memoryRepo(filesOf(head)) };
      const request = { command: 'apply', publish: true, autoApprove: true, stack: 'primary', env, source };
      oracle.named.add(`${env}/api`);
      const flow = async (context) => apply(context, { ...request, settings: await loadRules(context) });
      return step({ flow: 'terminal', env }, () => play(flow, { overrides: { front: 'cli' } }));
    },

    /** `sync --env <env> --auto-approve --force` of the head. */
    force(env: Env) {
      const branch = branchOf(facts, env);
      const chooseTargets = ({ targets: all }) =>
        all.filter((one) => one.env === env).map((one) => ({ ...one, onMerge: 'apply', require: undefined }));
      const flow = (context) => deliver(context, { branch, sha: repo.head(branch), force: true });
      return step({ flow: 'delivery', env, back: true }, () =>
        play(flow, { overrides: { front: 'cli', github: undefined, chooseTargets } }),
      );
    },

    dashboard(env: Env, block: string, isApproved: boolean | null, edit = false) {
      const workspace = nullstone.workspace(block, env);
      oracle.named.add(`${env}/${block}`);
      return step(undefined, () => {
        if (edit) nullstone.setVariables(workspace, block === 'db' ? { size: 'by-hand' } : { cpu: 1 });
        nullstone.startRun(workspace, isApproved);
      });
    },

    waiting: () => nullstone.runs.filter(({ status }) => status === 'needs-approval'),
    decide: (run, approve: boolean) => step(undefined, () => nullstone[approve ? 'approve' : 'disapprove'](run)),

    fault(env: Env, kind: 'plan' | 'apply' | 'workflow' | 'unreadable', times: number) {
      const when = ({ workspace, isApproved }) =>
        faults && workspace.env.name === env && (kind !== 'unreadable' || isApproved === false);
      nullstone.script(kind === 'unreadable' ? { log: UNREADABLE } : { fail: kind }, { when, times });
    },

    /** With no more faults, and people who do what the reports ask, every target gets the head. */
    async converge() {
      faults = false;
      edits.moveSecrets();
      const { facts: last } = oracle.head;
      const rules = Object.fromEntries(
        ENVS.map((env) => [env, { ...last.rules[env], require: undefined, window: false }]),
      );
      await history.merge({
        ...last,
        rules,
        folder: last.folder ?? 'modules/api',
        readme: last.readme + 1,
        extras: [],
      });
      const { head } = oracle;
      const lacks = (env: Env) =>
        BLOCKS.some((block) => asked(head.facts, block) && !oracle.has(env, block, head.facts));
      for (const env of ENVS) await history.command(head, `/nullstone unfreeze ${env}`, {});
      if (history.hasBranches) await history.moveRelease();
      const results = [];
      for (let round = 0; round < 12; round++) {
        while (history.waiting().length > 0) await history.decide(history.waiting()[0], true);
        const result = await history.deliver(pushes.at(-1), { again: true });
        const targets = [...result.targets];
        // Nobody can comment on a pull request of that branch, or has to wait for the merge that a forced push dropped.
        for (const env of ENVS.filter(
          (one) => (lacks(one) && branchOf(facts, one) !== 'main') || oracle.syncedTo(one)?.dropped,
        )) {
          const [forced] = (await history.force(env)).targets;
          targets.push(forced);
        }
        // A target that only publishes, or whose runs the server rejects, is applied by a comment.
        for (const { env } of result.targets.filter(
          ({ env, status }) => status === 'failed' || (status === 'published' && (lacks(env) || round > 0)),
        )) {
          targets.push(...((await history.command(head, `/nullstone apply ${env}`, { env }))?.targets ?? []));
        }
        results.push(targets);
        if (!ENVS.some(lacks) && result.targets.every(({ status }) => ['synced', 'published'].includes(status))) return;
        for (const { env, status, workspaces } of targets) {
          if (status === 'superseded') await history.force(env);
          for (const { block } of workspaces.filter(({ violations }) => violations.length > 0))
            await history.dashboard(env, block, true);
        }
      }
      assert.fail(
        `The targets did not converge: ${JSON.stringify(results.at(-1), (key, value) => (key === 'plan' ? undefined : value), 1)}`,
      );
    },
  };
  return history;
}

export type History = Awaited<ReturnType<typeof startHistory>>;
