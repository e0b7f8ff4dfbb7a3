import type { InterfaceChange } from '../../modules/module.js';
import { list, nested, RANK, type Section } from '../budget.js';
import { code, prose } from '../escape.js';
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

export function modulesSection(modules: ModuleResult[]): Section {
  const failed = modules.filter(({ status }) => status === 'failed');
  const items = [...failed, ...modules.filter(({ status }) => status !== 'failed')].flatMap((module) => {
    const { status, version, reason, interface: changes = [] } = module;
    const exists = status === 'published' || status === 'existing';
    const state = `${status === 'failed' ? '❌ ' : ''}${MODULE_STATES[status]}${version && exists ? ` as ${code(version)}` : ''}`;
    const parent = `${code(module.module)} · ${state}${reason ? `. ${prose(reason)}` : ''}`;
    return changes.length > 0 ? changes.map((change) => ({ parent, line: interfaceLine(change) })) : [{ parent }];
  });
  return list({
    rank: failed.length > 0 ? RANK.problems : RANK.context,
    title: 'Modules',
    noun: 'module change',
    items,
    show: nested,
  });
}
