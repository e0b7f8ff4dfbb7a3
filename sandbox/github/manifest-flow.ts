// How GitHub registers an App from a manifest: a form is posted, a person confirms, and a code buys the credentials.
import { randomBytes } from 'node:crypto';
import type { FastifyInstance } from 'fastify';
import { appShape } from './account-shapes.js';
import { appKeys, type Credentials } from './credentials.js';
import { APP, type Site } from './model.js';
import type { Permissions } from './permissions.js';
import { Refusal } from './refusal.js';

export interface RegisteredApp {
  /** The organization, or undefined for a person's own App. */
  owner?: string;
  manifest: { url?: string; redirect_url?: string; default_permissions?: Permissions };
  webhookSecret: string;
}

/** Gives the list of registered Apps. Each gets the id and key of the stand-in's one App. */
export function serveManifestFlow(
  app: FastifyInstance,
  prefix: string,
  { site, credentials }: { site: Site; credentials: Credentials },
): RegisteredApp[] {
  const registered: RegisteredApp[] = [];
  const offered = new Map<string, RegisteredApp & { state?: string }>();
  const offerOf = (code: string): RegisteredApp & { state?: string } => {
    const offer = offered.get(code);
    if (offer) return offer;
    throw new Refusal(404, 'Not Found');
  };
  app.addContentTypeParser(
    'application/x-www-form-urlencoded',
    { parseAs: 'string' },
    async (_: unknown, body: string) => Object.fromEntries(new URLSearchParams(body)),
  );

  type Form = { Params: { owner?: string }; Querystring: { state?: string }; Body: { manifest?: string } };
  for (const path of ['/settings/apps/new', '/organizations/:owner/settings/apps/new']) {
    app.post<Form>(path, async ({ params, query, body }, reply) => {
      const manifest = JSON.parse(body.manifest ?? '{}') as RegisteredApp['manifest'];
      if (!manifest.url || !manifest.redirect_url) throw new Refusal(422, 'The manifest needs url and redirect_url');
      const [code, webhookSecret] = [randomBytes(20).toString('hex'), randomBytes(20).toString('hex')];
      offered.set(code, { owner: params.owner, manifest, webhookSecret, state: query.state });
      const form = `<form method="post" action="/settings/apps/confirm/${code}"><button>Create GitHub App</button></form>`;
      return reply.type('text/html').send(`<!doctype html><title>The sandbox's GitHub</title>${form}`);
    });
  }
  app.post<{ Params: { code: string } }>('/settings/apps/confirm/:code', async ({ params: { code } }, reply) => {
    const { manifest, state } = offerOf(code);
    const query = new URLSearchParams({ code, ...(state && { state }) });
    return reply.redirect(`${manifest.redirect_url}?${query.toString()}`, 302);
  });
  app.post<{ Params: { code: string } }>(`${prefix}/app-manifests/:code/conversions`, async ({ params }, reply) => {
    const offer = offerOf(params.code);
    offered.delete(params.code);
    registered.push(offer);
    credentials.appPermissions = offer.manifest.default_permissions ?? {};
    const secrets = { pem: appKeys().privateKey, webhook_secret: offer.webhookSecret };
    return reply
      .code(201)
      .send({ ...appShape(site, APP.login), ...secrets, client_id: 'Iv1', client_secret: 'unused' });
  });
  return registered;
}
