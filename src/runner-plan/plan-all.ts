import pLimit from 'p-limit';
import { Failure } from '../failure.js';
import { createDirectory, keyOf, labelOf, type Address } from './directory.js';
import { presentNeighbours } from './neighbours.js';
import { NotPlanned } from './not-planned.js';
import { once, oncePer } from './once.js';
import { withEmbedded, type EmbeddedModules } from './packages.js';
import { planWorkspace } from './plan-workspace.js';
import type { Declaration, PlanAnswer, PlanRequest, Runner, RunnerJob } from './runner.js';
import type { Shared } from './shared.js';
import { storedUse } from './stored-config.js';
import { guarded } from './trusted.js';
import { changesAnything, neighboursOn, upstreamOf, type Settled } from './upstream.js';
import { linksOf, revealed, wantedConfig, type WantedConfig } from './wanted-config.js';

/** How many workspaces are planned at once. Each runs the tool and its providers, which can take a gigabyte. */
export const CONCURRENCY = 4;
const CONCURRENT_READS = 16;

/** A request whose config is worked out, or that has ended before its plan. */
type Prepared = { request: PlanRequest; address: Address } & (
  { config: WantedConfig; baseConfig?: () => Promise<WantedConfig> } | { config?: undefined; answer: PlanAnswer }
);

export async function planInOrder(
  shared: Shared,
  job: RunnerJob,
  requests: PlanRequest[],
  folders: { scratch: string; jsonFolder?: string },
): ReturnType<Runner> {
  const { nullstone } = job;
  const directory = createDirectory(nullstone);
  const registry = shared.registry.packages;
  const packagesOf = oncePer(
    (embedded: EmbeddedModules) => embedded,
    (embedded) => withEmbedded(registry, embedded),
  );
  const present = presentNeighbours(nullstone, directory);
  const settled = new Map<string, Settled>();
  const limit = pLimit(CONCURRENCY);

  async function prepare(request: PlanRequest): Promise<Prepared> {
    const address = await directory.find(request);
    try {
      const stored = await storedUse(address.record && (await nullstone.config(address, 'effective')), {
        directory,
        address,
      });
      const wanted = ({ block, embedded, revealing }: Declaration): Promise<WantedConfig> =>
        wantedConfig(revealing ? revealed(stored, revealing) : stored, block, {
          directory,
          address,
          registry,
          declared: embedded ? packagesOf(embedded) : registry,
        });
      const { base } = request;
      const baseConfig = base && (base.block || stored.source) ? () => wanted(base) : undefined;
      return { request, address, config: await wanted(request.head), baseConfig };
    } catch (error) {
      return { request, address, answer: notPlanned(error, job.signal) };
    }
  }

  async function plan(prepared: Prepared & { config: WantedConfig }): Promise<PlanAnswer | undefined> {
    const { request, address, config, baseConfig } = prepared;
    const upstream = await upstreamOf(config, settled, present);
    const changedInputs = request.dependant ? [...upstream.changed, ...upstream.unknown] : undefined;
    if (changedInputs?.length === 0) return undefined;
    if (changedInputs && upstream.unknown.length > 0) {
      throw new NotPlanned(
        `It can read ${upstream.unknown.join(', ')}, which only the apply can tell. Plan it after that apply.`,
      );
    }
    return limit(async () => {
      job.signal.throwIfAborted();
      job.onStart(labelOf(address));
      const timeout = AbortSignal.timeout(job.timeoutMs);
      const neighbours = neighboursOn('head', settled, present);
      const base = baseConfig && { config: once(baseConfig), neighbours: neighboursOn('base', settled, present) };
      const { outcome, ...rest } = await planWorkspace(shared, {
        ...folders,
        address,
        head: { config, neighbours: request.base ? guarded(neighbours, address, base) : neighbours },
        base,
        isReview: request.base !== undefined,
        signal: AbortSignal.any([job.signal, timeout]),
        onLine: (line) => job.onLine(labelOf(address), line),
      }).catch((error: unknown) => {
        throw timeout.aborted
          ? new NotPlanned(`The plan took more than ${job.timeoutMs / 1000} s. Raise \`timeouts.run\`.`)
          : error;
      });
      if (outcome.status === 'planned' && upstream.unplanned.length > 0) {
        const doubt = `It uses the present outputs of ${upstream.unplanned.join(', ')}, which has no plan.`;
        outcome.inexact = [outcome.inexact, doubt].filter(Boolean).join(' ');
      }
      const { source, version } = config.package;
      return { outcome, ...rest, changedInputs, module: { source, version } };
    });
  }

  const all = await pLimit(CONCURRENT_READS).map(requests, prepare);
  const byKey = new Map(all.map((prepared) => [keyOf(prepared.address), prepared]));
  const answers = new Map<Prepared, Promise<PlanAnswer | undefined>>();
  /** Starts the plan of a workspace behind those of its connections. A connection that closes a circle is not waited for. */
  function start(prepared: Prepared): Promise<PlanAnswer | undefined> {
    const started = answers.get(prepared);
    if (started) return started;
    answers.set(prepared, Promise.resolve(undefined));
    const { config, address } = prepared;
    const before = (config ? linksOf(config) : []).flatMap(({ to }) => byKey.get(keyOf(to)) ?? []).map(start);
    const answer = Promise.allSettled(before).then(async () => {
      if (prepared.request.dependant && !(await changesAnything(settled, present))) return undefined;
      const made = prepared.config
        ? await plan(prepared).catch((error: unknown) => notPlanned(error, job.signal))
        : prepared.answer;
      // In a check for drift, each workspace is planned with the outputs that the others have now.
      if (made && prepared.request.base) settled.set(keyOf(address), { ...made, address, config });
      return made;
    });
    answers.set(prepared, answer);
    return answer;
  }
  const started = all.map(start);
  // No tool may still be running when the private folder is removed.
  await Promise.allSettled(started);
  return Promise.all(started);
}

/** An error that concerns one workspace, as its answer. */
function notPlanned(error: unknown, signal: AbortSignal): PlanAnswer {
  if (signal.aborted || !(error instanceof NotPlanned || error instanceof Failure)) throw error;
  return { outcome: { status: 'skipped', reason: error.message } };
}
