import { createHash } from 'node:crypto';
import { Webhooks } from '@octokit/webhooks';
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { messageOf } from '../../src/failure.js';
import type { Service } from '../service.js';
import { patiently } from '../store/patiently.js';
import { describeTask } from '../task.js';
import { readEvent } from './events.js';

const BODY_LIMIT = 25 * 1024 * 1024;
// GitHub waits ten seconds for an answer.
const STORE_LIMIT_MS = 8000;

const STATUS = {
  queued: 202,
  ignored: 202,
  duplicate: 202,
  malformed: 400,
  unsigned: 401,
  'too-large': 413,
  'not-stored': 503,
};
type Answer = [result: keyof typeof STATUS, message: string];

export function webhookRoute(app: FastifyInstance, service: Service): void {
  const { config, store, log, metrics } = service;
  const webhooks = new Webhooks({ secret: config.webhookSecret });

  const answer = (reply: FastifyReply, [result, message]: Answer): FastifyReply => {
    metrics.webhooks.inc({ result });
    metrics.webhookSeconds.observe(reply.elapsedTime / 1000);
    if (STATUS[result] !== 202) log.warn({ result }, `webhook refused: ${message}`);
    return reply.code(STATUS[result]).send({ result, message });
  };

  const receive = async (request: FastifyRequest): Promise<Answer> => {
    const body = (request.body as Buffer | undefined)?.toString() ?? '';
    const signature = header(request, 'x-hub-signature-256');
    if (signature && !body) return ['malformed', 'The body is empty.'];
    if (!signature || !(await webhooks.verify(body, signature))) {
      return ['unsigned', "The signature is missing or wrong. GITHUB_WEBHOOK_SECRET must be the webhook's secret."];
    }
    const payload = parse(body);
    if (!payload) return ['malformed', 'The body is not a JSON object.'];
    const event = header(request, 'x-github-event');
    if (!event) return ['malformed', 'The header X-GitHub-Event is missing.'];

    const id = header(request, 'x-github-delivery') ?? createHash('sha256').update(event).update(body).digest('hex');
    const reading = readEvent(
      event,
      payload,
      (repository) => config.allows(repository),
      (text) => service.scrub(text),
    );
    const { repository, task } = reading;
    const proviso = task?.kind === 'deliver' ? ', if a target follows it' : '';
    const note = task ? describeTask(task) + proviso : `ignored: ${reading.ignored}`;
    const delivery = { id, event, repository, note, receivedAt: Date.now() };
    try {
      if (!(await patiently(() => store.accept(delivery, task), STORE_LIMIT_MS))) return ['duplicate', note];
    } catch (error) {
      log.error({ delivery: id }, service.scrub(messageOf(error)));
      return [
        'not-stored',
        'The delivery could not be stored. Catch-up will find the push, pull request or command that it meant.',
      ];
    }
    log[task ? 'info' : 'debug']({ delivery: id, event, repository }, `webhook: ${note}`);
    if (task) service.wake('webhook');
    return [task ? 'queued' : 'ignored', note];
  };

  app.post('/webhooks/github', {
    bodyLimit: BODY_LIMIT,
    handler: async (request, reply) => answer(reply, await receive(request)),
    errorHandler(error: FastifyError, _request, reply) {
      if (error.statusCode === 413) {
        // Closing at once would reset the connection before a sender that is still writing reads the answer.
        answer(reply.removeHeader('connection'), ['too-large', 'The body is over the limit of 25 MB.']);
      } else if (error.statusCode && error.statusCode < 500) answer(reply, ['malformed', error.message]);
      else throw error;
    },
  });
}

function header(request: FastifyRequest, name: string): string | undefined {
  const value = request.headers[name];
  return typeof value === 'string' && /^[\w=.:-]{1,128}$/.test(value) ? value : undefined;
}

function parse(body: string): object | undefined {
  try {
    // A repository's webhook sends a form unless it is told otherwise.
    const json = body.startsWith('payload=') ? (new URLSearchParams(body).get('payload') ?? '') : body;
    const value: unknown = JSON.parse(json);
    return typeof value === 'object' && value !== null && !Array.isArray(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
