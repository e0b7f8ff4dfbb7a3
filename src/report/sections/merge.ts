// What merging a pull request does: to our own settings, and to each target.
import { clip } from '../../plan/excerpt.js';
import { bullets, fixed, list, RANK, type Section } from '../budget.js';
import { code, prose } from '../escape.js';
import { listPhrase, pullRequestsPhrase } from '../phrases.js';
import type { MergeEffect, ReviewResult, WorkspaceResult } from '../results.js';
import { nameOf } from '../standing.js';
import { ABSENT, table } from '../table.js';

export const SETTINGS_IGNORED =
  "Only the default branch's settings count, so these changes have no effect on this branch. Merge them into the default branch.";

export function settingsSections({ settings }: ReviewResult): Section[] {
  const value = (text: string | undefined): string => (text === undefined ? ABSENT : code(clip(text, 200)));
  const items = (settings?.changes ?? []).map(({ path, before, after, note }) => [
    code(path) + (note ? ` · ${prose(note)}` : ''),
    value(before),
    value(after),
  ]);
  return [
    list({
      rank: RANK.problems,
      title: 'Settings changes',
      noun: 'settings change',
      items,
      show: (some) => table(['Setting', 'Before', 'After'], some),
    }),
    fixed(RANK.problems, settings?.ignored ? `> ⚠️ ${SETTINGS_IGNORED}` : ''),
  ];
}

/** A sentence for each thing that merging does. `name` marks up a target's name. */
export function mergeSentences(targets: MergeEffect[], name: (text: string) => string): string[] {
  const label = ({ stack, env }: MergeEffect): string =>
    name(targets.filter((other) => other.env === env).length > 1 ? `${stack}/${env}` : env);
  const sentence = (test: (target: MergeEffect) => boolean, say: (names: string) => string): string[] => {
    const names = targets.filter(test).map(label);
    return names.length > 0 ? [say(listPhrase(names, 10))] : [];
  };
  const changing = (onMerge: MergeEffect['onMerge']) => (target: MergeEffect) =>
    target.workspaces > 0 && target.onMerge === onMerge;
  return [
    ...sentence(changing('applies'), (names) => `Merging applies this to ${names}.`),
    ...sentence(changing('waits'), (names) => `Merging starts runs in ${names} that wait for approval.`),
    ...sentence(
      changing('nothing'),
      (names) => `Merging does nothing yet in ${names}: comment \`/nullstone apply\` with its name afterwards.`,
    ),
    ...sentence(
      ({ workspaces }) => workspaces === 0,
      (names) => `Merging starts no run in ${names}.`,
    ),
    ...sentence(
      ({ frozen }) => frozen === true,
      (names) => `In ${names}, that waits until a freeze ends.`,
    ),
    ...targets.flatMap((target) =>
      target.pullRequests?.length
        ? `It also delivers ${pullRequestsPhrase(target.pullRequests)} to ${label(target)}.`
        : [],
    ),
  ];
}

function applySentence({ env, pullRequests = [] }: MergeEffect): string {
  const carried = pullRequests.length > 0 ? pullRequestsPhrase(pullRequests) : 'this commit';
  return `${code(`/nullstone apply ${env}`)} would deliver ${carried}.`;
}

/** The line under the verdict. Empty where the review did not get as far as its targets. */
export function mergeLine({ targets = [], status, merged }: ReviewResult): string {
  const sentences = merged ? targets.map(applySentence) : mergeSentences(targets, code);
  const [first, ...others] = status === 'reviewed' ? sentences : [];
  return first ? [`**${first}**`, ...others].join(' ') : '';
}

/** Why the merge changes each workspace. Those with the same causes share a line. */
export function causesSection(workspaces: WorkspaceResult[]): Section {
  const names = new Map<string, string[]>();
  for (const workspace of workspaces.filter(({ causes }) => causes?.length)) {
    const causes = workspace.causes?.join(' ') ?? '';
    names
      .set(causes, names.get(causes) ?? [])
      .get(causes)
      ?.push(code(nameOf(workspace)));
  }
  const items = [...names].map(([causes, named]) => `${listPhrase(named, 5)}: ${prose(causes)}`);
  return list({ rank: RANK.counts, title: 'What changes', noun: 'cause', items, show: bullets });
}
