import type { Config, Section } from '../config/model.js';
import { NotPlanned } from '../runner-plan/not-planned.js';
import type { Entry } from './entries.js';
import { differences, partPhrase, type Part } from './parts.js';
import type { LeftOut, TakenEdit } from './result.js';
import { canNameFile } from './stack.js';
import type { Workspace } from './workspaces.js';

/** What is to be written for one block or event, if it passes its proof and the linter. */
export interface Proposal {
  kind: LeftOut['kind'];
  section: Section | 'events';
  name: string;
  entries: Entry[];
  taken?: TakenEdit[];
  notes: string[];
  /** Why a sync of the files as they would be is not safe, and what to do. Undefined when it is. */
  disprove(config: Config): Promise<string | undefined>;
  /** The same without the variable that has this key, whose stored value a sync then keeps. */
  without?(variable: string): Proposal | undefined;
}

/** Why a sync would change one of the workspaces, apart from the parts that `mayDiffer`. */
export async function whatChanges(
  block: string,
  workspaces: Workspace[],
  config: Config,
  { stack, mayDiffer = () => false }: { stack: string; mayDiffer?: (workspace: Workspace, key: string) => boolean },
): Promise<string | undefined> {
  try {
    for (const workspace of workspaces) {
      const synced = await workspace.synced(config);
      const [key] = differences(workspace.parts, synced).filter((each) => !mayDiffer(workspace, each));
      if (key !== undefined) return explain(workspace.parts.get(key), synced.get(key), workspace, stack, block);
    }
    return undefined;
  } catch (error) {
    if (error instanceof NotPlanned) return error.message;
    throw error;
  }
}

function explain(
  now: Part | undefined,
  next: Part | undefined,
  { env }: Workspace,
  stack: string,
  block: string,
): string {
  const part = partPhrase((now ?? next)!);
  if (now?.kind === 'module' && next?.kind === 'module' && now.value.source === next.value.source) {
    const { source, version, dir, pin } = now.value;
    if (dir !== undefined) {
      const apply = `nullstone-gitops apply --publish --module-path ${dir || '.'} --stack ${stack} --env ${env.name} --block ${block}`;
      const step = now.capability ? 'Publish the folder and select that version in the dashboard' : `Run \`${apply}\``;
      return `In ${env.name} it runs ${source}@${version}, whose files differ from those in ${dir || 'this repository'}, so a merge would change it. ${step}, or put that version's files back. Then import again.`;
    }
    if (!pin && !next.value.pin) {
      return `In ${env.name} it runs ${source}@${version} and follows latest, so a sync would move it to ${next.value.version}. Import with --pin to keep the version that runs.`;
    }
  }
  const change = `A sync would ${!now ? 'add' : next ? 'change' : 'delete'} ${part} in ${env.name}`;
  if (!canNameFile(env.name))
    return `${change}, whose name no override file can have. Rename that environment, and import again.`;
  if (!env.mayOverride) return `${change}, which is a target. Add --env ${env.name}, so that it gets an override.`;
  if (now && !next && (now.kind === 'vars' || now.kind === 'connections')) {
    return `${change}, because a version of the module that the files must name has no place for it. Remove it in the dashboard, or run one version in every environment. Then import again.`;
  }
  return `${change}. Where ${env.name}.yml sets it already, correct it there. Otherwise give it one value in every environment. Then import again.`;
}
