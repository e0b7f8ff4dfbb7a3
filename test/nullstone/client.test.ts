import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { createNullstone } from '../../src/nullstone/client.js';
import { UnknownOutcome } from '../../src/nullstone/errors.js';
import { KEY, scripted, WORKSPACE } from './scripted-server.js';

const { signal } = new AbortController();

describe('requests', () => {
  test('carry the key without line ends, and encode the parts of a path', async () => {
    const { nullstone, seen } = await scripted({
      answer: (_, __, { headers }) => ({ version: headers.authorization }),
    });
    expect((await nullstone.moduleVersion('a b/c?d', '1.0.0+x/y'))?.version).toBe(`Bearer ${KEY}`);
    expect(seen).toEqual(['GET /orgs/a%20b/modules/c%3Fd/versions/1.0.0%2Bx%2Fy']);
  });

  test('are not made for a module of another host, or a name that would leave its path', async () => {
    const { nullstone, seen } = await scripted({ answer: () => ({}) });
    for (const source of ['127.0.0.2/acme/api', 'acme/..', 'api'])
      expect(await nullstone.module(source)).toBeUndefined();
    await expect(nullstone.moduleVersion('acme/api', '..')).rejects.toMatchObject({ exitCode: 64 });
    expect(seen).toEqual([]);
  });

  test('follow no redirect', async () => {
    const other = await scripted({ answer: () => [] });
    const { nullstone } = await scripted({
      answer: (_, res) => void res.writeHead(307, { location: other.address }).end(),
    });
    await expect(nullstone.stacks()).rejects.toThrow('Redirects are not followed');
    expect(other.seen).toEqual([]);
  });

  test('are retried a bounded number of times, and not at all when the wait is too long', async () => {
    for (const [status, wait, attempts] of [
      [502, '0', 5],
      [429, '0', 5],
      [429, '3600', 1],
      [400, '0', 1],
    ] as const) {
      const { nullstone, seen } = await scripted({
        answer: (_, response) => void response.writeHead(status, { 'retry-after': wait }).end(),
      });
      await expect(nullstone.stacks()).rejects.toMatchObject({ status, exitCode: 69 });
      expect(seen).toHaveLength(attempts);
    }
  });

  test('wait out Retry-After, until they are aborted', async () => {
    const { nullstone, seen } = await scripted({
      answer: (_, response) => void response.writeHead(429, { 'retry-after': '50' }).end(),
    });
    await expect(nullstone.withSignal(AbortSignal.timeout(500)).stacks()).rejects.toMatchObject({
      name: 'TimeoutError',
    });
    expect(seen.length).toBeLessThan(2);
  });
});

describe('answers', () => {
  test('with null for a list or map come back empty', async () => {
    const { nullstone } = await scripted({
      answer: (line) => (/configs|changes/.test(line) ? { variables: null, unapplied: null } : null),
    });
    expect(await nullstone.stacks()).toEqual([]);
    expect(await nullstone.changes(WORKSPACE)).toEqual({ unapplied: [], outstanding: [], inProgress: [] });
    expect(await nullstone.config(WORKSPACE, 'effective')).toMatchObject({ variables: {}, capabilities: [] });
  });

  test('are read when gzipped, and read again when cut short', async () => {
    const { nullstone, seen } = await scripted({
      answer(_, response) {
        const body = gzipSync('[{"name":"primary"}]');
        response.writeHead(200, { 'content-encoding': 'gzip', 'content-length': body.length });
        if (seen.length > 1) response.end(body);
        else response.write(body.subarray(0, 9), () => response.destroy());
      },
    });
    expect([await nullstone.stacks(), seen.length]).toEqual([[{ name: 'primary' }], 2]);
  });

  test.each(['<html>Sign in</html>', '{"items":[]}', ''])('like %j are not taken for an empty list', async (text) => {
    const { nullstone } = await scripted({ answer: (_, response) => void response.end(text) });
    await expect(nullstone.stacks()).rejects.toThrow("as Nullstone's API does");
  });

  test('that refuse give one line with the details, and without the key', async () => {
    const body = { message: `bad\nkey ${KEY}`, validation_errors: { moduleVersion: ['is unknown'] } };
    const { nullstone } = await scripted({
      answer: (_, response) => void response.writeHead(422, { 'x-request-id': 'r1' }).end(JSON.stringify(body)),
    });
    await expect(nullstone.setModuleVersion(WORKSPACE, '9')).rejects.toThrow(
      'Nullstone refused PUT /orgs/acme/stacks/1/blocks/2/envs/3/module (422: bad key ***; moduleVersion: is unknown; request r1).',
    );
  });

  test('about the built-in GitOps count only enabled branches', async () => {
    const configs = [
      { isEnabled: true, triggerType: 'branch', gitBranch: 'main' },
      { isEnabled: false, triggerType: 'branch', gitBranch: 'off' },
      { isEnabled: true, triggerType: 'tag', gitBranch: '' },
    ];
    const { nullstone } = await scripted({ answer: () => configs });
    expect(await nullstone.builtInGitOps(1, 3)).toEqual([{ branch: 'main' }, { event: 'tag' }]);
  });
});

describe('after a lost answer to an approving run', () => {
  const ours = { uid: 'ours', commitSha: 'abc', isApproved: true, createdAt: '1999-01-01T00:00:00Z' };
  const earlier = { ...ours, uid: 'earlier', createdAt: '2999-01-01T00:00:00Z' };
  const flow = { id: 7, intent: 'block-apply', blockId: 2, status: 'running' };

  /** The first `POST` is cut. From then on the workspace has `runs` and `workflows` besides the earlier run. */
  async function start({
    runs = [],
    workflows = [],
    late = ours,
  }: {
    runs?: object[];
    workflows?: object[];
    late?: object;
  }) {
    let posts = 0;
    let looks = 0;
    const { nullstone } = await scripted({
      answer(line, response) {
        if (line.startsWith('POST')) return ++posts === 1 ? void response.destroy() : { ...ours, uid: 'resent' };
        if (line.endsWith('/runs')) return [earlier, ...(posts ? runs : [])];
        if (line.endsWith('/intent_workflows')) return posts ? workflows : [];
        const primary = { id: 8, stackId: 1, blockId: 2, envId: 3, status: 'queued', run: ++looks > 2 ? late : null };
        return line.endsWith('/7') ? { ...flow, primaryWorkflow: primary } : primary;
      },
    });
    const outcome = await nullstone.startRun(WORKSPACE, { commitSha: 'abc', isApproved: true }, signal).then(
      (started) => started.kind === 'run' && started.run.uid,
      (error) => (error instanceof UnknownOutcome ? 'unknown' : error),
    );
    return [outcome, posts];
  }

  test.each([
    ['the new run is taken, whatever the clocks say', { runs: [ours] }, 'ours', 1],
    ['a run that appears late behind its workflow is taken', { workflows: [flow] }, 'ours', 1],
    ['it is sent again when nothing is new', {}, 'resent', 2],
    ["someone else's plan is not taken", { runs: [{ ...ours, isApproved: false }] }, 'resent', 2],
    ['two candidates are left alone', { runs: [ours, { ...ours, uid: 'twin' }] }, 'unknown', 1],
    ['an approved run of another commit is left alone', { runs: [{ ...ours, commitSha: '' }] }, 'unknown', 1],
    ["someone else's workflow is not taken", { workflows: [flow], late: { ...ours, isApproved: false } }, 'unknown', 1],
  ])('%s', async (_, world, outcome, posts) => {
    expect(await start(world)).toEqual([outcome, posts]);
  });
});

test('a sync whose answer was lost is found, and an earlier one of the same commit is not taken for it', async () => {
  const commitInfo = { commitSha: 'abc' };
  const syncs = [{ id: 1, intent: 'repo-sync', commitInfo }];
  const { nullstone } = await scripted({
    answer(line, response) {
      if (line.startsWith('GET')) return syncs;
      syncs.push({ ...syncs[0], id: syncs.length + 1 });
      response.destroy();
    },
  });
  const request = { autoPlan: true, autoApply: true, commitInfo, yamlConfigFiles: {}, automationTool: '' };
  expect([(await nullstone.sync(1, 3, request as never)).id, syncs.length]).toEqual([2, 2]);
});

test.each([
  [{ address: 'localhost:8080' }, 'plain http or https URL'],
  [{ address: 'http://me:secret@127.0.0.1:9' }, 'plain http or https URL'],
  [{ apiKey: 'two words' }, 'characters that no key has'],
])('%j is a usage error', (options, message) => {
  expect(() => createNullstone({ address: 'http://127.0.0.1:9', apiKey: KEY, org: 'acme', ...options })).toThrow(
    message,
  );
});
