// Finds environments and workspaces by their names.
import type { EnvScope } from '../../config/effective.js';
import { UsageError } from '../../failure.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { Block, Environment, Stack, Workspace, WorkspaceRef } from '../../nullstone/model.js';
import { remembered, type Flow } from '../session.js';

/** One environment of one stack, with the stack's blocks. */
export interface Place {
  stack: Stack;
  env: Environment;
  blocks: Block[];
  /** Which of the config files count here. */
  scope: EnvScope;
}

export interface FoundWorkspace {
  ref: WorkspaceRef;
  workspace: Workspace;
  block: Block;
  place: Place;
}

export const isLaunched = ({ workspace }: FoundWorkspace): boolean => workspace.status === 'provisioned';

/** How many workspaces a flow works on at once. */
export const WORKSPACE_CONCURRENCY = 25;

export async function findPlace(nullstone: Nullstone, names: { stack: string; env: string }): Promise<Place> {
  const stack = named(await nullstone.stacks(), names.stack, 'stack', `organization ${nullstone.org}`);
  const [envs, blocks] = await Promise.all([nullstone.environments(stack.id), nullstone.blocks(stack.id)]);
  return placeIn(stack, named(envs, names.env, 'environment', `stack ${stack.name}`), blocks);
}

export function placeIn(stack: Stack, env: Environment, blocks: Block[]): Place {
  return { stack, blocks, env, scope: { stack: stack.name, env: env.name, preview: env.type === 'PreviewEnv' } };
}

export const placeOf = (flow: Flow, names: { stack: string; env: string }): Promise<Place> =>
  remembered(flow, `place ${names.stack}/${names.env}`, () => findPlace(flow.connect(), names));

/** The next `placeOf` reads the place again. */
export const forgetPlace = ({ answers }: Flow, names: { stack: string; env: string }): void =>
  void answers.delete(`place ${names.stack}/${names.env}`);

/** Every workspace of an environment, in one request. */
export async function workspacesIn(nullstone: Nullstone, place: Place): Promise<FoundWorkspace[]> {
  const here = (await nullstone.workspaces(place.stack.id)).filter(({ envId }) => envId === place.env.id);
  const byBlock = new Map(here.map((workspace) => [workspace.blockId, workspace]));
  return place.blocks.flatMap((block) => {
    const workspace = byBlock.get(block.id);
    return workspace ? [located(place, block, workspace)] : [];
  });
}

function located(place: Place, block: Block, workspace: Workspace): FoundWorkspace {
  const { stack, env } = place;
  const ids = { uid: workspace.uid, stackId: stack.id, blockId: block.id, envId: env.id };
  return { workspace, block, place, ref: { ...ids, stack: stack.name, env: env.name, block: block.name } };
}

/** Without a stack, the block's name has to be unique in the organization. */
export async function findWorkspace(
  nullstone: Nullstone,
  names: { stack?: string; env: string; block: string },
): Promise<FoundWorkspace> {
  const stack = names.stack ?? (await stackOf(nullstone, names.block));
  const place = await findPlace(nullstone, { stack, env: names.env });
  const block = named(place.blocks, names.block, 'block', `stack ${stack}`);
  const workspace = await nullstone.workspace({ stackId: place.stack.id, blockId: block.id, envId: place.env.id });
  if (workspace) return located(place, block, workspace);
  throw new UsageError(`Block ${names.block} has no workspace in ${stack}/${names.env}. Launch it first.`);
}

async function stackOf(nullstone: Nullstone, block: string): Promise<string> {
  const stacks = await nullstone.stacks();
  const blocks = await Promise.all(stacks.map((stack) => nullstone.blocks(stack.id)));
  const names = stacks.filter((_, i) => blocks[i]?.some(({ name }) => name === block)).map(({ name }) => name);
  if (names.length > 1) throw new UsageError(`Block ${block} is in stacks ${names.join(', ')}. Name one with --stack.`);
  return names[0] ?? named(blocks.flat(), block, 'block', `organization ${nullstone.org}`).name;
}

function named<T extends { name: string }>(items: T[], name: string, kind: string, owner: string): T {
  const found = items.find((item) => item.name === name);
  if (found) return found;
  const names = items.slice(0, 20).map((item) => item.name);
  const choice =
    names.length === 0 ? 'It has none.' : `It has: ${names.join(', ')}${items.length > 20 ? ', ...' : '.'}`;
  throw new UsageError(`No ${kind} ${JSON.stringify(name)} in ${owner}. ${choice}`);
}

export function workspaceLabel({ stack, env, block }: Pick<WorkspaceRef, 'stack' | 'env' | 'block'>): string {
  return `${stack}/${env}/${block}`;
}
