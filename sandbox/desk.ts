import { stripVTControlCharacters } from 'node:util';
import fastify, { type FastifyError, type FastifyRequest } from 'fastify';
import type { GitHubEvent, SandboxPull } from './github/server.js';
import { branchHead } from './github/model.js';
import type { Run, Workspace } from './nullstone/model.js';
import { badRequest, field, found } from './nullstone/refusal.js';
import { param } from './nullstone/routes/lookup.js';
import { own, setVariableText } from './nullstone/workspace-config.js';
import { watchPushes } from './pushes.js';
import type { StandIns } from './stand-ins.js';

export interface Desk {
  url: string;
  close(): Promise<void>;
}

/** Does over HTTP what a person does on GitHub's and Nullstone's pages, and hands GitHub's events to `emit`. */
export async function startDesk({ nullstone, repo }: StandIns, emit: (event: GitHubEvent) => void): Promise<Desk> {
  const app = fastify({ forceCloseConnections: true });
  const pulls: SandboxPull[] = [];
  const pushes = watchPushes(repo, pulls, emit);
  app.addHook('onRequest', async () => pushes.check());
  app.addHook('onClose', async () => pushes.stop());
  const pullAt = (request: FastifyRequest): SandboxPull => {
    const number = param(request, 'number');
    return found(
      pulls.find((pull) => String(pull.number) === number),
      `pull request ${number}`,
    );
  };
  const runAt = (request: FastifyRequest): Run =>
    found(
      nullstone.runs.find(({ uid }) => uid === param(request, 'uid')),
      `run ${param(request, 'uid')}`,
    );
  const given = (request: FastifyRequest, name: string): string | undefined =>
    field(request.body ?? {}, name, 'string');
  const required = (request: FastifyRequest, name: string): string => {
    const value = given(request, name);
    if (!value) throw badRequest(name, `is required: add -d ${name}=...`);
    return value;
  };
  const workspaceIn = (request: FastifyRequest): Workspace => {
    const [, stack, env, block] = /^([^/]+)\/([^/]+)\/([^/]+)$/.exec(required(request, 'workspace')) ?? [];
    if (!env || !block) throw badRequest('workspace', 'must be <stack>/<env>/<block>');
    return nullstone.workspace(block, env, stack);
  };
  /** Whoever is named at the desk may write to the repository, unless a permission was set for them. */
  const writer = <Login extends string | undefined>(login: Login): Login => {
    if (login && !repo.permissions.has(login)) repo.permissions.set(login, 'write');
    return login;
  };
  const routes: string[] = [];
  const route = (method: string, url: string, answer: (request: FastifyRequest) => string[]): void => {
    routes.push(`  ${method} ${url}\n`);
    app.route({ method, url, handler: async (request) => answer(request).join('\n') + '\n' });
  };

  app.addContentTypeParser(
    'application/x-www-form-urlencoded',
    { parseAs: 'string' },
    async (_: unknown, body: string) => Object.fromEntries(new URLSearchParams(body)),
  );
  app.setErrorHandler(async (error: FastifyError & { status?: number }, _, reply) =>
    reply.code(error.status ?? error.statusCode ?? 409).send(`${error.message}\n`),
  );

  app.setNotFoundHandler(async (_, reply) => reply.code(404).send(`The sandbox answers:\n${routes.join('')}`));

  route('POST', '/pulls', (request) => {
    const [branch, base = repo.defaultBranch] = [required(request, 'branch'), given(request, 'base')];
    for (const name of [branch, base]) found(branchHead(repo, name), `branch ${name}`);
    if (branch === base) throw badRequest('branch', `must be another than ${base}`);
    const pull = repo.openPullRequest({ branch, base, title: given(request, 'title') ?? branch });
    pulls.push(pull);
    emit(pull.event('opened'));
    return [`Opened pull request ${pull.number}.`];
  });
  route('GET', '/pulls/:number', (request) => {
    const { number, title, state, mergeSha, headSha, comments } = pullAt(request);
    const checks = [headSha, mergeSha ?? []].flat().flatMap((sha) => repo.checks(sha));
    return [
      `#${number} ${title} (${mergeSha ? 'merged' : state})`,
      ...checks.map((check) => `${check.name}: ${check.state}`),
      ...comments.map(({ author, body }) => `\n--- ${author} wrote:\n${body}`),
      ...(comments.length > 0
        ? []
        : ["No comment yet. A review takes a few seconds; the sandbox's terminal shows each event."]),
    ];
  });
  route('POST', '/pulls/:number/comments', (request) => {
    emit(pullAt(request).comment(required(request, 'body'), writer(given(request, 'author'))));
    return ['Commented.'];
  });
  route('POST', '/pulls/:number/approve', (request) => {
    const { author } = pullAt(request).review('APPROVED', writer(given(request, 'author') ?? 'reviewer'));
    return [`Approved by ${author}.`];
  });
  route('POST', '/pulls/:number/merge', (request) => {
    const { sha, events } = pullAt(request).merge();
    pushes.skip();
    events.forEach(emit);
    return [`Merged as ${sha}.`];
  });

  route('GET', '/runs', () => nullstone.runs.map(describe));
  route('GET', '/runs/:uid', (request) => [stripVTControlCharacters(runAt(request).log)]);
  route('POST', '/runs/:uid/approve', (request) => {
    nullstone.approve(runAt(request));
    return ['Approved.'];
  });
  route('POST', '/runs/:uid/reject', (request) => {
    nullstone.disapprove(runAt(request));
    return ['Rejected.'];
  });
  route('POST', '/runs', (request) => [`Started run ${nullstone.startRun(workspaceIn(request), true).uid}.`]);

  const saved = ['Saved. It is not applied until the workspace has a run.'];
  route('POST', '/variables', (request) => {
    const name = required(request, 'name');
    nullstone.edit(workspaceIn(request), (config) => {
      found(own(config.variables, name), `variable ${name}`);
      setVariableText(config, name, required(request, 'value'));
    });
    return saved;
  });
  for (const kind of ['environment', 'secrets'] as const) {
    route('POST', `/${kind}`, (request) => {
      const entries = { [required(request, 'name')]: given(request, 'value') ?? null };
      nullstone.editInDashboard(workspaceIn(request), { [kind]: entries });
      return saved;
    });
  }

  const url = await app.listen({ port: 0, host: '127.0.0.1' });
  return { url, close: () => app.close() };
}

function describe({ uid, workspace: { block, env }, config, status }: Run): string {
  return [uid, `${env.stack.name}/${env.name}/${block.name}`, config?.sourceVersion ?? '-', status].join('  ');
}
