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
  const shown: [string, Tone] = !last
    ? ['no delivery yet', 'quiet']
    : behind
      ? ['behind', 'waits']
      : STATES[last.status];
  const isFrozen = environment.frozen !== undefined || environment.frozenUntil !== undefined;
  const versions = Object.entries(last?.versions ?? {}).map((pin) => markup`<li><code>${pin.join(' ')}</code></li>`);
  const deliveries = history.filter(({ status }) => status !== 'published').slice(0, SHOWN_ENTRIES);
  const waiting = behind ? [markup`<li>${branch} is at ${commit(home, head)}.</li>`] : waitingIn(home, environment);
  const unapplied = last?.status === 'needs-approval' && last.sha === last.attempted && ', synced but not yet applied';
  const present = last?.sha ? [commit(home, last.sha), unapplied] : 'None from here yet.';
  return markup`<article aria-label="${stack}/${env}">
    <header><h3>${env}</h3>${state(isFrozen && last?.status !== 'failed' ? ['frozen', 'cold'] : shown)}</header>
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

function freezesOf({ frozen, frozenUntil }: Environment): Markup[] {
  const lines = [
    frozen && markup`<li>${time(frozen.at)}By ${frozen.by}${frozen.reason && `: ${frozen.reason}`}</li>`,
    frozenUntil !== undefined && markup`<li>By a window in the settings, until ${time(frozenUntil)}</li>`,
  ];
  return lines.filter((line) => line instanceof Markup);
}

function waitingIn(home: string, { env, last, history: [newest] }: Environment): Markup[] {
  if (!last || last.status === 'synced') return [];
  const { reason, open = [], pullRequests = [] } = newest?.sha === last.attempted ? newest : {};
  const asked = markup` is published. Comment <code>/nullstone apply ${env}</code> on its pull request to apply it.`;
  const why = last.status === 'published' ? asked : reason && open.length === 0 && [' ', sentence(reason)];
  return [
    markup`<li>${commit(home, last.attempted)}${pulls(home, pullRequests)}${why}</li>`,
    ...open.map(({ block, status, url, reason: cause }) => {
      return markup`<li>${link(url, block)}: ${status.replace('-', ' ')}. ${sentence(cause ?? '')}</li>`;
    }),
  ];
}

function historyLine(home: string, { sha, pullRequests, status, url, by, at }: HistoryEntry): Markup {
  // An entry says how a delivery ended then. The run may have been approved since.
  const ended: [string, Tone] = status === 'needs-approval' ? ['left to approve', 'quiet'] : STATES[status];
  return markup`<li>${time(at)}${commit(home, sha)}${pulls(home, pullRequests)} ${link(url, state(ended))}${by && ` by ${by}`}</li>`;
}

const pulls = (home: string, numbers: number[]): Content => numbers.map((number) => [' ', pullRequest(home, number)]);

const list = (title: string, items: Markup[]): Content =>
  items.length > 0 && markup`<h4>${title}</h4><ul>${items}</ul>`;
