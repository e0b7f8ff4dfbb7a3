// What happened in a random history, for whoever has to find out why it failed.
import type { Doing, Oracle } from './oracle.js';
import { asked, BLOCKS } from './repository.js';

const brief = (value: unknown) => JSON.stringify(value)?.replaceAll('"', '') ?? '';

export function storyOf(oracle: Oracle) {
  const { nullstone, commits } = oracle;
  const lines: string[] = [];
  const told = new Map<object, string>();
  const add = (line: string) => {
    lines.push(line);
    if (process.env.HISTORY_TRACE) process.stderr.write(`${line}\n`);
  };
  const whenNew = (thing: object, line: string) => {
    if (told.get(thing) !== line) add(`    ${line}`);
    told.set(thing, line);
  };

  return {
    add,
    text: () => lines.join('\n'),
    /** Adds the commits, syncs and runs that are new or have changed, and then what the product answered. */
    step(doing: Doing | undefined, result) {
      for (const commit of commits)
        whenNew(commit, `commit ${commit.sha.slice(0, 7)} ${brief(BLOCKS.map((block) => asked(commit.facts, block)))}`);
      for (const { sync, env } of nullstone.syncs)
        whenNew(sync, `sync ${env.name} ${sync.commitInfo.commitSha.slice(0, 7)}`);
      for (const run of nullstone.runs) {
        const { workspace, config, commitSha, isApproved, status } = run;
        const [env, block] = [workspace.env.name, workspace.block.name];
        const values = config ? `${config.sourceVersion} ${brief(oracle.essence(config, block))}` : '';
        whenNew(run, `run ${env}/${block} ${commitSha.slice(0, 7)} approved:${isApproved} ${status} ${values}`);
      }
      if (doing) add(`  ${brief(doing)} ${result?.sha?.slice(0, 7) ?? ''} ${result?.error ?? ''}`);
      for (const { env, status, onMerge, reason = '', conditions = [], workspaces } of result?.targets ?? []) {
        const rows = status ? workspaces.map((row) => `${row.block} ${row.status} ${row.reason ?? ''}`) : [];
        const why = conditions.map((one) => `${one.type}/${one.reason}`).join() || reason;
        add(`    ${env} ${status ?? onMerge} ${why} [${rows.join('; ')}]`);
      }
    },
  };
}
