import type { IacFile } from './iac-files.js';
import type { Environment, Event } from './model.js';
import { named } from './stacks.js';
import type { Store } from './store.js';

/** A Slack channel's id. The stand-in's Slack gains any channel that an event names. */
export function channelId({ slackChannels }: Store, name: string): string {
  if (!slackChannels.includes(name)) slackChannels.push(name);
  return `C${slackChannels.indexOf(name)}`;
}

/** Replaces a repository's events with those of its files. One from the dashboard goes only if the files name it. */
export function applyEvents(store: Store, env: Environment, layers: IacFile[], owningRepoUrl: string): void {
  const events = new Map<string, Event>();
  for (const { name, actions, statuses, blocks, slackChannels, webhookUrl } of layers.flatMap((file) => file.events)) {
    const below = events.get(name);
    const connections = slackChannels?.map((channel) => ({ channel_id: channelId(store, channel) }));
    events.set(name, {
      name,
      owningRepoUrl,
      actions: actions ?? below?.actions,
      statuses: statuses ?? below?.statuses,
      blocks: blocks?.length
        ? blocks.flatMap((block) => named(store.blocks, env.stack, block)?.id ?? [])
        : below?.blocks,
      channels: { slack: connections && { connections }, webhook: webhookUrl ? { url: webhookUrl } : undefined },
    });
  }
  const stays = (event: Event): boolean =>
    !events.has(event.name) && (!owningRepoUrl || event.owningRepoUrl !== owningRepoUrl);
  env.events = [...env.events.filter(stays), ...events.values()];
}
