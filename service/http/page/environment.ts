import type { HistoryEntry } from '../../jobs/ledger.js';
import { markup, Markup, type Content } from '../markup.js';
import type { Environment } from '../status.js';
import { commit, link, pullRequest, sentence, state, time, type Tone } from './parts.js';

const SHOWN_ENTRIES = 5;

const STATES: Record<HistoryEntry['status'], [string, Tone]> = {
  synced: ['delivered', 'good'],
  published: ['waits for a command', 'waits'],
  'needs-approval': ['needs approval', 'waits'],
  held: ['held', 'waits'],
  superseded: ['superseded', 'quiet'],
  failed: ['failed', 'bad'],
};

/** One target: the commit that it has, what waits, and its last deliveries. */
export function environmentCard(home: string, environment: Environment): Markup {
  const { branch, stack, env, last, head, history } = environment;
  const behind = last?.status === 'synced' && head !== undefined && head !== last.sha;
  const shown: [string, Tone] = behind ? ['behind', 'waits'] : lastState(environment);
  const versions = Object.entries(last?.versions ?? {}).map((pin) => markup`<li><code>${pin.join(' ')}</code></li>`);
  const deliveries = history.filter(({ status }) => status !== 'published').slice(0, SHOWN_ENTRIES);
  const waiting = behind ? [markup`<li>${branch} is at ${commit(home, head)}.</li>`] : waitingIn(home, environment);
  const unapplied = last?.status === 'needs-approval' && last.sha === last.attempted && ', synced but not yet applied';
  const present = last?.sha ? [commit(home, last.sha), unapplied] : 'None from here yet.';
  return markup`<article aria-label="${stack}/${env}">
    <header><h3>${env}</h3>${state(isFrozen(environment) && last?.status !== 'failed' ? ['frozen', 'cold'] : shown)}</header>
    <p class="quiet">stack ${stack}, from ${branch}</p>
    ${list('Commit', [markup`<li>${present}</li>`, ...versions])}
    ${list('Frozen', freezesOf(environment))}
    ${list('Waiting', waiting)}
    ${list(
      'History',
      deliveries.map((entry) => historyLine(home, entry)),
    )}
  </article>`;
}

function lastState({ last, history: [newest] }: Environment): [string, Tone] {
  if (!last) return ['no delivery yet', 'quiet'];
  const stop = last.status === 'needs-approval' && newest?.sha === last.attempted && newest.stop;
  return stop ? [stop, 'waits'] : STATES[last.status];
}

const isFrozen = ({ frozen, frozenUntil }: Environment): boolean => frozen !== undefined || frozenUntil !== undefined;

function freezesOf({ frozen, frozenUntil }: Environment): Markup[] {
  const lines = [
    frozen && markup`<li>${time(frozen.at)}By ${frozen.by}${frozen.reason && `: ${frozen.reason}`}</li>`,
    frozenUntil !== undefined && markup`<li>By a window in the settings, until ${time(frozenUntil)}</li>`,
  ];
  return lines.filter((line) => line instanceof Markup);
}

function waitingIn(home: string, environment: Environment): Markup[] {
  const { env, last, history } = environment;
  const [newest] = history;
  if (!last || last.status === 'synced') return [];
  const { reason, stop, open = [], pullRequests = [] } = newest?.sha === last.attempted ? newest : {};
  const comment = isFrozen(environment) ? 'After the freeze, comment' : 'Comment';
  const asked = markup` is published. ${comment} <code>/nullstone apply ${env}</code> on its pull request to apply it.`;
  const why = last.status === 'published' ? asked : reason && open.length === 0 && [' ', sentence(reason)];
  return [
    markup`<li>${commit(home, last.attempted)}${pulls(home, pullRequests)}${why}</li>`,
    ...open.map(({ block, status, url, reason: cause }) => {
      const standing = stop && status === 'needs-approval' ? 'not applied' : status.replace('-', ' ');
      return markup`<li>${link(url, block)}: ${standing}. ${sentence(cause ?? '')}</li>`;
    }),
  ];
}

function historyLine(home: string, { sha, pullRequests, status, stop, url, by, at }: HistoryEntry): Markup {
  // An entry says how a delivery ended then. The run may have been approved since.
  const ended: [string, Tone] = status === 'needs-approval' ? [stop ?? 'left to approve', 'quiet'] : STATES[status];
  return markup`<li>${time(at)}${commit(home, sha)}${pulls(home, pullRequests)} ${link(url, state(ended))}${by && ` by ${by}`}</li>`;
}

const pulls = (home: string, numbers: number[]): Content => numbers.map((number) => [' ', pullRequest(home, number)]);

const list = (title: string, items: Markup[]): Content =>
  items.length > 0 && markup`<h4>${title}</h4><ul>${items}</ul>`;
