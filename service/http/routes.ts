import type { FastifyError, FastifyInstance } from 'fastify';
import type { Service } from '../service.js';
import { adminRoutes } from './admin.js';
import { webhookRoute } from './webhook.js';

export function addRoutes(app: FastifyInstance, service: Service, stopping: AbortSignal): void {
  // A signature is over the bytes as they came, so no body is parsed before its route sees it.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body));
  app.setErrorHandler((error: FastifyError, request, reply) => {
    const status = error.statusCode ?? 500;
    if (status >= 500) service.log.error({ route: request.routeOptions.url }, service.scrub(error.message));
    return reply
      .code(status)
      .send({ message: status >= 500 ? "The request failed. The service's log says why." : error.message });
  });

  webhookRoute(app, service);
  adminRoutes(app, service);
  app.get('/healthz', async () => ({ status: 'ok' }));
  app.get('/readyz', async (_request, reply) => {
    const writable = await service.store.ping().then(
      () => true,
      () => false,
    );
    const status = stopping.aborted ? 'stopping' : writable ? 'ok' : 'the store cannot be written to';
    return reply.code(status === 'ok' ? 200 : 503).send({ status });
  });
  app.get('/metrics', async (_request, reply) => {
    const { registry } = service.metrics;
    return reply.type(registry.contentType).send(await registry.metrics());
  });
}
