import { isDeepStrictEqual } from 'node:util';
import { effectiveConfig } from '../config/effective.js';
import { expandedValue } from '../config/expanded.js';
import type { Config } from '../config/model.js';
import { groupedBy } from '../grouped.js';
import { listed } from '../lint/wording.js';
import type { Nullstone } from '../nullstone/api.js';
import type { EnvEvent } from '../nullstone/model.js';
import type { Entry } from './entries.js';
import type { Proposal } from './proposal.js';
import type { LeftOut } from './result.js';
import type { ImportedStack, StackEnv } from './stack.js';

/** An event as a file says it. A name is undefined where Nullstone gives none for an id. */
type Lists = Record<'actions' | 'statuses' | 'blocks' | 'slackChannels', (string | undefined)[]>;

interface Found {
  env: StackEnv;
  event: EnvEvent;
  lists: Lists;
}

const PATHS: Record<keyof Lists, string[]> = {
  actions: ['actions'],
  statuses: ['statuses'],
  blocks: ['blocks'],
  slackChannels: ['targets', 'slack', 'channels'],
};

/** The events that the files lack. `isOurs` tells whether this repository may take one over, by its owner's address. */
export async function newEvents(
  nullstone: Nullstone,
  stack: ImportedStack,
  config: Config,
  isOurs: (owner: string) => boolean,
): Promise<{ proposals: Proposal[]; leftOut: LeftOut[] }> {
  const listedIn = await Promise.all(stack.envs.map((env) => nullstone.events(stack.id, env.id)));
  const declared = new Set(
    stack.envs.flatMap((env) => [...effectiveConfig(config, { stack: stack.name, env: env.name }).events.keys()]),
  );
  const lacking = stack.envs.flatMap((env, index) =>
    listedIn[index]!.flatMap((event) => (declared.has(event.name) ? [] : { env, event })),
  );
  const channels = lacking.length > 0 ? await nullstone.slackChannelsWithIds() : [];
  const found = lacking.map(({ env, event }): Found => {
    const lists = {
      actions: event.actions ?? [],
      statuses: event.statuses ?? [],
      blocks: (event.blocks ?? []).map((id) => stack.blocks.find((block) => block.id === id)?.name),
      slackChannels: (event.channels?.slack?.connections ?? []).map(
        ({ channel_id: id }) => channels?.find((channel) => channel.id === id)?.name,
      ),
    };
    return { env, event, lists };
  });
  const [proposals, leftOut]: [Proposal[], LeftOut[]] = [[], []];
  for (const [name, group] of groupedBy(found, ({ event }) => event.name)) {
    if (!group.some(({ env }) => env.mayOverride)) continue;
    const message = group.map((each) => obstacleOf(each, isOurs)).find(Boolean);
    if (message) leftOut.push({ kind: 'event', name, message });
    else proposals.push(newEvent(name, group, stack));
  }
  return { proposals, leftOut };
}

function obstacleOf({ env, event, lists }: Found, isOurs: (owner: string) => boolean): string | undefined {
  const tools = Object.entries(event.channels ?? {}).flatMap(([tool, data]) => (data && tool !== 'slack' ? tool : []));
  if (event.owningRepoUrl && !isOurs(event.owningRepoUrl))
    return `It belongs to ${event.owningRepoUrl}. Change it in that repository.`;
  if (tools.includes('webhook')) {
    return "It calls a webhook, and a webhook's address is its credential. If the repository may hold that address, write the event into the files yourself.";
  }
  if (tools.length > 0)
    return `It notifies ${listed(tools)}, which the files have no key for. Keep it in the dashboard.`;
  if (!Object.values(lists).flat().includes(undefined)) return undefined;
  return `In ${env.name} it names a block or a Slack channel that is gone. Correct that in the dashboard, and import again.`;
}

/** An event that is the same everywhere goes into the base. Any other is written whole in each override that has it. */
function newEvent(name: string, group: Found[], stack: ImportedStack): Proposal {
  const entriesOf = (lists: Lists, env?: string): Entry[] =>
    (Object.keys(PATHS) as (keyof Lists)[]).flatMap((key) =>
      lists[key].length > 0 ? { env, path: PATHS[key], value: expandedValue(lists[key]) } : [],
    );
  const { lists: first } = group[0]!;
  const isShared = group.length === stack.envs.length && group.every(({ lists }) => isDeepStrictEqual(lists, first));
  const written = isShared ? group : group.filter(({ env }) => env.mayOverride);
  return {
    kind: 'event',
    section: 'events',
    name,
    entries: isShared ? entriesOf(first) : written.flatMap(({ env, lists }) => entriesOf(lists, env.name)),
    notes: [],
    async disprove(config) {
      const differing = written.find(({ env, lists }) => {
        const event = effectiveConfig(config, { stack: stack.name, env: env.name }).events.get(name);
        return (
          !event ||
          Object.entries(lists).some(([key, list]) => !isDeepStrictEqual(event[key as keyof Lists]?.value ?? [], list))
        );
      });
      return differing && `A sync would change it in ${differing.env.name}. Write it into the files yourself.`;
    },
  };
}
