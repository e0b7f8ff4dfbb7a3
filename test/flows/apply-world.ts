import { apply, type ApplyRequest } from '../../src/flows/apply/apply.js';
import type { FlowEvent, Journal } from '../../src/flows/context.js';
import { localJournal, localLock } from '../../src/flows/local-state.js';
import { skippedGate } from '../../src/gate/skipped.js';
import { createNetwork } from '../../src/network.js';
import { createNullstone } from '../../src/nullstone/client.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { withDefaults } from '../../src/settings/defaults.js';
import type { Policy } from '../../src/settings/settings.js';
import { addResource, emptyNullstone, EXAMPLE } from '../support/world.js';

export const SHA = 'abcdef1'.padEnd(40, '0');
export const BUILD = '0.0.0-abcdef1';

export interface Options extends Partial<ApplyRequest> {
  files?: Record<string, string>;
  policy?: Policy;
  requestTimeout?: number;
  signal?: AbortSignal;
  journal?: Journal;
  onEvent?(event: FlowEvent): void;
}

/** The example in Nullstone, and the flow to run on it in this process: `apply --publish` of one more resource, with a yes. */
export async function applyWorld(options?: Parameters<typeof emptyNullstone>[0]) {
  const nullstone = await emptyNullstone(options);
  await nullstone.seed(EXAMPLE);
  const dev = nullstone.workspace('api', 'dev');
  async function run({ files = addResource(), policy, requestTimeout, signal, onEvent, ...request }: Options = {}) {
    const { url: address, apiKey, org } = nullstone;
    const network = createNetwork({ NULLSTONE_REQUEST_TIMEOUT: String(requestTimeout ?? 5) });
    const client = createNullstone({ address, apiKey, org, network });
    const journal = request.journal ?? localJournal();
    const lines: string[] = [];
    let asked = 0;
    const confirm = 'confirm' in request ? request.confirm : async () => true;
    const result = await apply(
      {
        nullstone: () => client,
        gate: skippedGate('no tests here'),
        journal,
        lock: localLock(),
        secrets: [apiKey],
        signal: signal ?? new AbortController().signal,
        emit(event) {
          lines.push(event.type === 'log' ? event.line : event.message);
          onEvent?.(event);
        },
      },
      {
        command: 'apply',
        publish: true,
        stack: 'primary',
        env: 'dev',
        settings: { ...withDefaults(), policy },
        source: { repo: memoryRepo({ ...EXAMPLE, ...files }), sha: SHA },
        ...request,
        confirm: confirm && (() => (asked++, confirm())),
      },
    );
    return { ...result, asked, output: lines.join('\n'), holds: await journal.keys('') };
  }
  /** What the workspace is set to, and what has been done to it. */
  const state = () => ({
    version: dev.effective.sourceConstraint,
    runs: nullstone.runs.map(({ isApproved }) => isApproved),
    applies: nullstone.runs.filter(({ applied }) => applied).length,
  });
  const value = (name: string) => dev.effective.variables[name]?.value;
  return { nullstone, dev, run, state, value, original: dev.effective.sourceConstraint };
}
