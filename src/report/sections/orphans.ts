import { bullets, list, RANK, type Section } from '../budget.js';
import { code } from '../escape.js';
import type { Orphan } from '../results.js';

/** `name` marks up the workspace and the command. */
export function orphanSentence({ stack, env, block, command }: Orphan, name: (text: string) => string): string {
  return `${name(`${stack}/${env}/${block}`)} still runs, and the config no longer has it. To destroy it, start with ${name(command)}.`;
}

export const orphanLine = (orphan: Orphan): string => `orphan: ${orphanSentence(orphan, (text) => `\`${text}\``)}`;

export function orphansSection(orphans: Orphan[] = []): Section {
  const items = orphans.map((orphan) => orphanSentence(orphan, code));
  return list({ rank: RANK.problems, title: 'Orphans', noun: 'orphan', items, show: bullets });
}
