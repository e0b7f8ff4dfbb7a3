import { stripVTControlCharacters } from 'node:util';
import { describe } from '@jest/globals';
import { asApp, checkOn, serve, variablesFor } from '../service/serve.js';
import { runAction } from '../support/action.js';
import { createWorld } from '../support/world.js';

type Options = Parameters<typeof createWorld>[0] & { variables?: Record<string, string> };

/** A comment as its reader sees it, without the hidden lines, the earlier commits and Markdown's escapes. */
export const textOf = (comment) =>
  comment?.body
    .replace(/<!--.*-->\n|<details><summary>Earlier commits[^]*|&#8203;|\\/g, '')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)) ?? '';

/** The heading, and then the rest of the verdict. */
export const verdictOf = (text: string) =>
  [/^### (.*)/m, /^Also: (.*)\.$/m].flatMap((line) => line.exec(text)?.[1] ?? []).join('; ');

/** A repository whose events go to one of the bundled fronts, and what its team does and sees. */
export async function teamOn(front: 'action' | 'service', { variables, ...options }: Options = {}) {
  const world = await createWorld({ ...options, behaviour: { logEnd: 'closes', ...options.behaviour } });
  const { nullstone, repo } = world;
  const service = front === 'service' ? await serve(variablesFor(world, { ...asApp(world), ...variables })) : undefined;
  const send = async (event, from = repo) => {
    const step = service
      ? void (await service.handle(event))
      : await runAction({ nullstone, github: world.github, repo: from }, event);
    await nullstone.idle();
    return step;
  };
  const commentOn = (pull, kind: string) =>
    textOf(pull.comments.findLast(({ body }) => body.startsWith(`<!-- nullstone-gitops:${kind}`)));

  return {
    world,
    nullstone,
    repo,
    service,
    send,
    commentOn,
    /** Lets time pass in Nullstone and on GitHub. */
    age(minutes: number) {
      nullstone.age(minutes * 60_000);
      for (const one of repo.deployments) one.createdAt -= minutes * 60_000;
    },
    /** What the Action's scheduled job does. */
    async promote(inputs = {}) {
      const step = await runAction(world, repo.schedule(), { inputs: { command: 'promote', ...inputs } });
      await nullstone.idle();
      return step;
    },
    status: async () => JSON.parse((await world.cli(['status', '--format', 'json'])).stdout).targets,
    check: (sha: string) => checkOn(world, sha, 'deliver'),
    /** Opens a pull request and has it reviewed. `state` is that of the service's check, or of the Action's job. */
    async propose(files, more = {}, from = repo) {
      const pull = from.openPullRequest({ files, ...more });
      const step = await send(pull.event('opened'), from);
      const state = step ? (step.code === 0 ? 'success' : 'failure') : from.checks(pull.headSha)[0]?.state;
      return { pull, review: commentOn(pull, 'review'), state, report: step?.report };
    },
    /** Merges a pull request, or one that it opens with these files, and has it delivered. */
    async merge(given, method = 'squash') {
      const pull = 'number' in given ? given : repo.openPullRequest({ files: given });
      const { sha, push } = pull.merge(method);
      const step = await send(push);
      return {
        pull,
        sha,
        comment: commentOn(pull, 'delivery'),
        check: checkOn(world, sha, 'deliver'),
        report: step?.report,
      };
    },
    async command(pull, body: string, author?: string) {
      const event = pull.comment(body, author);
      await send(event);
      const reaction = pull.comments.find(({ id }) => id === event.commentId).reactions.at(-1)?.content;
      return { answer: commentOn(pull, `answer-${event.commentId} `), reaction };
    },
    /** The resources that a workspace has, going by the logs of its applies. */
    did: (env: string, what: 'Creating' | 'Destroying', block = 'api') =>
      nullstone.runs
        .filter(({ workspace }) => workspace === nullstone.workspace(block, env))
        .flatMap(({ log }) => [
          ...stripVTControlCharacters(log).matchAll(new RegExp(`^terraform_data\\.(\\w+): ${what}`, 'gm')),
        ])
        .map(([, name]) => name),
    runsIn: (env: string) => nullstone.runs.filter(({ workspace }) => workspace.env.name === env),
  };
}

export type Team = Awaited<ReturnType<typeof teamOn>>;

export function onBothFronts(body: (start: (options?: Options) => Promise<Team>, front: 'action' | 'service') => void) {
  describe.each(['action', 'service'] as const)('the %s', (front) => body((options) => teamOn(front, options), front));
}

/** Settings with these targets of `primary`, each given as its `on_merge` or as its settings. */
export function settings(targets: Record<string, string | object>, rest: object = {}) {
  const list = Object.entries(targets).map(([env, target]) => ({
    ...{ branch: 'main', stack: 'primary', env },
    ...(typeof target === 'string' ? { on_merge: target } : target),
  }));
  return { '.github/nullstone-gitops.yml': `${JSON.stringify({ org: 'acme', targets: list, ...rest }, null, 2)}\n` };
}

/** A file of its own in the example's module, which adds one resource. */
export const resource = (name: string) => ({
  [`modules/api/${name}.tf`]: `resource "terraform_data" "${name}" {\n  input = "${name}"\n}\n`,
});

let readmes = 0;
export const readme = () => ({ 'README.md': `Edition ${++readmes}\n` });

export const PROTECT = { protect: ['terraform_data.payments'] };
