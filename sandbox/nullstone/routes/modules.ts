import type { FastifyInstance, FastifyRequest } from 'fastify';
import { pack, unpack } from '../archive.js';
import type { Module, Version } from '../model.js';
import { badRequest, found } from '../refusal.js';
import { addVersion, findModule, registerModule } from '../registry.js';
import type { Store } from '../store.js';
import { moduleView, versionView } from '../views.js';
import { orgAt, param } from './lookup.js';

const MODULE = '/orgs/:org/modules/:module';

export function moduleRoutes(app: FastifyInstance, store: Store): void {
  const moduleAt = async (request: FastifyRequest): Promise<Module> => {
    await store.beforeLookup?.();
    const source = `${param(request, 'org')}/${param(request, 'module')}`;
    return found(findModule(store, source), `module ${source}`);
  };
  const versionAt = async (request: FastifyRequest): Promise<Version> => {
    const wanted = param(request, 'version');
    const version = (await moduleAt(request)).versions.find((candidate) => candidate.version === wanted);
    return found(version, `version ${wanted}`);
  };
  app.addContentTypeParser('multipart/form-data', { parseAs: 'buffer' }, (_, body, done) => done(null, body));

  app.post('/orgs/:org/modules', async (request, reply) => {
    reply.code(201);
    return moduleView(store, registerModule(store, orgAt(store, request), request.body));
  });
  app.get<{ Querystring: { contributors?: string } }>('/orgs/:org/modules/find', async (request) => {
    const org = orgAt(store, request);
    const wanted = request.query.contributors?.split(',') ?? [];
    const contributorOf = ({ orgName }: Module): string =>
      orgName === org ? 'my-org' : orgName === 'nullstone' ? 'nullstone-official' : 'community';
    return [...store.modules]
      .filter(([source, module]) => findModule(store, source) && wanted.includes(contributorOf(module)))
      .map(([, module]) => ({ ...moduleView(store, module), versions: undefined }));
  });
  app.get(MODULE, async (request) => moduleView(store, await moduleAt(request)));
  app.get(`${MODULE}/versions`, async (request) => (await moduleAt(request)).versions.map(versionView));
  app.get(`${MODULE}/versions/:version`, async (request) => versionView(await versionAt(request)));
  app.get(`${MODULE}/versions/:version/download`, async (request, reply) => {
    const archive = await pack(found((await versionAt(request)).files, 'the archive'));
    reply.type('application/gzip').headers({ 'x-file-extension': '.tgz', 'x-data-length': archive.length });
    return archive;
  });
  app.post<{ Querystring: { version?: string; toolName?: string } }>(`${MODULE}/versions`, async (request, reply) => {
    orgAt(store, request);
    const module = await moduleAt(request);
    const { version = '', toolName = '' } = request.query;
    const files = await unpack(await uploadOf(request));
    reply.code(201);
    return versionView(await addVersion(store, module, { version, toolName, files }));
  });
}

async function uploadOf({ body, headers }: FastifyRequest): Promise<Buffer> {
  const form = new Response(body as Buffer, { headers: { 'content-type': headers['content-type'] ?? '' } });
  const file = (await form.formData().catch(() => undefined))?.get('file');
  if (!file || typeof file === 'string') throw badRequest('file', 'is required, as a multipart file');
  if (!/\.(tgz|tar\.gz)$/.test(file.name)) throw badRequest('file', 'must be named *.tgz');
  return Buffer.from(await file.arrayBuffer());
}
