// The product's two fronts, as the random histories run them: in this process, and able to die at any request.
import { AsyncLocalStorage } from 'node:async_hooks';
import { localJournal, localLock } from '../../src/flows/local-state.js';
import { giveBackAbandoned } from '../../src/flows/workspace/borrow.js';
import { skippedGate } from '../../src/gate/skipped.js';
import { createGitHub, objectCache } from '../../src/github/client.js';
import { lightFetch } from '../../src/github/light-fetch.js';
import { createNetwork } from '../../src/network.js';
import { createNullstone } from '../../src/nullstone/client.js';

const never = new Promise<never>(() => {});

// Each history has a clock of its own, and several are played at once.
const skew = new AsyncLocalStorage<number>();
const realNow = Date.now;
Date.now = () => realNow() + (skew.getStore() ?? 0);

export function playerOf({ nullstone, github: site, repo }, front: 'action' | 'service') {
  const network = createNetwork({ NULLSTONE_REQUEST_TIMEOUT: '20' });
  const cache = objectCache();
  const database = localJournal();
  let locks = localLock();

  function start(journal, diesAfter = Infinity, overrides = {}) {
    const stop = new AbortController();
    let die: () => void;
    const died = new Promise<undefined>((resolve) => (die = () => (resolve(undefined), stop.abort())));
    let left = diesAfter;
    // A dead process hears no answer and does nothing more. The request that it dies at has been sent.
    const mortal =
      (send, counts = true) =>
      async (...args) => {
        if (left <= 0) return never;
        const answer = await send(...args);
        if (counts && --left === 0) die();
        return left <= 0 ? never : answer;
      };
    const github = createGitHub({
      ...{ apiUrl: site.url, repository: repo, auth: { token: site.tokens.actions }, timeoutMs: 20_000 },
      // A request that never ends must not stay in the cache that the next process uses.
      cache: diesAfter === Infinity ? cache : undefined,
      fetch: mortal(lightFetch(network, {}), false),
    });
    const wire = { ...network, request: mortal(network.request) };
    const context = {
      ...{ front, github, root: '', comment: true, pollMs: 2, automationTool: 'github-actions' },
      nullstone: (org) => createNullstone({ address: nullstone.url, apiKey: nullstone.apiKey, org, network: wire }),
      gate: skippedGate('no tool is needed here'),
      journal: { ...journal, set: mortal(journal.set, false), delete: mortal(journal.delete, false) },
      lock: journal === database ? locks : localLock(),
      secrets: [nullstone.apiKey],
      signal: stop.signal,
      emit: () => {},
      repository: github.repository,
      history: github.history,
      rulesSha: async () => repo.head(),
      ...overrides,
    };
    return { context, died };
  }

  /** Runs a flow. After a crash the Action has its post step, and the service also runs the job again. */
  return (flow, options = {}) => skew.run(nullstone.store.skewMs, () => play(flow, options));

  async function play(flow, { diesAfter = Infinity, overrides = {} }) {
    const journal = front === 'service' && !('front' in overrides) ? database : localJournal();
    const { context, died } = start(journal, diesAfter, overrides);
    const running = flow(context).then((result) => ({ result }));
    const ended = await Promise.race([died, running]);
    if (ended) return ended.result;
    running.catch(() => {});
    locks = localLock();
    await nullstone.idle();
    await giveBackAbandoned(start(journal).context);
    return front === 'service' ? flow(start(journal, Infinity, overrides).context) : undefined;
  }
}
