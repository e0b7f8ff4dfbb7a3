import { listPhrase } from '../report/phrases.js';
import type { Survey } from './survey.js';
import { lines, scalar } from './yaml-text.js';

export interface Choices {
  org?: string;
  stack?: string;
  envs?: string[];
  branch: string;
  planWith?: string;
}

export interface FirstSettings {
  text: string;
  /** What is left to fill in. */
  todo: string[];
  /** What was chosen for the user, where that may have left something out. */
  notes: string[];
}

/** Settings under which nothing is applied without a person. */
export function firstSettings(found: Survey, choices: Choices): FirstSettings {
  const org = choices.org ?? found.org;
  const places = foldersFor(found, choices.stack).flatMap(
    ({ stack = choices.stack, envs }): { stack?: string; env?: string }[] => {
      const all = choices.envs ?? envs.toSorted((a, b) => stage(a) - stage(b));
      return all.length > 0 ? [...new Set(all)].map((env) => ({ stack, env })) : [{ stack }];
    },
  );
  const isKnown = ({ stack, env }: (typeof places)[number]): boolean => Boolean(stack && env);
  const known = places.filter(isKnown);
  // An environment that uses only the base file leaves no trace in the repository.
  const guessed = !choices.envs && known.length > 0;
  const targets = places.flatMap((place) => {
    const { stack = 'my-stack', env = 'dev' } = place;
    const rows = [
      `  - branch: ${scalar(choices.branch)}`,
      `    stack: ${scalar(stack)}`,
      `    env: ${scalar(env)}`,
      stage(env) === PRODUCTION
        ? '    on_merge: publish # delivered by a /nullstone apply comment on the merged pull request'
        : '    on_merge: plan # runs wait for approval in Nullstone; "apply" approves them',
      '    require:',
      '      reviewed_plan: destroys # a destroy is applied from GitHub only once a comment has shown it',
      ...(stage(env) === PRODUCTION || place === places.at(-1)
        ? moreRequirements(places[places.indexOf(place) - 1]?.env)
        : []),
    ];
    // A guessed name could be a real stack, which a merge would then sync.
    return isKnown(place) ? rows : rows.map((row) => `# ${row}`);
  });
  return {
    text: lines(
      '# Read from the default branch, so a pull request cannot change its own rules.',
      org ? `org: ${scalar(org)}` : '# org: my-org',
      choices.planWith && `plan_with: ${choices.planWith}`,
      known.length > 0 ? 'targets:' : '# targets:',
      ...targets,
      '',
    ),
    todo: [
      ...(org ? [] : ['name your Nullstone organization under "org"']),
      ...(places.every(isKnown) ? [] : ['complete the targets that are commented out']),
      ...(guessed ? ['add a target for each other environment that a merge should reach'] : []),
    ],
    notes: guessed
      ? [
          `Without --env, only the environments that have an override file became targets: ${listPhrase(known.map(({ stack, env }) => `${stack}/${env}`))}.`,
        ]
      : [],
  };
}

/** The config folders to make targets from. If `wanted` has none of its own, it is taken as the top folder's stack. */
function foldersFor({ stacks }: Survey, wanted: string | undefined): Survey['stacks'] {
  const own = stacks.filter(({ stack }) => wanted !== undefined && stack === wanted);
  if (own.length > 0) return own;
  const isServed = wanted === undefined ? stacks.length > 0 : stacks.some(({ stack }) => stack === undefined);
  return isServed ? stacks : [{ envs: [] }];
}

function moreRequirements(earlier: string | undefined): string[] {
  return [
    '      # appliers: [my-login] # who may apply, launch, destroy, roll back, unfreeze or override',
    '      # approvals: 1 # on every pull request that a delivery carries',
    '      # approvers: [my-login] # whose approvals count',
    '      # After adding any of the following, run init again for the workflow that goes on when a wait is over.',
    '      # checks: [integration] # must have passed on the commit',
    ...(earlier ? [`      # after: { env: ${scalar(earlier)}, soak: 30m }`] : []),
    '    # freeze:',
    '    #   - { from: "Fri 16:00", to: "Mon 08:00", zone: UTC }',
  ];
}

const PRODUCTION = 2;

/** Targets are delivered in order, and a failure stops the later ones. */
function stage(env: string): number {
  if (/(^|[-_])(?<!(pre|non)[-_])(prod|production|prd|live)\d*($|[-_])/i.test(env)) return PRODUCTION;
  return /^dev/i.test(env) ? 0 : 1;
}
