// What each workspace of a random history has run, and the two promises that rest on it: a rollback restores the previous
// revisions, and a target with a soak gets only what ran in dev for all of it. It uses none of the product's code.
import type { Commit, Oracle } from './oracle.js';
import { asked, BLOCKS, ENVS, requireOf, type Env } from './repository.js';

const SOAK_MS = 30 * 60_000;

export function watchRevisions(oracle: Oracle) {
  const { nullstone, commits } = oracle;
  const essence = (config, block: string) => JSON.stringify(oracle.essence(config, block));
  const revision = (config, block: string) => `${config.sourceVersion} ${essence(config, block)}`;
  const wishes = ({ facts }: Commit) => JSON.stringify(BLOCKS.map((block) => asked(facts, block)));
  const declared = ({ facts }: Commit) => BLOCKS.filter((block) => asked(facts, block));
  /** By environment, each commit that it was seen to have in full, oldest first, with the revisions seen meanwhile. */
  const had = new Map(ENVS.map((env) => [env, [] as { commit: Commit; revisions: Set<string>; whole: boolean }[]]));

  oracle.onRun = (run, { back, override }) => {
    const [env, block] = [run.workspace.env.name, run.workspace.block.name];
    const applies = (name: Env) => oracle.runsOf(name, block).filter((one) => one.isApproved !== false && one.ended);
    const before = applies(env).findLast((one) => one !== run && one.status === 'completed')?.config;
    const last =
      had.get(env).findLast(({ commit, whole }) => whole && commit.sha !== run.commitSha)?.commit ?? commits[0];
    const { facts } = commits[oracle.indexOf(run.commitSha)];
    const isChanged =
      JSON.stringify(asked(last.facts, block)) !== JSON.stringify(asked(facts, block)) &&
      !(before && oracle.agrees(before, facts, block));
    if (
      back ||
      override ||
      !isChanged ||
      !requireOf(oracle.head.facts, env).after?.soak ||
      !oracle.agrees(run.config, facts, block)
    )
      return;
    const now = Date.parse(run.createdAt);
    const inDev = applies('dev').filter(
      (one) => (one.applied || one.status === 'completed') && Date.parse(one.statusAt) <= now,
    );
    const first = inDev.findLastIndex(
      (one) => one.status === 'completed' && Date.parse(one.statusAt) <= now - SOAK_MS + 1000,
    );
    const throughout = inDev.slice(Math.max(first, 0));
    const isRelease = (one) =>
      block !== 'db' ||
      [one.config, before].some((config) => config?.sourceVersion === run.config.sourceVersion) ||
      !before;
    const wasThere = first >= 0 || oracle.agrees(oracle.firstOf('dev', block), facts, block);
    oracle.count('soaks checked');
    oracle.require(
      wasThere &&
        throughout.every(
          (one) => one.status === 'completed' && oracle.agrees(one.config, facts, block) && isRelease(one),
        ),
      'of soaks',
      `${env}/${block} got ${revision(run.config, block)}, which did not run in dev for the whole soak`,
    );
  };

  return {
    note() {
      for (const env of ENVS) {
        const [commit, eras] = [oracle.syncedTo(env), had.get(env)];
        if (!commit) continue;
        if (eras.at(-1)?.commit !== commit) eras.push({ commit, revisions: new Set(), whole: false });
        const has = declared(commit).filter((block) => oracle.has(env, block, commit.facts));
        for (const block of has) eras.at(-1).revisions.add(`${block} ${revision(oracle.running(env, block), block)}`);
        // A value that a commit leaves out shows in no config, so only a run tells that it was applied.
        eras.at(-1).whole ||=
          has.length === declared(commit).length &&
          !nullstone.runs.some(
            (run) =>
              run.workspace.env.name === env &&
              run.commitSha === commit.sha &&
              run === oracle.runsOf(env, run.workspace.block.name).at(-1) &&
              !(run.status === 'completed' && run.isApproved !== false),
          );
      }
    },

    /** `present` is the commit that the environment was synced to before. */
    rolledBack(env: Env, present: Commit | undefined, result) {
      if (!result?.rollback || result.targets[0].status !== 'synced' || present.sha === result.sha) return;
      const goal = commits[oracle.indexOf(result.sha)];
      const eras = had.get(env).slice(
        0,
        had.get(env).findLastIndex(({ commit }) => commit === present),
      );
      const at = eras.findLastIndex(({ commit }) => commit === goal);
      const skipped = eras
        .slice(at + 1)
        .find(
          ({ commit, whole }) =>
            whole &&
            !commit.dropped &&
            commits.indexOf(commit) < commits.indexOf(present) &&
            wishes(commit) !== wishes(present) &&
            wishes(commit) !== wishes(goal),
        );
      oracle.count('rollbacks checked');
      oracle.require(!skipped, 'of rollbacks', `${env} went back past a commit that it had run`);
      for (const block of eras[at]?.whole ? declared(goal) : []) {
        const now = `${block} ${revision(oracle.running(env, block), block)}`;
        // A run that waited for approval may have ended only after the next sync.
        const ran = oracle
          .runsOf(env, block)
          .slice(0, -1)
          .some(
            (run) =>
              run.status === 'completed' &&
              run.commitSha !== present.sha &&
              `${block} ${revision(run.config, block)}` === now,
          );
        // Where Nullstone lists no earlier run, the version cannot be known, and the answer must say so.
        const values = essence(oracle.running(env, block), block);
        const isSaid =
          result.rollback.some((note) => note.includes(`lists no run of \`${block}\``)) &&
          values === essence(oracle.firstOf(env, block), block);
        oracle.require(
          eras[at].revisions.has(now) || ran || isSaid,
          'of rollbacks',
          `${env} went back to ${now}, which it did not run then`,
        );
      }
    },
  };
}
