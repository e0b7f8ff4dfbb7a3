import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { ROUTES } from '../../sandbox/github/http.js';
import type { SeenRequest } from '../../sandbox/traffic.js';
import { githubAccount } from '../../src/github/client.js';
import { edit, useGitHub } from '../support/github.js';
import { PROJECT } from '../support/process.js';

const { hub, open } = await useGitHub({ treeLimit: 2 });

/** Checks one exchange against an OpenAPI description of GitHub, and gives its route and what is wrong with it. */
function checkerFor(name: string) {
  const { paths, components } = JSON.parse(
    readFileSync(join(PROJECT, 'node_modules/@octokit/openapi/generated', name), 'utf8'),
  );
  const follow = (node) =>
    node?.$ref
      ? node.$ref
          .split('/')
          .slice(2)
          .reduce((at, key) => at[key], components)
      : node;
  const ajv = addFormats(
    new Ajv({
      strict: false,
      allErrors: true,
      inlineRefs: false,
      validateSchema: false,
      logger: false,
      code: { optimize: false },
    }),
  );
  const added = new Set();
  /** From OpenAPI 3.0's dialect to JSON Schema. Only the schemas that are reached are compiled. */
  const convert = (node) => {
    if (Array.isArray(node)) return node.map(convert);
    if (typeof node !== 'object' || node === null) return node;
    if (node.$ref) {
      const id = node.$ref.split('/').at(-1);
      if (!added.has(id) && added.add(id)) ajv.addSchema(convert(follow(node)), id);
      return { $ref: id };
    }
    const { nullable, ...rest } = node;
    const schema = Object.fromEntries(Object.entries(rest).map(([key, value]) => [key, convert(value)]));
    return nullable ? { anyOf: [{ type: 'null' }, schema] } : schema;
  };
  const validators = new Map();
  const errors = (what: string, schema, value: unknown) => {
    const validate = validators.get(schema) ?? validators.set(schema, ajv.compile(convert(schema))).get(schema);
    return validate(value) ? [] : [`${what}: ${ajv.errorsText(validate.errors)}`];
  };
  const jsonSchema = (part) => follow(part)?.content?.['application/json']?.schema;

  return ({ method, path, query, body, status, response }: SeenRequest) => {
    const pattern = (route: string) => `^${route.replace(/(refs?)\/\{ref\}/, '$1/.+').replace(/\{\w+\}/g, '[^/]+')}$`;
    const route = ROUTES.find((candidate) => `${method} ${path}`.match(pattern(candidate))) ?? `${method} ${path}`;
    const operation = paths[route.split(' ')[1]]?.[method.toLowerCase()];
    if (!operation || operation.deprecated) return { route, problems: [`${route} is not described, or is deprecated`] };
    const parameters = (operation.parameters ?? []).map(follow);
    const [sent, answer] = [follow(jsonSchema(operation.requestBody)), operation.responses[status!]];
    const fields = [sent, ...(sent?.oneOf ?? [])].flatMap((schema) => Object.keys(schema?.properties ?? {}));
    const problems = [
      ...Object.entries(query).flatMap(([key, text]) => {
        const { schema } = parameters.find((parameter) => parameter.in === 'query' && parameter.name === key) ?? {};
        return schema ? errors(key, schema, schema.type === 'integer' ? Number(text) : text) : [`no parameter ${key}`];
      }),
      ...(body ? errors('request', sent, body) : operation.requestBody?.required ? ['no body'] : []),
      ...Object.keys(body ?? {}).flatMap((key) => (fields.includes(key) ? [] : [`no field ${key}`])),
      ...(answer ? errors('response', jsonSchema(answer) ?? {}, response) : [`no status ${status}`]),
    ];
    return { route, problems: problems.map((problem) => `${route}: ${problem}`) };
  };
}

async function useEveryRoute() {
  const { repo, client } = open({ 'a.yml': 'a\nb\n', 'dir/b': 'b', 'dir/c': 'c' });
  const [first, merged] = [repo.head(), repo.openPullRequest({ files: { c: '1' }, fork: true })];
  const { sha } = merged.merge();
  for (const as of ['app', 'user'] as const) {
    const github = client(as);
    const pull = repo.openPullRequest({ files: { 'a.yml': 'b\na\n' } });
    pull.labels = ['old'];
    const request = (await github.pullRequest(pull.number))!;
    const { id } = await github.createComment(pull.number, 'marker', 'marker');
    const edits = [edit('a.yml', 'b\na\n', 'c\nd\n')];
    const finding = { rule: 'r', severity: 'error' as const, file: 'a.yml', line: 1, column: 1, message: 'm' };
    const check = { name: 'review', sha, title: 'title', url: repo.url };
    await github.setCheck({ ...check, state: 'pending' });
    for (const open of [true, false]) {
      await github.keepIssue('marker', { title: 'Drift', body: 'marker', open });
      await github.setCheck({ ...check, state: 'neutral', annotations: [finding] });
      await github.suggest(request, edits);
      await github.react(id, 'eyes');
    }
    hub.teams.set('acme/platform', ['developer']);
    pull.review('APPROVED', 'reviewer');
    const place = { task: 'task', environment: 'primary/dev' };
    await github.createDeployment({
      ...place,
      sha,
      description: 'text',
      payload: { id: 'id' },
      state: 'success',
      url: repo.url,
    });
    await Promise.all([
      ...[github.deployments(place, () => false), github.reviews(pull.number), github.commentsOn(pull.number)],
      ...['developer', 'outsider'].map((login) => github.isInTeam('acme', 'platform', login)),
      githubAccount({ apiUrl: hub.url, auth: as === 'app' ? hub.app : { token: hub.tokens.user } }).repositories(),
      ...[github.defaultBranch(), github.openPullRequests(), github.mergedPullRequests(sha), github.checks(sha)],
      ...[
        github.canWrite('developer'),
        ...[github.comments(), github.comments(0), github.mergedPullRequests(first)],
        github.findComment(pull.number, 'marker'),
        github.updateComment(id, 'marker 2'),
      ],
      ...[github.setLabels(pull.number, { add: ['new'], remove: ['old'] }), github.commit(request, edits, 'Format')],
      ...[github.history.contains(sha, first.slice(0, 7)), github.history.between(first, sha, 5)],
      github.history.at(sha).then((files) => files.read('dir/b')),
      // What is absent must be said with a status that the description has, too.
      ...[github.pullRequest(999), github.history.resolve('abcdef1'), github.history.branchHead('absent')],
      ...[github.history.resolve('f'.repeat(40)), github.history.contains(sha, 'f'.repeat(40))],
    ]);
  }
  // Any read may be answered with 304, though the description says so of few.
  return hub.traffic.requests.filter(({ status }) => status !== 304);
}

test("every route that the stand-in serves is used by the client, and both keep to GitHub's description", async () => {
  const requests = await useEveryRoute();
  const check = checkerFor('api.github.com.json');
  const checked = requests.map(check);
  expect([...new Set(checked.flatMap(({ problems }) => problems))]).toEqual([]);
  expect(new Set(checked.map(({ route }) => route))).toEqual(new Set(ROUTES));

  const created = requests.find(({ method, path }) => method === 'POST' && path.endsWith('/comments'))!;
  const broken = {
    ...created,
    query: { x: '1' },
    body: { text: 'a' },
    response: { ...(created.response as object), id: 'a' },
  };
  expect(check(broken).problems).toHaveLength(4);
});
