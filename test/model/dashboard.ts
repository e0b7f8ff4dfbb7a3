// What people do in the dashboard during a random history: a review names each edit that its merge undoes, and no sync
// deletes a secret before a comment has shown that (promise 19). It uses none of the product's code.
import type { Oracle } from './oracle.js';
import { branchOf, ENVS, type Env } from './repository.js';

export function watchDashboard(oracle: Oracle) {
  const { nullstone, commits } = oracle;
  const secrets = new Map<string, Env>();
  const said = new Set<string>();
  const isStored = (name: string, env: Env) => name in nullstone.workspace('api', env).effective.envVariables;
  const hear = () => commits.forEach(({ pull }) => pull?.comments.forEach(({ body }) => said.add(body)));

  return {
    addSecret(env: Env, applies: boolean) {
      const name = `KEY_${commits.length}_${nullstone.runs.length}_${env}`;
      const workspace = nullstone.workspace('api', env);
      secrets.set(name, env);
      nullstone.editInDashboard(workspace, { secrets: { [name]: `value-of-${nullstone.runs.length}` } });
      if (applies) nullstone.startRun(workspace, true);
    },

    /** What the advice asks of someone who wants to keep them. */
    moveSecrets() {
      for (const [name, env] of secrets)
        nullstone.editInDashboard(nullstone.workspace('api', env), { secrets: { [name]: null } });
      secrets.clear();
    },

    /** Call when the stand-in is idle. A comment of this very step came too late to count. */
    afterStep() {
      for (const [name, env] of [...secrets].filter((secret) => !isStored(...secret))) {
        oracle.count('deleted secrets checked');
        const wasShown = [...said].some((body) => body.includes(`**delete** the value of \`${name}\``));
        oracle.require(wasShown, 19, `${env} lost ${name}, which no comment showed`);
        secrets.delete(name);
      }
      hear();
    },

    hear,

    /** For a review that got as far as its targets, and whose merge sends a sync. */
    reviewed({ exitCode, status, targets = [], workspaces }) {
      if (exitCode !== 0 || status !== 'reviewed') return;
      for (const env of ENVS.filter((one) => branchOf(oracle.head.facts, one) === 'main')) {
        if (!targets.some((target) => target.env === env && target.workspaces > 0)) continue;
        const row = (block: string) => workspaces.find((one) => one.env === env && one.block === block);
        const isEdited = nullstone.workspace('db', env).effective.variables.size.value === 'by-hand';
        if (isEdited) oracle.count('edits checked');
        oracle.require(!isEdited || row('db')?.undoes, 13, `the review does not name the edit of ${env}/db`);
        for (const name of [...secrets.keys()].filter((one) => secrets.get(one) === env))
          oracle.require(row('api')?.lostSecrets?.includes(name), 19, `the review does not name ${name}`);
      }
    },
  };
}
