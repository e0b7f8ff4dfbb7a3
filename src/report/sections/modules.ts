import type { InterfaceChange } from '../../modules/module.js';
import { list, nested, RANK, type Section } from '../budget.js';
import { code, prose } from '../escape.js';
import { listPhrase } from '../phrases.js';
import type { ModuleResult } from '../results.js';

export const MODULE_STATES: Record<ModuleResult['status'], string> = {
  published: 'published',
  existing: 'already published',
  withheld: 'not published',
  failed: 'publishing failed',
};

const VERBS = { added: 'gains', removed: '**loses**', changed: 'changes' };

export function interfaceLine({ kind, name, change, detail }: InterfaceChange): string {
  return `${VERBS[change]} ${kind} ${code(name)}${detail ? `: ${code(detail)}` : ''}`;
}

const SIGNS = { added: '+', removed: '-', changed: '~' };

/** The same as plain text. */
export function interfaceText({ kind, name, change, detail }: InterfaceChange): string {
  return `${SIGNS[change]} ${kind} ${name}${detail ? `: ${detail}` : ''}`;
}

/** `name` marks up a block's name. */
export function connectedPhrase(blocks: string[], name: (block: string) => string): string {
  if (blocks.length === 0)
    return 'No block in this config connects to it, but one from elsewhere may read its outputs.';
  const verb = blocks.length === 1 ? 'connects' : 'connect';
  return `${listPhrase(blocks.map(name), 20)} ${verb} to it, and may read those outputs.`;
}

export function interfaceLines(module: Pick<ModuleResult, 'interface' | 'connected'>): string[] {
  const { interface: changes = [], connected } = module;
  return changes.map(interfaceLine).concat(connected ? connectedPhrase(connected, code) : []);
}

export function modulesSection(modules: ModuleResult[]): Section {
  const failed = modules.filter(({ status }) => status === 'failed');
  const items = [...failed, ...modules.filter(({ status }) => status !== 'failed')].flatMap((module) => {
    const { status, version, reason } = module;
    const exists = status === 'published' || status === 'existing';
    const state = `${status === 'failed' ? '❌ ' : ''}${MODULE_STATES[status]}${version && exists ? ` as ${code(version)}` : ''}`;
    const parent = `${code(module.module)} · ${state}${reason ? `. ${prose(reason)}` : ''}`;
    const lines = interfaceLines(module);
    return lines.length > 0 ? lines.map((line) => ({ parent, line })) : [{ parent }];
  });
  return list({
    rank: failed.length > 0 ? RANK.problems : RANK.context,
    title: 'Modules',
    noun: 'module change',
    items,
    show: nested,
  });
}
