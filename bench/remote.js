import { join } from 'node:path';
import { actionOn } from './action.js';
import { configOf, embedding, example, moduleChange } from './repositories.js';
import { atMost, CLI, fasterBy, folderOf, medians, NODE, timed } from './timing.js';

const OFFICIAL = process.env.NULLSTONE_CLI;
const LATENCY_MS = 50;
const PLACE = ['--stack=primary', '--env=dev'];

export async function run(sandbox) {
  const within = async (files, measure) => {
    const standIns = await sandbox.startStandIns({ files });
    standIns.nullstone.traffic.latencyMs = LATENCY_MS;
    try {
      return await measure(standIns);
    } finally {
      await standIns.close();
    }
  };
  const peers = OFFICIAL
    ? [
        await within(
          configOf(50, (i) => `acme/service-${i % 10}`),
          lintWithKey,
        ),
        await within(example(sandbox), applyPublish),
      ]
    : [{ work: 'against the official CLI', measured: 'skipped: set `NULLSTONE_CLI` to its path' }];
  const [one, twenty] = [
    await within(embedding(sandbox, 2), reviews(sandbox, 1)),
    await within(embedding(sandbox, 21), reviews(sandbox, 20)),
  ];
  return [...peers, atMost('a review that plans 20 workspaces of 2 s each, against one', 2.5, twenty, one)];
}

async function cloneOf({ repo }) {
  const cwd = folderOf();
  await timed('git', ['clone', repo.gitDir, cwd]);
  await timed('git', ['remote', 'set-url', 'origin', `${repo.url}.git`], { cwd });
  return cwd;
}

async function lintWithKey(standIns) {
  const options = { cwd: await cloneOf(standIns), env: standIns.nullstone.variables };
  const ms = await medians(5, {
    ours: () => timed(NODE, [CLI, 'lint'], options),
    theirs: () => timed(OFFICIAL, ['iac', 'test', ...PLACE], options),
  });
  return fasterBy('`lint` with a key, 50 blocks on 11 modules, against the official `iac test`', 5, ms.ours, ms.theirs);
}

async function applyPublish(standIns) {
  const root = await cloneOf(standIns);
  const options = { cwd: join(root, 'modules/api'), env: standIns.nullstone.variables };
  const args = ['apply', '--publish', '--auto-approve', ...PLACE, '--block=api'];
  let count = 0;
  const apply = async (command, ...rest) => {
    folderOf(moduleChange(`change_${count++}`), root);
    await timed('git', ['add', 'modules/api/extra.tf'], { cwd: root });
    await timed('git', ['-c', 'user.name=Bench', '-c', 'user.email=bench@example.com', 'commit', '-m', 'Change'], {
      cwd: root,
    });
    const result = await timed(command, rest, options);
    if (!standIns.nullstone.runs[count - 1]?.applied) throw new Error(`Nothing was applied:\n${result.output}`);
    return result;
  };
  const ms = await medians(5, {
    ours: () => apply(NODE, CLI, ...args),
    theirs: () => apply(OFFICIAL, ...args, '--wait'),
  });
  return fasterBy(
    '`apply --publish --auto-approve` of an instant run, against the official CLI with `--wait`',
    2,
    ms.ours,
    ms.theirs,
  );
}

const reviews = (sandbox, workspaces) => async (standIns) => {
  const { nullstone, repo } = standIns;
  nullstone.script({ durationMs: 2000 }, { times: Infinity });
  let count = 0;
  const { review } = await medians(3, {
    async review() {
      const action = await actionOn(
        sandbox,
        standIns,
        repo.openPullRequest({ files: moduleChange(`change_${count++}`) }).event(),
      );
      const result = await action();
      if (nullstone.runs.length !== count * workspaces)
        throw new Error(`Not every workspace was planned:\n${result.output}`);
      return result;
    },
  });
  return review;
};
