// Wording that the comment and the terminal share. All of it is plain text.
import type { FieldChange, Scope } from '../config/change.js';
import type { PlanSummary, ResourceChange } from '../plan/summary.js';

export const number = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

export const counted = (count: number, noun: string): string => `${number(count)} ${noun}${count === 1 ? '' : 's'}`;

export const capitalized = (sentence: string): string => sentence.charAt(0).toUpperCase() + sentence.slice(1);

/** `a`, `a and b`, `a, b and c`, or the first `most` and how many more. */
export function listPhrase(names: string[], most = Infinity): string {
  const shown = names.length > most ? [...names.slice(0, most), `${number(names.length - most)} more`] : names;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export const pullRequestsPhrase = (numbers: number[]): string =>
  listPhrase(
    numbers.map((pull) => `#${pull}`),
    20,
  );

export function countsPhrase({ add, change, destroy }: Pick<PlanSummary, 'add' | 'change' | 'destroy'>): string {
  const show = (count: number | null): string => (count === null ? '?' : number(count));
  return `${show(add)} to add, ${show(change)} to change, ${show(destroy)} to destroy`;
}

/** What a plan does that its three counts do not show, such as `1 move` and `2 outputs`. */
export function otherEffects(summary: PlanSummary): string[] {
  const count = (test: (change: ResourceChange) => unknown): number => summary.resources.filter(test).length;
  const effects: [number, string][] = [
    [count((change) => change.imported ?? change.action === 'import'), 'import'],
    [count((change) => change.movedFrom ?? change.action === 'move'), 'move'],
    [count((change) => change.action === 'forget'), 'forgotten resource'],
    [summary.outputs?.length ?? 0, 'output'],
    [summary.invoke ?? 0, 'invoked action'],
    [summary.deferred?.length ?? 0, 'deferred resource'],
    [summary.drift?.length ?? 0, 'outside change'],
  ];
  return effects.filter(([total]) => total > 0).map(([total, noun]) => counted(total, noun));
}

export const actionWord = ({ action }: ResourceChange): string => (action === 'delete' ? 'destroy' : action);

/** What to know about a change besides its action. `show` marks up the parts that come from the plan. */
export function remarksOn(
  change: ResourceChange,
  show: { name(s: string): string; text(s: string): string },
): string[] {
  return [
    change.deposed && 'deposed object',
    change.reason && show.text(change.reason),
    change.forcedBy?.length &&
      `forced by ${listPhrase(
        change.forcedBy.map((path) => show.name(path)),
        5,
      )}`,
    change.keepsOld && 'the old object is kept',
    change.movedFrom && `moved from ${show.name(change.movedFrom)}`,
    change.imported && change.action !== 'import' && 'imported',
  ].filter((remark) => typeof remark === 'string' && remark !== '') as string[];
}

/** `name` marks up a stack's or an environment's name. */
export function scopePhrase({ stack, env }: Scope, name: (s: string) => string): string {
  if (env !== undefined) return name(stack === undefined ? env : `${stack}/${env}`);
  return `environments${stack === undefined ? '' : ` of ${name(stack)}`} without overrides`;
}

export const MAJOR_VERSION = 'major version change';

/** Whether a block or a capability moves from one major version of a module to another, up or down. */
export function changesMajorVersion({ path, before = '', after = '' }: FieldChange): boolean {
  const [old, now] = [before, after].map((version) => /^"?v?(\d+)\./.exec(version)?.[1]);
  const isVersion = /^(capabilities\.(?!.*\.vars\.).+\.)?module_version$/.test(path);
  return isVersion && old !== undefined && now !== undefined && old !== now;
}

export const HOW_TO_KEEP_SECRETS =
  "To keep a secret, store its value in your cloud's secret manager. If the variable remains, set it to `{{ secret(<ref>) }}` in the config, where <ref> is that secret's ARN or resource name. The value that Nullstone holds is deleted even then, so it is still named.";
