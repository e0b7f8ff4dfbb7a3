// GitHub's manifest flow: our page posts a manifest to GitHub, a person confirms it there, and GitHub sends the browser
// back with a code that buys the App's credentials.
import { randomBytes } from 'node:crypto';
import Fastify, { type FastifyReply } from 'fastify';
import { messageOf, UsageError } from '../../src/failure.js';
import { connect } from '../../src/github/connection.js';
import { openSession, type ServerOptions } from '../../src/github/octokit.js';
import { markup, Markup, type Content } from '../http/markup.js';
import { APP_PERMISSIONS, appManifest } from './manifest.js';

export interface NewApp {
  id: number;
  owner?: string;
  privateKey: string;
  webhookSecret: string;
  /** The page on which it is installed on repositories. */
  installUrl: string;
}

export interface Registration {
  github: ServerOptions & { siteUrl: string };
  /** Absent for an App of the person's own account. */
  org?: string;
  name: string;
  serviceUrl: string;
  port: number;
  /** Gets the page's address once it is served. */
  onListening(url: string): void;
  /** Keeps the credentials, which GitHub gives only once, and says where they are. */
  save(app: NewApp): string;
}

const STYLE =
  'body { font: 16px/1.5 system-ui, sans-serif; max-width: 38rem; margin: 3rem auto; padding: 0 1rem } button { font: inherit; padding: .4rem 1rem }';

/** Serves the page on loopback until an App is registered and saved. */
export async function registerApp(registration: Registration): Promise<NewApp> {
  const { github, org, name, serviceUrl, port } = registration;
  const state = randomBytes(24).toString('hex');
  const server = Fastify({ forceCloseConnections: true });
  let home = '';
  // Another site could read the page, and its state, through a name of its own that resolves to this machine.
  server.addHook('onRequest', async (request, reply) => {
    const known = [home, home.replace('127.0.0.1', 'localhost')].includes(`http://${request.host}`);
    return known ? undefined : send(reply.code(403), 'Wrong address', markup`<p>Open ${home} instead.</p>`);
  });

  server.get('/', async (_, reply) => {
    const action = `${github.siteUrl}${org ? `/organizations/${org}` : ''}/settings/apps/new?state=${state}`;
    const permissions = Object.entries(APP_PERMISSIONS).map((pair) => markup`<li><code>${pair.join(': ')}</code></li>`);
    const manifest = JSON.stringify(appManifest(name, serviceUrl, `${home}/registered`));
    return send(
      reply,
      'Register the GitHub App',
      markup`<p>This registers the private App <b>${name}</b> for ${org ?? 'your own account'}. It sends its webhooks to
        ${serviceUrl} and asks for these permissions:</p><ul>${permissions}</ul>
        <form method="post" action="${action}"><input type="hidden" name="manifest" value="${manifest}">
        <button>Continue on GitHub</button></form>`,
    );
  });

  const saved = new Promise<NewApp>((resolve, reject) => {
    server.get<{ Querystring: { code?: unknown; state?: unknown } }>('/registered', async ({ query }, reply) => {
      if (query.state !== state || typeof query.code !== 'string') {
        const text = markup`<p>This address is not from the registration that is under way. <a href="/">Start again</a>.</p>`;
        return send(reply.code(400), 'Nothing was saved', text);
      }
      let app: NewApp;
      try {
        app = await redeem(github, query.code);
      } catch (error) {
        const text = markup`<p>${messageOf(error)}</p><p>GitHub's code lasts an hour, so reload this page to try again.</p>`;
        return send(reply.code(502), 'Nothing was saved', text);
      }
      try {
        const text = markup`<p>${registration.save(app)}</p><p><a href="${app.installUrl}">Install the App</a> on your
          repositories. The terminal shows the other steps.</p>`;
        await send(reply, 'The App is registered', text);
        resolve(app);
      } catch (error) {
        await send(reply.code(500), 'Nothing was saved', markup`<p>${messageOf(error)}</p>`);
        reject(error instanceof Error ? error : new Error(String(error)));
      }
      return reply;
    });
  });

  home = await server.listen({ host: '127.0.0.1', port }).catch((error: unknown) => {
    throw new UsageError(`Cannot listen on 127.0.0.1:${port} (${messageOf(error)}). Give another --port.`);
  });
  registration.onListening(home);
  return saved.finally(() => server.close());
}

async function redeem(github: Registration['github'], code: string): Promise<NewApp> {
  const api = connect(github, async () => openSession(github, {}));
  const app = await api.send('POST /app-manifests/{code}/conversions', { code });
  return {
    id: app.id,
    owner: 'login' in app.owner ? app.owner.login : undefined,
    privateKey: app.pem,
    webhookSecret: app.webhook_secret ?? '',
    installUrl: `${app.html_url}/installations/new`,
  };
}

function send(reply: FastifyReply, title: string, body: Content): FastifyReply {
  const page = markup`<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
    <title>${title}</title><style>${new Markup(STYLE)}</style><h1>${title}</h1>${body}</html>`;
  const policy = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'";
  return reply
    .headers({ 'cache-control': 'no-store', 'content-security-policy': policy, 'referrer-policy': 'no-referrer' })
    .type('text/html; charset=utf-8')
    .send(page.source);
}
