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

/** A sentence for each thing that merging does. `name` marks up a target's name, and `say` a condition's message. */
export function mergeSentences(
  { targets = [], workspaces: rows }: ReviewResult,
  name: (text: string) => string,
  say = (text: string): string => text,
): string[] {
  const label = (target: MergeEffect): string => name(shortName(target, targets));
  const sentence = (test: (target: MergeEffect) => unknown, say: (names: string) => string): string[] => {
    const names = targets.filter(test).map(label);
    return names.length > 0 ? [say(listPhrase(names, 10))] : [];
  };
  const whyStopped = ({ conditions, refused, workspaces }: MergeEffect): string =>
    refused || workspaces > 0 ? conditions.map(({ message }) => message).join(' ') : '';
  const changing = (onMerge: MergeEffect['onMerge']) => (target: MergeEffect) =>
    target.workspaces > 0 && target.onMerge === onMerge && !whyStopped(target);
  const stops = new Map(
    targets.filter(whyStopped).map((target) => [`${target.refused} ${whyStopped(target)}`, target]),
  );
  const [asked, ...alsoAsked] = targets.filter(changing('nothing'));
  const command =
    asked && alsoAsked.length === 0
      ? code(`/nullstone apply ${shortName(asked, targets)}`)
      : '`/nullstone apply <env>` for each';
  const losses = targets.flatMap((target) => {
    const own = rows.filter(({ stack, env }) => stack === target.stack && env === target.env);
    const secrets = [...new Set(own.flatMap(({ lostSecrets = [] }) => lostSecrets))].map((secret) => name(secret));
    const subject = target.onMerge === 'nothing' ? 'Applying it' : 'Merging';
    return secrets.length > 0 ? `${subject} deletes ${listPhrase(secrets, 5)} in ${label(target)}.` : [];
  });
  return [
    ...losses,
    ...sentence(changing('applies'), (names) => `Merging applies this to ${names}.`),
    ...sentence(changing('waits'), (names) => `Merging starts runs in ${names} that wait for approval.`),
    ...[...stops.values()].flatMap((stop) => [
      ...sentence(
        (target) => target.refused === stop.refused && whyStopped(target) === whyStopped(stop),
        (names) =>
          stop.refused
            ? `As things stand, the merge's delivery stops in ${names}.`
            : `In ${names}, the merge's delivery waits.`,
      ),
      say(whyStopped(stop)),
    ]),
    ...sentence(changing('nothing'), (names) => `Merging does nothing yet in ${names}: comment ${command} afterwards.`),
    ...sentence(
      (target) => target.workspaces === 0 && !whyStopped(target),
      (names) => `Merging starts no run in ${names}.`,
    ),
    ...targets.flatMap((target) =>
      target.launches ? `The delivery launches ${listPhrase(target.launches.map(name), 10)} in ${label(target)}.` : [],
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
  const sentences = merged ? targets.map(applySentence) : mergeSentences(review, code, prose);
  const [first, ...others] = status === 'reviewed' ? sentences : [];
  return first ? [`**${first}**`, ...others].join(' ') : '';
}
