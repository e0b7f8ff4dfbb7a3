// The steps of a random history, as fast-check commands.
import fc from 'fast-check';
import type { History } from './history.js';
import { APPLIER, REQUIRES } from './promotion.js';
import { ENVS, PROTECTED, type Facts } from './repository.js';

const env = fc.constantFrom(...ENVS);
export const rule = fc.record({
  mode: fc.constantFrom('apply', 'apply', 'plan', 'publish'),
  policy: fc.boolean(),
  require: fc.oneof(fc.constant(undefined), fc.constantFrom(...REQUIRES)),
  window: fc.constantFrom(false, false, false, true),
});
const mostly = fc.constantFrom(true, true, true, false);
const author = fc.constantFrom(APPLIER, APPLIER, 'developer');
/** After how many requests to Nullstone the process dies. */
export const diesAfter = fc.oneof({ weight: 5, arbitrary: fc.constant(Infinity) }, fc.integer({ min: 1, max: 130 }));
const toggled = (names: string[], name: string) =>
  names.includes(name) ? names.filter((other) => other !== name) : [...names, name];

const EDITS: Record<string, (facts: Facts, history: History, pick) => Partial<Facts>> = {
  'add a resource': ({ resources }, { commits }) => ({ resources: [...resources, `r${commits.length}`] }),
  'drop or restore the protected resource': ({ resources }) => ({ resources: toggled(resources, PROTECTED) }),
  'move the module': ({ folder }) => ({ folder: folder === 'modules/api' ? 'modules/shop' : 'modules/api' }),
  'delete or restore the module': ({ folder }) => ({ folder: folder ? undefined : 'modules/api' }),
  'change a value of the app': ({ cpu }) => ({ cpu: cpu + 1 }),
  'set or leave out a value that has a default': ({ replicas }, { commits }) => ({
    replicas: replicas ? undefined : commits.length + 1,
  }),
  'change the second root, or the database': (_, { commits, hasRoots }) => ({
    [hasRoots ? 'cache' : 'size']: `size-${commits.length}`,
  }),
  'change a value of the database': (_, { commits }) => ({ size: `size-${commits.length}` }),
  'change the module and a value': ({ cpu, resources }, { commits }) => ({
    cpu: cpu + 1,
    resources: [...resources, `r${commits.length}`],
  }),
  'drop or restore the capability': ({ capability }) => ({ capability: !capability }),
  'drop or restore a block': ({ spare }) => ({ spare: !spare }),
  'change the settings': ({ rules }, _, pick) => ({
    rules: { ...rules, [pick.env]: { ...rules[pick.env], ...pick.rule } },
  }),
  'edit the README': ({ readme }) => ({ readme: readme + 1 }),
  revert: ({ rules }, { commits }) => ({ ...(commits.at(-2) ?? commits[0]).facts, rules }),
};

/** A command whose text is its name and its random choices. */
export function command<T extends object>(
  name: string,
  choices: fc.Arbitrary<T>,
  run: (history: History, choice: T) => unknown,
  possible: (history: History) => boolean = () => true,
) {
  return choices.map((choice) => ({
    check: ({ history }) => possible(history),
    async run({ history }) {
      history.oracle.count('steps');
      history.oracle.count(name);
      history.story.add(`${name} ${JSON.stringify(choice)}`);
      await run(history, choice);
    },
    toString: () => `${name} ${fc.stringify(choice)}\n`,
  }));
}

/** One of the last few merges. */
export const recent = ({ commits }: History, back: number) => {
  const merges = commits.filter(({ pull }) => pull);
  return merges.at(-1 - back) ?? merges[0];
};
export const hasMerged = ({ commits }: History) => commits.some(({ pull }) => pull);

const merge = command(
  'merge',
  fc.record({
    edit: fc.constantFrom(...Object.keys(EDITS)),
    pick: fc.record({ env, rule }),
    method: fc.constantFrom('squash', 'merge'),
    event: fc.constantFrom('once', 'once', 'once', 'dropped', 'twice'),
    reviewDiesAfter: diesAfter.map((count) => Math.ceil(count / 3)),
    diesAfter,
    approved: mostly,
    checked: mostly,
  }),
  async (history, { edit, pick, method, event, reviewDiesAfter, diesAfter, ...met }) => {
    const { facts } = history.oracle.head;
    const review = await history.merge(
      { ...facts, ...EDITS[edit](facts, history, pick) },
      { method, diesAfter: reviewDiesAfter, ...met },
    );
    if (event === 'dropped') return;
    const before = diesAfter === Infinity && (await history.status());
    const delivery = await history.deliver(history.pushes.at(-1), { diesAfter });
    if (before) history.agreement({ review, before, delivery, checked: met.checked });
    if (event === 'twice') await history.deliver(history.pushes.at(-1));
  },
);

const decide = command(
  'approve or reject',
  fc.record({ which: fc.nat(5), approve: fc.constantFrom(true, true, false) }),
  (history, { which, approve }) => history.decide(history.waiting()[which % history.waiting().length], approve),
  (history) => history.waiting().length > 0,
);

const PROMOTIONS: Record<string, (history: History, choice) => unknown> = {
  plan: (history, { env, back, diesAfter }) =>
    history.command(recent(history, back), `/nullstone plan ${env}`, { flow: 'review' }, { diesAfter }),
  rollback: (history, { env, ...how }) => history.rollBack(env, how),
  retry: (history, { env, ...how }) =>
    history.command(recent(history, 0), `/nullstone retry ${env}`, { retries: true }, how),
  async freeze(history, { env }) {
    await history.command(recent(history, 0), `/nullstone freeze ${env}`, {});
    history.oracle.require(history.known.isFrozen(env), 'of promotion', `${env} was not frozen`);
  },
  async unfreeze(history, { env, author }) {
    const frozen = ENVS.find(history.known.isFrozen) ?? env;
    const stays =
      history.known.isFrozen(frozen) && author !== APPLIER && history.oracle.head.facts.rules[frozen].require?.appliers;
    await history.command(recent(history, 0), `/nullstone unfreeze ${frozen}`, {}, { author });
    history.oracle.require(
      Boolean(history.known.isFrozen(frozen)) === Boolean(stays),
      'of promotion',
      `${author}'s unfreeze of ${frozen} went wrong`,
    );
  },
  'approve late': (history, { back }) => history.approve(recent(history, back)),
  'pass the check late': (history, { back }) => history.check(recent(history, back)),
};

const promotion = command(
  'a promotion step',
  fc.record({
    kind: fc.constantFrom(...Object.keys(PROMOTIONS), 'unfreeze', 'rollback'),
    env,
    back: fc.nat(2),
    author,
    diesAfter,
  }),
  (history, { kind, ...choice }) => (history.oracle.count(kind), PROMOTIONS[kind](history, choice)),
  hasMerged,
);

/** Each look may find that the one before has let a later target go on, but they must come to rest. */
async function catchUp(history: History) {
  let looks = 0;
  while (looks < 5 && (await history.resume())) looks++;
  history.oracle.require(looks < 5, 'of catch-up', 'a delivery goes on at every look');
}

/** A merge that is delivered, and whose runs people approve. */
async function land(history: History, edit: string) {
  const { facts } = history.oracle.head;
  await history.merge({ ...facts, ...EDITS[edit](facts, history, {}) }, { approved: true, checked: true });
  await history.deliver(history.pushes.at(-1));
  while (history.waiting().length > 0) await history.decide(history.waiting()[0], true);
}

const value = fc.constantFrom(...Object.keys(EDITS).filter((edit) => /value|second root/.test(edit)));

export const soak = command(
  'a soak, and what happens during it',
  fc.record({ edit: value, meanwhile: fc.constantFrom('a fix', 'a release', 'a push', 'nothing') }),
  async (history, { edit, meanwhile }) => {
    await land(history, edit);
    history.pass(20);
    if (meanwhile === 'a fix') await land(history, edit);
    if (meanwhile === 'a release') await history.release();
    if (meanwhile === 'a push') history.push();
    history.pass(12);
    await catchUp(history);
  },
);

const badMerge = command(
  'a merge that is rolled back',
  fc.record({ edit: value, env: fc.constantFrom('dev', 'dev', 'staging'), release: fc.boolean() }),
  async (history, { edit, env, release }) => {
    if (release) await history.release();
    await land(history, edit);
    await history.rollBack(env, { author: APPLIER });
    await history.command(recent(history, 0), `/nullstone unfreeze ${env}`, {}, { author: APPLIER });
  },
);

export const STEPS = [
  ...[merge, merge, merge, decide, decide, soak, badMerge],
  command(
    'an old event',
    fc.record({ back: fc.nat(3), again: fc.boolean(), diesAfter }),
    (history, { back, ...how }) => history.deliver(history.pushes.at(-1 - back) ?? history.pushes[0], how),
    hasMerged,
  ),
  command('catch-up', fc.constant({}), catchUp, hasMerged),
  command(
    'time passes',
    fc.record({ minutes: fc.constantFrom(12, 20, 35) }),
    (history, { minutes }) => (history.pass(minutes), catchUp(history)),
  ),
  command('a release in the registry', fc.constant({}), (history) => history.release()),
  command(
    'a push without a pull request',
    fc.record({ startsJob: fc.boolean(), drops: mostly.map((most) => !most) }),
    (history, { startsJob, drops }) => {
      history.push({ drops: drops && history.oracle.head.pull !== undefined });
      return startsJob && history.deliver(history.pushes.at(-1));
    },
    hasMerged,
  ),
  command(
    'a push to the other branch',
    fc.record({ diesAfter }),
    (history, how) => history.moveRelease(how),
    ({ hasBranches }) => hasBranches,
  ),
  command(
    'two jobs at once',
    fc.record({ env: fc.option(env, { nil: undefined, freq: 2 }) }),
    async (history, { env }) => {
      const { facts } = history.oracle.head;
      await history.merge({ ...facts, cpu: facts.cpu + 1 }, { approved: true, checked: true });
      await history.together(env);
    },
  ),
  command(
    '/nullstone apply',
    fc.record({ env, back: fc.nat(2), diesAfter, author, override: mostly.map((most) => !most) }),
    (history, { env, back, override, ...how }) =>
      history.command(
        recent(history, back),
        `/nullstone apply ${env}${override ? ' --override urgent' : ''}`,
        { env, override },
        how,
      ),
    hasMerged,
  ),
  ...[promotion, promotion],
  command(
    'a fault',
    fc.record({
      env,
      kind: fc.constantFrom('plan', 'apply', 'apply', 'workflow', 'unreadable'),
      times: fc.integer({ min: 1, max: 3 }),
    }),
    (history, { env, kind, times }) => history.fault(env, kind, times),
  ),
  command(
    'a dashboard run',
    fc.record({
      env,
      block: fc.constantFrom('api', 'db'),
      isApproved: fc.constantFrom(true, null, false),
      edit: fc.boolean(),
    }),
    (history, { env, block, isApproved, edit }) => history.dashboard(env, block, isApproved, edit),
  ),
  command('a secret in the dashboard', fc.record({ env, applies: fc.boolean() }), (history, { env, applies }) => {
    history.oracle.named.add(`${env}/api`);
    return history.step(undefined, () => history.edits.addSecret(env, applies));
  }),
  command('apply --publish', fc.record({ env }), (history, { env }) => history.hotfix(env)),
];
