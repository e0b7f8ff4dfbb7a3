import pLimit from 'p-limit';
import type { Config, Section } from '../config/model.js';
import { listed } from '../lint/wording.js';
import type { Block } from '../nullstone/model.js';
import { NotPlanned } from '../runner-plan/not-planned.js';
import { editsOf } from './edits.js';
import type { Destination } from './files.js';
import { newBlock, obstaclesOf, type Subject } from './new-block.js';
import type { Proposal } from './proposal.js';
import type { LeftOut } from './result.js';
import type { WhyWithheld } from './secrets.js';
import type { StackEnv } from './stack.js';
import { update } from './update.js';
import { workspaceReader, type WorkspaceSources } from './workspaces.js';

const SECTION_OF = new Map<string, Section>([
  ['Application', 'apps'],
  ['Datastore', 'datastores'],
  ['Network', 'networks'],
  ['Domain', 'domains'],
  ['Subdomain', 'subdomains'],
  ['Ingress', 'ingresses'],
  ['Cluster', 'clusters'],
  ['ClusterNamespace', 'cluster_namespaces'],
  ['Block', 'blocks'],
]);
const BLOCKS_AT_ONCE = 16;

export interface BlockSources extends WorkspaceSources {
  destination: Destination;
  whyWithheld: WhyWithheld;
  /** Why this root may not take a block over. */
  whyForeign(block: Block): string | undefined;
  /** The files that an environment last got, where they are known. */
  lastSynced(env: StackEnv): Promise<Config | undefined>;
}

export interface Drafted {
  proposal?: Proposal;
  leftOut: LeftOut[];
  notes: string[];
}

/** Reads each block's workspaces. One that the base lacks is drafted, and one that it has gets its dashboard edits. */
export async function draftBlocks(blocks: Block[], sources: BlockSources): Promise<Drafted[]> {
  const { stack, destination, whyWithheld } = sources;
  const { config, folder } = destination;
  const read = workspaceReader(sources);
  const declared = new Map(folder.base?.blocks.map(({ name, section }) => [name, section]));

  async function draft(block: Block): Promise<Drafted> {
    const section = declared.get(block.name) ?? SECTION_OF.get(block.type);
    const foreign = declared.has(block.name) ? undefined : sources.whyForeign(block);
    if (foreign) throw new NotPlanned(foreign);
    if (!section)
      throw new NotPlanned(`The files have no section for its type, ${block.type}. Keep it in the dashboard.`);
    const envs = stack.envs.filter((env) => env.readsAll || stack.isLaunched(block, env));
    const workspaces = (await Promise.all(envs.map((env) => read(block, env)))).flatMap((workspace) => workspace ?? []);
    const subject: Subject = { stack: stack.name, block, section, workspaces, whyWithheld };
    if (declared.has(block.name)) return edited(subject);
    if (workspaces.length === 0)
      throw new NotPlanned(
        'It has no module in any environment that was read. Choose one in the dashboard, and import again.',
      );
    const obstacles = obstaclesOf(subject);
    if (obstacles.length > 0) throw new NotPlanned(obstacles.join(' '));
    const bare = envs.filter((env) => !workspaces.some((workspace) => workspace.env === env)).map(({ name }) => name);
    const notes = [
      ...(bare.length > 0
        ? [`${block.name} has no config in ${listed(bare)}. A sync there gives it what config.yml says.`]
        : []),
      ...(block.owningRepo
        ? [`${block.name} was in this repository's files before. If it was removed on purpose, remove it again.`]
        : []),
    ];
    return { proposal: newBlock({ ...subject, notes }), leftOut: [], notes: [] };
  }

  async function edited(subject: Subject): Promise<Drafted> {
    const found = subject.workspaces.map(
      async (workspace) =>
        [workspace, await editsOf(workspace, stack.name, config, await sources.lastSynced(workspace.env))] as const,
    );
    const { proposal, refusals, notes } = update(subject, new Map(await Promise.all(found)), config, [
      ...folder.overrides.keys(),
    ]);
    return {
      proposal,
      notes,
      leftOut: refusals.map((message) => ({ kind: 'edit', name: subject.block.name, message })),
    };
  }

  const limit = pLimit(BLOCKS_AT_ONCE);
  return limit.map(blocks, (block) =>
    draft(block).catch((error: unknown): Drafted => {
      if (error instanceof NotPlanned) {
        return {
          leftOut: [{ kind: declared.has(block.name) ? 'edit' : 'block', name: block.name, message: error.message }],
          notes: [],
        };
      }
      // The first failure ends the import, so the blocks that still wait need not be read.
      limit.clearQueue();
      throw error;
    }),
  );
}
