import { createHash } from 'node:crypto';
import { overlay, type EffectiveBlock, type EnvScope } from '../config/effective.js';
import { blockFacts, eventFacts, type Facts } from '../config/facts.js';
import { isReadable, type ConfigFile } from '../config/model.js';
import { walk } from '../yaml/read.js';

/** A base and an override that an environment reads together. The file under test is one of the two. */
export interface Reading {
  base?: ConfigFile;
  override?: ConfigFile;
  scope: EnvScope;
}

/**
 * A digest of all that formatting must keep: the file's comments and anchors, and the effective config of each of
 * `readings` with `file` in its place. Undefined when Nullstone could not parse the file.
 */
export function meaningOf(file: ConfigFile, readings: Reading[]): string | undefined {
  if (!file.root || !isReadable(file)) return undefined;
  const kept = file.comments.map(({ start, end }) => file.text.slice(start, end));
  walk(file.root, (node) => node.kind !== 'alias' && node.anchor && kept.push(`&${node.anchor}`));
  const hash = createHash('sha256').update(JSON.stringify([file.version?.value, kept.sort()]));
  const isBase = file.env === undefined;
  for (const { base, override, scope } of readings) {
    const { blocks, events } = overlay(isBase ? file : base, isBase ? override : file, scope.stack);
    // The blocks that an override does not name are as the base's own reading has them.
    const named = override && new Set(override.blocks.map(({ name }) => name));
    const lines = [
      ...[...blocks.values()].filter(({ name }) => named?.has(name) ?? true).map((block) => blockLine(block, scope)),
      ...[...events.values()].map((event) => JSON.stringify([event.name, texts(eventFacts(event))])),
    ];
    for (const line of lines.sort()) hash.update(line);
    hash.update('\n');
  }
  return hash.digest('hex');
}

function blockLine(block: EffectiveBlock, scope: EnvScope): string {
  const names = block.capabilities.map(({ name }) => name).sort();
  return JSON.stringify([block.name, block.section, names, block.unmatched.length, texts(blockFacts(block, scope))]);
}

function texts(facts: Facts): string[] {
  return [...facts].map(([key, { text }]) => key + text).sort();
}
