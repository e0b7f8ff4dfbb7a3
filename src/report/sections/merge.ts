// What merging a pull request does: to our own settings, and to each target.
import { fixed, list, RANK, type Section } from '../budget.js';
import { code, prose } from '../escape.js';
import { listPhrase, pullRequestsPhrase } from '../phrases.js';
import type { MergeEffect, ReviewResult } from '../results.js';
import { table, valueCell } from '../table.js';

export const SETTINGS_IGNORED =
  "Only the default branch's settings count, so these changes have no effect on this branch. Merge them into the default branch.";

export function settingsSections({ settings }: ReviewResult): Section[] {
  const items = (settings?.changes ?? []).map(({ path, before, after, note }) => [
    code(path) + (note ? ` · ${prose(note)}` : ''),
    valueCell(before),
    valueCell(after),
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

/** The name by which a comment command finds a target. */
function shortName({ stack, env }: MergeEffect, all: MergeEffect[]): string {
  return all.filter((other) => other.env === env).length > 1 ? `${stack}/${env}` : env;
}

/** A sentence for each thing that merging does. `name` marks up a target's name. */
export function mergeSentences({ targets = [], workspaces }: ReviewResult, name: (text: string) => string): string[] {
  const label = (target: MergeEffect): string => name(shortName(target, targets));
  const sentence = (test: (target: MergeEffect) => unknown, say: (names: string) => string): string[] => {
    const names = targets.filter(test).map(label);
    return names.length > 0 ? [say(listPhrase(names, 10))] : [];
  };
  const delivering = (target: MergeEffect): boolean => target.workspaces > 0 && target.onMerge !== 'nothing';
  const stopped = (target: MergeEffect): boolean =>
    delivering(target) &&
    workspaces.some(
      ({ stack, env, violations }) => stack === target.stack && env === target.env && violations.length > 0,
    );
  const changing = (onMerge: MergeEffect['onMerge']) => (target: MergeEffect) =>
    target.workspaces > 0 && target.onMerge === onMerge && !stopped(target);
  const [asked, ...alsoAsked] = targets.filter(changing('nothing'));
  const command =
    asked && alsoAsked.length === 0
      ? code(`/nullstone apply ${shortName(asked, targets)}`)
      : '`/nullstone apply <env>` for each';
  return [
    ...sentence(changing('applies'), (names) => `Merging applies this to ${names}.`),
    ...sentence(changing('waits'), (names) => `Merging starts runs in ${names} that wait for approval.`),
    ...sentence(stopped, (names) => `Merging delivers to ${names} only the plans that the policy allows.`),
    ...sentence(changing('nothing'), (names) => `Merging does nothing yet in ${names}: comment ${command} afterwards.`),
    ...sentence(
      (target) => target.workspaces === 0,
      (names) => `Merging starts no run in ${names}.`,
    ),
    ...sentence(
      (target) => delivering(target) && target.frozen,
      (names) => `In ${names}, that waits until a freeze ends.`,
    ),
    ...sentence(
      (target) => delivering(target) && target.conditional,
      (names) => `In ${names}, that waits until the requirements are met.`,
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
export function mergeLine(review: ReviewResult): string {
  const { targets = [], status, merged } = review;
  const sentences = merged ? targets.map(applySentence) : mergeSentences(review, code);
  const [first, ...others] = status === 'reviewed' ? sentences : [];
  return first ? [`**${first}**`, ...others].join(' ') : '';
}
