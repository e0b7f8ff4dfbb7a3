import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';

export interface SeenRequest {
  method: string;
  /** Without the query. */
  path: string;
  query: Record<string, string>;
  headers: FastifyRequest['headers'];
  /** Whether it asked for a WebSocket. */
  stream: boolean;
  body?: unknown;
  /** What the server answered, or would have if a fault had not lost the answer. */
  status?: number;
  response?: unknown;
  fault?: Fault;
}

/**
 * `reset`, `hang`, `rate-limit` (429 with `Retry-After: 1`), `bad-gateway` and an explicit answer strike before the
 * server acts. `lost-answer`, `hang-after` and `bad-gateway-after` strike once it has acted.
 */
export type Fault = EarlyFault | keyof typeof LATE_FAULTS;
type EarlyFault = 'reset' | 'hang' | keyof typeof ANSWERS | Answer;

interface Answer {
  status: number;
  headers?: Record<string, string>;
  body?: unknown;
}

const ANSWERS = {
  'rate-limit': { status: 429, headers: { 'retry-after': '1' }, body: { message: 'Too many requests' } },
  'bad-gateway': { status: 502, headers: { 'content-type': 'text/html' }, body: '<h1>502 Bad Gateway</h1>' },
} satisfies Record<string, Answer>;

const LATE_FAULTS = { 'lost-answer': 'reset', 'hang-after': 'hang', 'bad-gateway-after': 'bad-gateway' } as const;

/** A string is looked for in `METHOD /path`, and a pattern is tested on it. */
export type RequestMatch = string | RegExp | ((request: SeenRequest) => boolean);

/** The request waits for the hook, which may answer with a fault. */
export type RequestHook = (request: SeenRequest) => Fault | void | Promise<Fault | void>;

export interface Traffic {
  /** In order of arrival. */
  requests: SeenRequest[];
  matching(match: RequestMatch): SeenRequest[];
  /** Added to every request. */
  latencyMs: number;
  /** Runs before the server acts. */
  before?: RequestHook;
  /** Runs after the server acted, before it answers. */
  after?: RequestHook;
  /** Strikes the next matching request, or `times` of them after `skip` went through. Gives a function that ends it. */
  fail(match: RequestMatch, fault: Fault, options?: { times?: number; skip?: number }): () => void;
  /** Forgets the requests, faults, hooks and latency. */
  reset(): void;
}

/** Records a server's requests and lets a test disturb them. Call it before adding routes. */
export function watchTraffic(app: FastifyInstance): Traffic {
  const rules = new Set<{ match: RequestMatch; fault: Fault; times: number; skip: number }>();
  const seen = new WeakMap<FastifyRequest, SeenRequest>();
  const traffic: Traffic = {
    requests: [],
    latencyMs: 0,
    matching: (match) => traffic.requests.filter((request) => matches(match, request)),
    fail(match, fault, { times = 1, skip = 0 } = {}) {
      const rule = { match, fault, times, skip };
      rules.add(rule);
      return () => void rules.delete(rule);
    },
    reset() {
      rules.clear();
      Object.assign(traffic, { requests: [], latencyMs: 0, before: undefined, after: undefined });
    },
  };

  function scriptedFault(request: SeenRequest): Fault | undefined {
    for (const rule of rules) {
      if (!matches(rule.match, request) || rule.skip-- > 0) continue;
      if (--rule.times <= 0) rules.delete(rule);
      return rule.fault;
    }
  }

  app.addHook('onRequest', async (request) => {
    const entry = {
      method: request.method,
      path: request.url.replace(/\?.*/s, ''),
      query: { ...(request.query as Record<string, string>) },
      headers: request.headers,
      stream: request.headers.upgrade?.toLowerCase() === 'websocket',
    };
    seen.set(request, entry);
    traffic.requests.push(entry);
  });

  app.addHook('preValidation', async (request, reply) => {
    const entry = seen.get(request)!;
    entry.body = request.body;
    if (traffic.latencyMs > 0) await sleep(traffic.latencyMs);
    entry.fault = (await traffic.before?.(entry)) ?? scriptedFault(entry);
    if (entry.fault === undefined || isLate(entry.fault)) return;
    reply.hijack();
    entry.status = strike(entry.fault, reply);
  });

  app.addHook('onSend', async (request, reply, payload) => {
    const entry = seen.get(request);
    if (!entry) return payload;
    entry.status = reply.statusCode;
    const json = typeof payload === 'string' && payload !== '' && /json/.test(String(reply.getHeader('content-type')));
    entry.response = json ? JSON.parse(payload) : payload;
    entry.fault = (await traffic.after?.(entry)) ?? entry.fault;
    if (entry.fault === undefined) return payload;
    strike(isLate(entry.fault) ? LATE_FAULTS[entry.fault] : entry.fault, reply);
    // Fastify cannot drop an answer at this stage, so it is never handed back.
    return new Promise(() => {});
  });

  return traffic;
}

function matches(match: RequestMatch, request: SeenRequest): boolean {
  if (typeof match === 'function') return match(request);
  const line = `${request.method} ${request.path}`;
  return typeof match === 'string' ? line.includes(match) : line.search(match) >= 0;
}

function isLate(fault: Fault): fault is keyof typeof LATE_FAULTS {
  return typeof fault === 'string' && fault in LATE_FAULTS;
}

/** Gives the status that it answered with, if any. */
function strike(fault: EarlyFault, reply: FastifyReply): number | undefined {
  if (fault === 'reset') reply.request.raw.socket.destroy();
  if (fault === 'reset' || fault === 'hang') return undefined;
  const { status, headers, body = {} }: Answer = typeof fault === 'string' ? ANSWERS[fault] : fault;
  reply.raw.writeHead(status, { 'content-type': 'application/json', connection: 'close', ...headers });
  reply.raw.end(typeof body === 'string' ? body : JSON.stringify(body));
  return status;
}
