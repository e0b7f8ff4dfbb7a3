import { randomBytes, randomUUID } from 'node:crypto';
import websocket from '@fastify/websocket';
import fastify, { type FastifyError, type FastifyInstance } from 'fastify';
import { watchTraffic, type Traffic } from '../traffic.js';
import type { Behaviour } from './behaviour.js';
import { Control } from './control.js';
import { listen } from './listen.js';
import { Refusal } from './refusal.js';
import { BACKEND, backendRoutes, DISCOVERY } from './routes/backend.js';
import { keyOf } from './routes/lookup.js';
import { moduleRoutes } from './routes/modules.js';
import { providerRoutes } from './routes/provider.js';
import { runRoutes } from './routes/runs.js';
import { stackRoutes } from './routes/stacks.js';
import { ARCHIVES, terraformRegistryRoutes } from './routes/terraform-registry.js';
import { workspaceRoutes } from './routes/workspaces.js';
import { RunQueue } from './runs.js';
import { Director } from './script.js';
import { Store } from './store.js';
import type { LogStreams } from './streams.js';
import { TerraformEngine } from './terraform.js';

export interface NullstoneOptions {
  org?: string;
  port?: number;
  /** A random one by default. */
  apiKey?: string;
  /** The `terraform` or `tofu` to run. Without one, runs are replayed. */
  terraform?: string;
  /** A binary of Nullstone's Terraform provider, for modules that read their connections. */
  provider?: string;
  /** An unpacked mirror of other providers that runs may use. */
  mirror?: string;
  /** Added to the environment of each run, to point those providers at a mock cloud. */
  runEnv?: Record<string, string>;
  behaviour?: Partial<Behaviour>;
}

export interface NullstoneSandbox extends Control {
  /** With `https:` in its place, the same port speaks TLS. */
  url: string;
  apiKey: string;
  /** The variables that point a client at the stand-in. */
  variables: { NULLSTONE_ADDR: string; NULLSTONE_API_KEY: string; NULLSTONE_ORG: string };
  traffic: Traffic;
  logs: LogStreams;
  certificateFile(): Promise<string>;
  close(): Promise<void>;
}

const BODY_LIMIT = 101 * 1024 * 1024;

/** Starts an empty stand-in for Nullstone's API on loopback. */
export async function startNullstone(options: NullstoneOptions = {}): Promise<NullstoneSandbox> {
  const { org = 'acme', port = 0, terraform, provider, mirror, runEnv } = options;
  const store = new Store();
  Object.assign(store.behaviour, options.behaviour);
  const director = new Director(store);
  const engine = terraform
    ? new TerraformEngine(store, { binary: terraform, provider, mirror, runEnv, address: () => url })
    : undefined;
  const queue = new RunQueue(store, director, engine?.plan);
  const platform = { store, director, queue };
  const apiKey = options.apiKey ?? `sandbox-${randomBytes(16).toString('hex')}`;
  const logs: LogStreams = { pieceSize: 997, faults: [] };

  const app = fastify({ bodyLimit: BODY_LIMIT, onProtoPoisoning: 'ignore', onConstructorPoisoning: 'ignore' });
  await app.register(websocket);
  const traffic = watchTraffic(app);
  guard(app, store, apiKey);
  stackRoutes(app, store);
  workspaceRoutes(app, platform);
  runRoutes(app, platform, logs);
  moduleRoutes(app, store);
  providerRoutes(app, store);
  terraformRegistryRoutes(app, store);
  backendRoutes(app, platform, engine);
  await app.ready();

  const listener = await listen(app.server, port);
  const url: string = `http://127.0.0.1:${listener.port}`;
  return Object.assign(new Control(platform, org), {
    url,
    apiKey,
    variables: { NULLSTONE_ADDR: url, NULLSTONE_API_KEY: apiKey, NULLSTONE_ORG: org },
    traffic,
    logs,
    certificateFile: () => listener.certificateFile(),
    async close() {
      store.stop();
      await Promise.all([listener.close(), queue.drained()]);
    },
  });
}

/** Checks the key, and gives every error Nullstone's shape. */
function guard(app: FastifyInstance, store: Store, apiKey: string): void {
  app.addHook('preValidation', async (request, reply) => {
    reply.header('x-request-id', randomUUID());
    const key = keyOf(request);
    const isOpen = request.url === DISCOVERY || request.url.startsWith(`${ARCHIVES}/`);
    if (!isOpen && key !== apiKey && !(request.method === 'GET' && store.runKeys.has(key))) {
      throw new Refusal(401, 'The API key is missing or not valid.');
    }
  });
  app.setNotFoundHandler(async ({ method, url }) => {
    throw new Refusal(404, `The sandbox has no route ${method} ${url}`);
  });
  app.setErrorHandler(async (error: FastifyError, request, reply) => {
    const refusal = error instanceof Refusal ? error : new Refusal(error.statusCode ?? 500, error.message);
    reply.code(refusal.status);
    if (!request.url.startsWith(BACKEND)) return refusal.body;
    return { errors: [{ status: String(refusal.status), title: refusal.message }] };
  });
}
