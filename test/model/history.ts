// One random history: a repository, its three environments, and what people and faults can do to them.
import assert from 'node:assert/strict';
import { startStandIns } from '../../sandbox/stand-ins.js';
import { apply } from '../../src/flows/apply/apply.js';
import { commentCommand } from '../../src/flows/comment-command.js';
import { deliver } from '../../src/flows/deliver/deliver.js';
import { canResume } from '../../src/flows/deliver/resume.js';
import { review } from '../../src/flows/review/review.js';
import { loadRules } from '../../src/flows/rules.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { Oracle, UNREADABLE, type Commit, type Doing } from './oracle.js';
import { playerOf } from './players.js';
import { APPROVER, CHECK, watchPromotion } from './promotion.js';
import { asked, BLOCKS, editsBetween, ENVS, filesOf, firstFacts, type Env, type Facts } from './repository.js';

export interface SetUp {
  front: 'action' | 'service';
  behaviour: object;
  rules: Facts['rules'];
}

export async function startHistory({ front, behaviour, rules }: SetUp, counts: Record<string, number>) {
  const facts = firstFacts(rules);
  const targets = ENVS.map((env) => ({ stack: 'primary', env }));
  const standIns = await startStandIns({ files: filesOf(facts), seed: { targets }, nullstone: { behaviour } });
  const { nullstone, repo } = standIns;
  const commits: Commit[] = [{ sha: repo.head(), facts }];
  const oracle = new Oracle(nullstone, commits, counts);
  oracle.remember();
  const known = watchPromotion(oracle, repo);
  const play = playerOf(standIns, front);
  const pushes = [];
  let faults = true;
  let hotfixes = 0;

  async function step(doing: Doing | undefined, act: () => unknown) {
    oracle.doing = doing;
    const result = await act();
    await nullstone.idle();
    if (result?.flow === 'deliver') oracle.delivered(result);
    oracle.afterStep();
    return result;
  }

  const history = {
    ...{ nullstone, repo, oracle, commits, pushes, known, step, play, close: standIns.close },

    async merge(next: Facts, { method = 'squash', diesAfter = Infinity, approved = false, checked = false } = {}) {
      const before = oracle.head.facts;
      const pull = repo.openPullRequest({ files: { ...editsBetween(before, next), CHANGES: `${commits.length}\n` } });
      const flow = async (context) => review(context, { pullRequest: await context.github.pullRequest(pull.number) });
      const configs = () => JSON.stringify(nullstone.store.workspaces.map(({ effective }) => effective));
      const found = configs();
      let result;
      await step({ flow: 'review' }, async () => {
        result = (await play(flow, { diesAfter })) ?? (await play(flow));
        oracle.reviewed(before, next, result);
        oracle.require(configs() === found, 2, 'a review changed a workspace');
      });
      const { sha, push } = pull.merge(method);
      commits.push({ sha, facts: next, pull });
      pushes.push(push.payload);
      if (approved) history.approve(oracle.head);
      if (checked) history.check(oracle.head);
      oracle.onStep();
      return result;
    },

    approve({ pull }: Commit) {
      pull.review('APPROVED', APPROVER);
      known.approved.add(pull.number);
    },

    check({ sha }: Commit) {
      repo.setCheck(sha, CHECK, 'success');
      known.checked.add(sha);
    },

    deliver({ after, before }, { diesAfter = Infinity, again = false } = {}) {
      const request = { branch: 'main', sha: after, before, again };
      // The service answers a repeated event from its record, which says nothing of the present.
      const flow = async (context) => {
        const known = await context.journal.get('delivery/acme/shop/main');
        const result = await deliver(context, request);
        return known?.result.sha === result.sha && !again ? undefined : result;
      };
      return step({ flow: 'delivery' }, () => play(flow, { diesAfter }));
    },

    /** What the service's catch-up does. */
    resume: () =>
      step({ flow: 'delivery' }, () =>
        play(
          async (context) =>
            (await canResume(context, 'main')) && deliver(context, { branch: 'main', sha: repo.head(), resume: true }),
        ),
      ),

    command(
      { pull }: Commit,
      body: string,
      doing: Partial<Doing>,
      { diesAfter = Infinity, author = 'developer' } = {},
    ) {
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
      const chooseTargets = ({ targets: all }) =>
        all.filter((one) => one.env === env).map((one) => ({ ...one, onMerge: 'apply', require: undefined }));
      const flow = (context) => deliver(context, { branch: 'main', sha: repo.head(), force: true });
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
      const { facts: last } = oracle.head;
      const rules = Object.fromEntries(ENVS.map((env) => [env, { ...last.rules[env], require: undefined }]));
      await history.merge({ ...last, rules, folder: last.folder ?? 'modules/api', readme: last.readme + 1 });
      const { head } = oracle;
      const lacks = (env: Env) =>
        BLOCKS.some((block) => asked(head.facts, block) && !oracle.has(env, block, head.facts));
      for (const env of ENVS) await history.command(head, `/nullstone unfreeze ${env}`, {});
      known.frozen.clear();
      const results = [];
      for (let round = 0; round < 12; round++) {
        while (history.waiting().length > 0) await history.decide(history.waiting()[0], true);
        const result = await history.deliver(pushes.at(-1), { again: true });
        const targets = [...result.targets];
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
