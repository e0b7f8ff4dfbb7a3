import type { BlockChange, ConfigDiff, FieldChange } from '../config/change.js';
import { diffConfig } from '../config/diff.js';
import { diffModules, interfacesIn, type ModuleChange } from '../config/module-interfaces.js';
import { EXIT } from '../failure.js';
import { readRoot, type Commit } from '../flows/model/commit.js';
import { sameContent } from '../flows/model/desired.js';
import { groupedBy } from '../grouped.js';
import { createRedactor } from '../plan/redact.js';
import { blocks, nested } from '../report/budget.js';
import { shownGroups } from '../report/config-groups.js';
import { code } from '../report/escape.js';
import { changesMajorVersion, listPhrase, MAJOR_VERSION, scopePhrase } from '../report/phrases.js';
import { printable } from '../report/printable.js';
import { isSame, renderConfigDiff, SAME_CONFIG } from '../report/sections/config.js';
import { connectedPhrase, interfaceLines, interfaceText } from '../report/sections/modules.js';
import { loadSettings } from '../settings/load.js';
import { withConnected } from '../versions/connected.js';
import { findCheckoutRoot } from './checkout-root.js';
import { mergeBase } from './merge-base.js';
import { sensitiveOffline } from './sensitive.js';

export interface DiffFlags {
  base?: string;
  format: 'text' | 'json' | 'markdown';
}

const SIGNS = { added: '+', removed: '-', changed: '~', unknown: '?' };
const MODULE_CHANGES = {
  added: 'is new',
  removed: 'is removed',
  changed: 'changes its interface',
  edited: 'changes its files, and keeps its interface',
  unknown: 'cannot be read',
};

type ShownModule = Pick<ModuleChange, 'module' | 'interface' | 'connected'> & { change: keyof typeof MODULE_CHANGES };

export async function diff(dir: string, { base, format }: DiffFlags): Promise<void> {
  const root = findCheckoutRoot(dir);
  const { sha, repo: old } = await mergeBase(root, base);
  const [before, after, settings] = await Promise.all([readRoot(old), readRoot(root.repo), loadSettings(root.repo)]);
  const interfaces = await Promise.all([interfacesIn(old), interfacesIn(root.repo)]);
  const modules = createRedactor({ patterns: settings.redact }).data(
    diffModules(...interfaces).map((change) => withConnected(change, after.config)),
  );
  const changes = diffConfig(
    before.config,
    after.config,
    await sensitiveOffline([old, root.repo], interfaces),
    settings.redact,
  );
  if (changes.unreadable.length > 0 || modules.some(({ change }) => change === 'unknown'))
    process.exitCode = EXIT.findings;

  const shown = [...modules, ...editedModules(before, after, modules)];
  if (format === 'json') process.stdout.write(`${JSON.stringify({ base: sha, ...changes, modules }, undefined, 2)}\n`);
  else if (format === 'markdown')
    process.stdout.write(`${blocks(renderConfigDiff(changes).trimEnd(), modulesMarkdown(shown))}\n`);
  else {
    const paragraphs = [...configText(changes), ...shown.map(moduleText)];
    process.stdout.write(`${blocks(...paragraphs.map((lines) => lines.map(printable).join('\n')))}\n`);
  }
}

/** The modules whose package changes, besides those that are `named` already. */
function editedModules(before: Commit, after: Commit, named: ModuleChange[]): ShownModule[] {
  return [...after.contents]
    .filter(([module, content]) => !sameContent(before.contents.get(module), content))
    .filter(([module]) => !named.some((other) => other.module === module))
    .map(([module]) => ({ module, change: 'edited', interface: [] }));
}

function configText(changes: ConfigDiff): string[][] {
  if (isSame(changes)) return [[SAME_CONFIG]];
  return [
    ...shownGroups(changes, String).map((group) => [group.heading, ...group.blocks.flatMap(blockText)]),
    changes.hidden.map(
      ({ scope, block, path, file }) =>
        `The change to ${path} of ${block} does not reach ${scopePhrase(scope, String)}: ${file} overrides it.`,
    ),
    [...groupedBy(changes.edges, ({ to }) => to)].map(
      ([to, edges]) =>
        `${to} is used by ${listPhrase(
          edges.map(({ from }) => from),
          10,
        )}.`,
    ),
    changes.unreadable.map(
      (file) => `Unknown: ${file} cannot be read on one side. \`nullstone-gitops lint\` names the cause.`,
    ),
  ];
}

function blockText({ block, change, fields }: BlockChange): string[] {
  const fieldText = (field: FieldChange): string[] => {
    const { path, before, after, note } = field;
    const major = changesMajorVersion(field) ? ` (${MAJOR_VERSION})` : '';
    const sign = SIGNS[before === undefined ? 'added' : after === undefined ? 'removed' : 'changed'];
    const values = [before, after].flatMap((value) => (value === undefined ? [] : [value || '""']));
    return [`    ${sign} ${path}: ${values.join(' -> ')}${major}`, ...(note ? [`      ${note}`] : [])];
  };
  return [`  ${SIGNS[change]} ${block}${change === 'changed' ? '' : ` (${change})`}`, ...fields.flatMap(fieldText)];
}

function moduleText({ module, change, interface: changes, connected }: ShownModule): string[] {
  const lines = changes
    .map(interfaceText)
    .concat(connected ? connectedPhrase(connected, String) : [])
    .map((line) => `  ${line}`);
  return [`Module ${module} ${MODULE_CHANGES[change]}${lines.length > 0 ? ':' : '.'}`, ...lines];
}

function modulesMarkdown(modules: ShownModule[]): string {
  const items = modules.flatMap((shown) => {
    const [parent, lines] = [`${code(shown.module)} ${MODULE_CHANGES[shown.change]}`, interfaceLines(shown)];
    return lines.length > 0 ? lines.map((line) => ({ parent, line })) : [{ parent }];
  });
  return items.length > 0 ? `#### Modules\n\n${nested(items)}` : '';
}
