import { createHash } from 'node:crypto';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Json } from './account-shapes.js';
import { requirePermission } from './permissions.js';
import { accountRoutes, appRoutes, findRepository, repositoryRoutes, viewer } from './routes/accounts.js';
import { checkRoutes } from './routes/checks.js';
import { deploymentRoutes } from './routes/deployments.js';
import { gitRoutes } from './routes/git.js';
import { issueRoutes } from './routes/issues.js';
import { pullRoutes } from './routes/pulls.js';
import { Refusal, type Call, type Routes } from './routes/route.js';
import { teamRoutes } from './routes/teams.js';

type Shared = Pick<Call, 'site' | 'credentials' | 'repositories'>;

const inRepository: Routes = {
  ...repositoryRoutes,
  ...gitRoutes,
  ...pullRoutes,
  ...issueRoutes,
  ...checkRoutes,
  ...deploymentRoutes,
};

/** Every REST route that is served. */
export const ROUTES = Object.keys({ ...appRoutes, ...accountRoutes, ...teamRoutes, ...inRepository });

export function serveRoutes(app: FastifyInstance, prefix: string, shared: Shared): void {
  const serve = (route: string, handler: (call: Call) => unknown, base = prefix): void => {
    const [method = '', path = ''] = route.split(' ');
    // A ref is the one parameter that may hold slashes.
    const url = base + path.replace(/(git\/refs?)\/\{ref\}/, '$1/*').replace(/\{(\w+)\}/g, ':$1');
    app.route({
      method,
      url,
      handler: async (request, reply) => {
        reply.header('date', new Date(Date.now() + shared.site.behaviour.clockOffsetMs).toUTCString());
        const call = toCall(request, reply.code(method === 'POST' ? 201 : 200), shared);
        if ((call.caller.kind === 'app') !== route in appRoutes) {
          throw new Refusal(
            401,
            call.caller.kind === 'app' ? 'Bad credentials' : 'A JSON web token could not be decoded',
          );
        }
        if (call.caller.kind !== 'app') requireQuota(shared.site.behaviour.rateLimitedUntil);
        const answer = await handler(call);
        return method === 'GET' ? conditional(request, reply, answer) : answer;
      },
    });
  };
  for (const [route, handler] of Object.entries({ ...appRoutes, ...accountRoutes, ...teamRoutes }))
    serve(route, handler);
  for (const [route, handler] of Object.entries(inRepository)) {
    serve(route, (call) => {
      const repo = findRepository(call);
      requirePermission(route, call.caller);
      return handler({ ...call, repo });
    });
  }
  serve('POST /graphql', viewer, prefix && '/api');

  app.setNotFoundHandler(() => {
    throw new Refusal(404, 'Not Found');
  });
  app.setErrorHandler((error: Partial<Refusal> & { statusCode?: number }, _request, reply) => {
    const { message, errors, headers = {}, status = error.statusCode ?? 500 } = error;
    return reply
      .code(status)
      .headers(headers)
      .send({ message, errors, documentation_url: 'https://docs.github.com/rest', status: `${status}` });
  });
}

function requireQuota(limitedUntil: number): void {
  if (Date.now() >= limitedUntil) return;
  const headers = { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': `${Math.ceil(limitedUntil / 1000)}` };
  throw new Refusal(403, 'API rate limit exceeded', undefined, headers);
}

/** Answers 304 to a client that has this answer already. */
function conditional(request: FastifyRequest, reply: FastifyReply, answer: unknown): FastifyReply {
  const text = JSON.stringify(answer);
  const etag = `W/"${createHash('sha256').update(text).digest('hex')}"`;
  reply.header('etag', etag);
  return request.headers['if-none-match'] === etag ? reply.code(304).send() : reply.type('application/json').send(text);
}

function toCall(request: FastifyRequest, reply: FastifyReply, { site, credentials, repositories }: Shared): Call {
  if (!request.headers['user-agent']) throw new Refusal(403, 'A User-Agent header is required');
  const caller = credentials.identify(request.headers.authorization);
  const params = request.params as Call['params'];
  const query = request.query as Call['query'];
  return {
    site,
    credentials,
    caller,
    repositories: repositories.filter(
      ({ installationId }) => installationId === (caller.installationId ?? installationId),
    ),
    params: { ref: params['*'] ?? '', ...params },
    query,
    body: (request.body ?? {}) as Json,
    status: (code) => void reply.code(code),
    page(items) {
      const [page, size] = [Number(query.page) || 1, Math.min(Number(query.per_page) || 30, 100)];
      const last = Math.ceil(items.length / size);
      const link = (relation: string, number: number): string => {
        const url = new URL(request.url, site.url);
        url.searchParams.set('page', `${number}`);
        return `<${url.href}>; rel="${relation}"`;
      };
      const links = [
        ...(page > 1 ? [link('prev', page - 1), link('first', 1)] : []),
        ...(page < last ? [link('next', page + 1), link('last', last)] : []),
      ];
      if (links.length > 0) reply.header('link', links.join(', '));
      return items.slice((page - 1) * size, page * size);
    },
  };
}
