// Launches and destroys as steps of a random history, and the checks of each such run. Like the oracle, it keeps its own
// account and uses none of the product's code.
import fc from 'fast-check';
import type { History } from './history.js';
import { APPLIER } from './promotion.js';
import { branchOf, ENVS, EXTRAS, requireOf, type Env } from './repository.js';
import { command, diesAfter, hasMerged, recent } from './steps.js';

const watched = new WeakMap<History, Map<object, number>>();

/** Starts watching before the first of these blocks exists. Gives, by workspace, the serial of the state that was listed. */
function watch(history: History) {
  if (watched.has(history)) return watched.get(history);
  const { nullstone, oracle, commits, known } = history;
  const [listed, seen] = [new Map<object, number>(), new Set<object>()];
  const manifest = { connections: { source: { contract: 'datastore/*/*', optional: true } } };
  const versions = [{ version: '1.0.0', manifest }];
  nullstone.addModule({
    orgName: 'nullstone',
    name: 'aws-queue',
    category: 'datastore',
    providerTypes: ['aws'],
    versions,
  });
  const runs = (block: string, env: Env) => Boolean(nullstone.workspace(block, env).applied);
  const exists = (block: string) => nullstone.store.blocks.some(({ name }) => name === block);

  function launching(run, doing, env: Env, block: string) {
    const demand = (holds: unknown, problem: string) =>
      oracle.require(holds, 'of launches', `${env}/${block} ${problem}`);
    const { facts } = oracle.head;
    oracle.count(doing.launches ? 'launches by command' : 'launches by the setting');
    const said = new RegExp(`The delivery launches [^.]*\`${block}\`[^.]* in \`${env}\``);
    const wasSaid = commits.some(({ pull }) => pull?.comments.some(({ body }) => said.test(body)));
    // A forced push has no review, and nor has a push to the other branch.
    const hasReviews = branchOf(facts, env) === 'main' && !commits.some(({ forced }) => forced);
    demand(doing.launches || (facts.rules[env].launch && (wasSaid || !hasReviews)), 'was launched unannounced');
    demand(block !== 'reader' || runs('queue', env), 'was launched before its dependency');
    demand(!run.isApproved || facts.rules[env].mode === 'apply' || doing.env === env, 'was approved unasked');
    const before = oracle.runsOf(env, block).at(-2);
    demand(!facts.rules[env].policy || before?.isApproved === false || doing.together, 'was launched without a plan');
    demand(!doing.back || doing.flow !== 'command', 'was launched by a rollback');
  }

  function destroying(run, doing, env: Env, block: string) {
    const demand = (holds: unknown, problem: string) =>
      oracle.require(holds, 19, `${env}/${block} was destroyed ${problem}`);
    const { workspace } = run;
    oracle.count('destroys checked');
    demand(doing.destroys === `${env}/${block}` && !run.destroyDependencies, 'although nobody asked for that');
    demand(listed.get(workspace) === workspace.serial, 'without a list of its present state');
    listed.delete(workspace);
    demand(!oracle.syncedTo(env)?.facts.extras?.includes(block), 'although its commit declares it');
    demand(block !== 'queue' || !exists('reader') || !runs('reader', env), 'although a block connects to it');
  }

  nullstone.store.watch(() => {
    for (const run of nullstone.runs.filter((one) => !seen.has(one))) {
      seen.add(run);
      const [{ doing }, env, block] = [oracle, run.workspace.env.name, run.workspace.block.name];
      const isLaunch = block in EXTRAS && !run.workspace.applied;
      if (!doing || run.isApproved === false || !(run.isDestroy || isLaunch)) continue;
      (run.isDestroy ? destroying : launching)(run, doing, env, block);
      const { appliers } = requireOf(oracle.head.facts, env);
      const isAsked = run.isDestroy || doing.launches;
      oracle.require(
        !isAsked || !appliers || doing.author === APPLIER,
        'of promotion',
        `${doing.author} changed ${env}`,
      );
      oracle.require(!known.isFrozen(env) || doing.override || doing.together, 'of promotion', `${env} was frozen`);
    }
  });
  return watched.set(history, listed).get(history);
}

/** A merge after which the config has these blocks. People approve its runs, and the delivery goes on. */
async function declare(history: History, extras: string[], { launch = undefined, ...how }) {
  watch(history);
  const { facts } = history.oracle.head;
  const rules = Object.fromEntries(
    ENVS.map((env) => [env, { ...facts.rules[env], launch: launch?.[env] ?? facts.rules[env].launch }]),
  );
  await history.merge({ ...facts, rules, extras }, { approved: true, checked: true });
  await history.deliver(history.pushes.at(-1), how);
  for (let round = 0; round < 2 && history.waiting().length > 0; round++) {
    while (history.waiting().length > 0) await history.decide(history.waiting()[0], true);
    await history.resume();
  }
}

const launch = (history: History, env: Env, block: string, how) =>
  history.command(recent(history, 0), `/nullstone launch ${env} ${block}`.trim(), { env, launches: true }, how);

async function destroy(history: History, { env, block, lists, touched, ...how }) {
  const { nullstone } = history;
  const [listed, commit] = [watch(history), recent(history, 0)];
  const words = `/nullstone destroy ${env} ${block}`;
  const workspace = nullstone.store.workspaces.find((one) => one.env.name === env && one.block.name === block);
  if (lists) await history.command(commit, words, {}, { author: APPLIER });
  const isListed = lists && commit.pull.comments.at(-1).body.includes('**destroy** `terraform_data.this`');
  if (isListed) listed.set(workspace, workspace.serial);
  if (touched && workspace?.applied) await history.dashboard(env, block, true);
  await history.command(commit, `${words} --confirm`, { env, destroys: `${env}/${block}` }, how);
}

const env = fc.constantFrom('dev', ...ENVS);
const author = fc.constantFrom(APPLIER, APPLIER, 'developer');
const often = fc.constantFrom(true, true, true, false);
const block = fc.constantFrom('queue', 'reader');

export const LIFECYCLE_STEPS = [
  command(
    'a merge that adds or removes blocks',
    fc.record({
      extras: fc.constantFrom([], ['queue'], ['queue', 'reader']),
      launch: fc.record({ dev: often, staging: fc.boolean(), production: fc.boolean() }),
      diesAfter,
    }),
    (history, { extras, ...how }) => declare(history, extras, how),
  ),
  command(
    '/nullstone launch',
    fc.record({ env, block: fc.oneof(block, fc.constant('')), author, diesAfter }),
    (history, { env, block, ...how }) => (watch(history), launch(history, env, block, how)),
    hasMerged,
  ),
  command(
    '/nullstone destroy',
    fc.record({
      env,
      block: fc.oneof(block, fc.constant('db')),
      lists: often,
      touched: fc.boolean(),
      author,
      diesAfter,
    }),
    destroy,
    hasMerged,
  ),
  command(
    'the life of two blocks',
    fc.record({ env, first: block, lists: often, touched: often.map((most) => !most), diesAfter }),
    async (history, { first, ...choice }) => {
      const [{ env }, how] = [choice, { author: APPLIER }];
      await declare(history, ['queue', 'reader'], {});
      await launch(history, env, '', how);
      await declare(history, [], {});
      if (history.oracle.head.facts.rules[env].mode === 'publish')
        await history.command(recent(history, 0), `/nullstone apply ${env}`, { env }, how);
      for (const block of [...new Set([first, 'reader']), 'queue'])
        await destroy(history, { ...choice, ...how, block });
    },
  ),
];
