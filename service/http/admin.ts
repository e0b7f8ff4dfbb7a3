import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { siteOf } from '../../src/github/address.js';
import type { Service } from '../service.js';
import { renderStatus } from './page/page.js';
import { CONTENT_POLICY } from './page/style.js';
import { readStatus } from './status.js';

/** The status page and its retry button. A browser gives the token as a password, a script as a bearer token. */
export function adminRoutes(app: FastifyInstance, service: Service): void {
  const { store, config } = service;
  const { adminToken = '' } = config;
  // A browser sends the password along with another site's form too, but only our page can know this.
  const proofFor = (id: string): string => createHmac('sha256', adminToken).update(`retry ${id}`).digest('hex');

  const onRequest = async (request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply | undefined> => {
    reply.headers({
      'cache-control': 'no-store',
      'content-security-policy': CONTENT_POLICY,
      'referrer-policy': 'same-origin',
      'x-content-type-options': 'nosniff',
    });
    if (!adminToken) return reply.code(403).send('The status page is off. Set ADMIN_TOKEN to turn it on.\n');
    if (same(credentials(request).token, adminToken)) return undefined;
    return reply
      .code(401)
      .header('www-authenticate', 'Basic realm="nullstone-gitops", charset="UTF-8"')
      .send('Give ADMIN_TOKEN as the password, with any user name.\n');
  };

  app.get('/', { onRequest }, async (request, reply) => {
    const status = await readStatus(store);
    if (request.headers.accept === 'application/json') return status;
    return reply.type('text/html; charset=utf-8').send(renderStatus(status, siteOf(config.github.apiUrl), proofFor));
  });

  app.post<{ Params: { id: string }; Body?: Buffer }>(
    '/jobs/:id/retry',
    { onRequest, bodyLimit: 1024 },
    async (request, reply) => {
      const { id } = request.params;
      const { bearer } = credentials(request);
      const proof = new URLSearchParams(request.body?.toString()).get('proof') ?? '';
      if (!bearer && !same(proof, proofFor(id))) return reply.code(403).send('Use the button on the status page.\n');

      const job = /^[\w-]+$/.test(id) ? await store.job(id) : undefined;
      if (job?.state !== 'failed') return reply.code(404).send('No such failed job: it may have been retried.\n');
      await store.enqueue({ ...job.task, again: true, revived: undefined });
      await store.forget(id);
      service.log.info({ job: id }, 'retry requested');
      service.wake();
      // Relative, so that it also works under a proxy's path.
      return bearer ? reply.code(202).send({ result: 'queued' }) : reply.redirect('../../', 303);
    },
  );
}

function credentials(request: FastifyRequest): { token: string; bearer: boolean } {
  const [, scheme = '', value = ''] = /^(basic|bearer) +(.*)$/i.exec(request.headers.authorization ?? '') ?? [];
  if (scheme.toLowerCase() === 'bearer') return { token: value, bearer: true };
  const pair = Buffer.from(value, 'base64').toString();
  return { token: pair.slice(pair.indexOf(':') + 1), bearer: false };
}

function same(a: string, b: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(a), digest(b));
}
