import { expect } from '@jest/globals';
import { commentCommand } from '../../src/flows/comment-command.js';
import { deliver } from '../../src/flows/deliver/deliver.js';
import { localJournal, localLock } from '../../src/flows/local-state.js';
import { review } from '../../src/flows/review/review.js';
import { skippedGate } from '../../src/gate/skipped.js';
import { createGitHub } from '../../src/github/client.js';
import { createNetwork } from '../../src/network.js';
import { createNullstone } from '../../src/nullstone/client.js';
import { EXAMPLE, type World } from '../support/world.js';

export const SETTINGS = '.github/nullstone-gitops.yml';
export const CONFIG = '.nullstone/config.yml';

/** The example's settings with more lines. */
export const settingsWith = (lines: string) => ({ [SETTINGS]: `${EXAMPLE[SETTINGS]}${lines}\n` });

/** Settings whose targets are these environments of `primary`, each with its `on_merge`. */
export function targets(modes: Record<string, string>, lines = '') {
  const list = Object.entries(modes).map(([env, mode]) => ({ branch: 'main', stack: 'primary', env, on_merge: mode }));
  return { [SETTINGS]: `org: acme\ntargets: ${JSON.stringify(list)}\n${lines}\n` };
}

export const buildOf = (sha: string) => expect.stringMatching(new RegExp(`^0\\.0\\.0-${sha.slice(0, 7)}`));

/**
 * The flows as one front runs them. Each call is a separate Action run, with a journal and locks of its own; keep
 * one and call it many times to play the service.
 */
export function front(world: World, overrides = {}) {
  const { nullstone, repo } = world;
  const network = createNetwork({ NULLSTONE_REQUEST_TIMEOUT: '5' });
  const auth = { token: world.github.tokens.actions };
  const github = createGitHub({ apiUrl: world.github.url, repository: repo, auth, timeoutMs: 5000 });
  const abort = new AbortController();
  const events = [];
  const context = {
    front: 'service' as const,
    nullstone: (org) => createNullstone({ address: nullstone.url, apiKey: nullstone.apiKey, org, network }),
    gate: skippedGate('no tool is needed here'),
    journal: localJournal(),
    lock: localLock(),
    secrets: [nullstone.apiKey],
    signal: abort.signal,
    pollMs: 10,
    emit: (event) => void events.push(event),
    repository: github.repository,
    history: github.history,
    root: '',
    rulesSha: async () => repo.head(),
    github,
    comment: true,
    automationTool: 'github-actions',
    ...overrides,
  };
  return {
    context,
    events,
    abort: () => abort.abort(),
    review: async (pull, more = {}) => review(context, { pullRequest: await github.pullRequest(pull.number), ...more }),
    deliver: ({ payload }, more = {}) =>
      deliver(context, { branch: 'main', sha: payload.after, before: payload.before, ...more }),
    command(pull, body: string, author = 'developer') {
      const { commentId } = pull.comment(body, author);
      return commentCommand(context, { pullRequest: pull.number, commentId, author, body });
    },
  };
}

export const ourComments = (pull) => pull.comments.filter(({ author }) => author.endsWith('[bot]'));
export const appliedRuns = ({ nullstone }: World) => nullstone.runs.filter(({ applied }) => applied);
