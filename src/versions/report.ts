import { groupedBy } from '../grouped.js';
import type { Changes, Losses, ModuleInUse, OutdatedModule, VersionChange } from './outdated.js';
import { blocks, bullets, fit, fixed, folded, list, mostThatFit, RANK, type Section } from '../report/budget.js';
import { columns } from '../report/columns.js';
import { code, fenced, text } from '../report/escape.js';
import { counted, listPhrase } from '../report/phrases.js';
import { printable } from '../report/printable.js';
import { interfaceLine, interfaceText } from '../report/sections/modules.js';
import { table } from '../report/table.js';

type Mark = (name: string) => string;

/** GitHub's limit for the text of a pull request. */
const MOST_BYTES = 65_000;
const TOOLS = new Map(Object.entries({ terraform: 'Terraform', opentofu: 'OpenTofu' }));
const HEAD = ['Environment', 'Blocks', 'Runs', 'Config'];

export function outdatedText(modules: OutdatedModule[]): string {
  const paragraphs = modules.map((module) => {
    const details = [
      ...columns(
        rowsOf(module, String).map(([env, names, runs, pin]) => [env!, names!, `runs ${runs}`, `config: ${pin}`]),
      ),
      ...module.uses.flatMap((use) => lossSentence(use, String) ?? []),
      ...goalsOf(module).flatMap((goal) => [
        ...goal.upgrades.flatMap((upgrade) => [
          upgradeSentence(upgrade, goal.to, String),
          ...(upgrade.interface ?? []).map((change) => `  ${interfaceText(change)}`),
        ]),
        ...(goal.changelog
          ? ['Changelog:', ...goal.changelog.split('\n').map((line) => `  | ${line}`)]
          : [noChangelog(goal)]),
      ]),
    ];
    return [heading(module, String), ...details.map((line) => `  ${line}`.trimEnd())].map(printable).join('\n');
  });
  return blocks(...paragraphs, summary(modules));
}

/** When space runs out, the changelogs give way first, and what would be deleted last. */
export function outdatedMarkdown(modules: OutdatedModule[]): string {
  const sections = modules.flatMap((module): Section[] => [
    { ...fixed(RANK.problems, `### ${heading(module, code)}`), reserve: 400 },
    list({
      rank: RANK.problems,
      items: module.uses.flatMap((use) => lossSentence(use, code) ?? []),
      noun: 'workspace that loses a value',
      show: (lines) => bullets(lines.map((line) => `⚠️ ${line}`)),
    }),
    list({ rank: RANK.context, items: rowsOf(module, code), noun: 'row', show: (rows) => table(HEAD, rows) }),
    ...goalsOf(module).flatMap((goal) => [
      ...goal.upgrades.flatMap((upgrade) => [
        fixed(RANK.counts, upgradeSentence(upgrade, goal.to, code)),
        list({
          rank: RANK.context,
          items: (upgrade.interface ?? []).map(interfaceLine),
          noun: 'change',
          show: bullets,
        }),
      ]),
      goal.changelog ? changelogSection(goal.changelog) : fixed(RANK.plans, noChangelog(goal)),
    ]),
  ]);
  return fit([...sections, fixed(RANK.problems, modules.length === 1 ? '' : summary(modules))], MOST_BYTES);
}

/** The versions that something is behind. Where `latest` is not the newest release, `to` tells them apart. */
function goalsOf(module: OutdatedModule): (Changes & { to?: string })[] {
  const { latest, newest } = module;
  const goals = latest
    ? [
        { ...latest, to: latest.version },
        { ...module, to: newest },
      ]
    : [module];
  return goals.filter(({ upgrades }) => upgrades.length > 0);
}

/** In a code block, a changelog can neither format the page nor mention anyone. */
function changelogSection(changelog: string): Section {
  const lines = changelog.split('\n');
  const first = (count: number): string =>
    blocks(
      count > 0 && folded('Changelog', fenced(lines.slice(0, count).join('\n')), true),
      count < lines.length && `_Left out for size: ${counted(lines.length - count, 'line')} of the changelog._`,
    );
  return { rank: RANK.plans, render: (room) => first(mostThatFit(lines.length, room, first)) };
}

function noChangelog({ packageUnread }: Changes): string {
  return packageUnread
    ? 'Its package could not be read, so its changelog is unknown.'
    : 'Its package has no changelog entry for these versions.';
}

function heading({ module, newest, latest, outdated, problem }: OutdatedModule, mark: Mark): string {
  if (problem) return `${mark(module)} is unknown. ${mark === code ? text(problem) : problem}`;
  if (latest) {
    const release = newest ? `Its newest release is ${mark(newest)}` : 'It has no release';
    return `${mark(module)} has ${mark(latest.version)} as its ${mark('latest')}, which each run without a pin takes. ${release}`;
  }
  if (!newest) return `${mark(module)} has no release`;
  return `${mark(module)} ${outdated ? 'has a newer release,' : 'is up to date at'} ${mark(newest)}`;
}

function summary(modules: OutdatedModule[]): string {
  if (modules.length === 0) return 'The config uses no registry module.';
  const unknown = modules.filter(({ problem }) => problem).length;
  const behind = modules.filter(({ outdated }) => outdated).length;
  return `Outdated: ${behind} of ${counted(modules.length, 'module')}.${unknown > 0 ? ` Unknown: ${unknown}.` : ''}`;
}

/** The blocks of an environment that stand alike share a row. */
function rowsOf({ uses }: OutdatedModule, mark: Mark): string[][] {
  const alike = groupedBy(uses, ({ stack, env, runs, pin }) => JSON.stringify([stack, env, runs, pin]));
  return [...alike.values()].map((same) => {
    const [{ stack, env, runs, pin = 'latest' }] = same;
    const names = same.map(({ block }) => mark(block));
    return [mark(`${stack}/${env}`), listPhrase(names, 5), runs ? mark(runs) : 'nothing', mark(pin)];
  });
}

function upgradeSentence(
  { from, interface: changes, breaking, tool }: VersionChange,
  to: string | undefined,
  mark: Mark,
): string {
  if (!changes) return `The registry has no ${mark(from)}, so what changes from there is unknown.`;
  const name = (toolName: string): string => TOOLS.get(toolName) ?? mark(toolName);
  const moves = tool ? `it changes from ${name(tool.from)} to ${name(tool.to)}, and ` : '';
  const effect = breaking
    ? 'breaks its interface:'
    : changes.length > 0
      ? 'changes its interface:'
      : 'keeps its interface.';
  return `From ${mark(from)}${to ? ` to ${mark(to)}` : ''}, ${moves}it ${effect}`;
}

export function lossSentence(
  {
    stack,
    env,
    block,
    takes,
    deletes,
    deletesSecrets,
  }: Pick<ModuleInUse, 'stack' | 'env' | 'block' | 'takes'> & Losses,
  mark: Mark,
): string | undefined {
  if (deletes.length === 0) return undefined;
  const named = deletes.map((value) => {
    const [, kind, name = ''] = /^(\w+) (.*)/s.exec(value) ?? [];
    return `${deletesSecrets.includes(value) ? 'secret' : kind} ${mark(name)}`;
  });
  const advice =
    deletesSecrets.length > 0 ? ' A secret cannot be read back, so make sure that you have it elsewhere.' : '';
  const cause = takes ? `the next run takes ${mark(takes)}, which` : 'the new version';
  return `In ${mark(`${stack}/${env}`)}, ${cause} deletes what ${mark(block)} has stored for ${listPhrase(named)}.${advice}`;
}
