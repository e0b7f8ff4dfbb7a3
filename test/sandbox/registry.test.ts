import { gzipSync } from 'node:zlib';
import { beforeAll, expect, test } from '@jest/globals';
import { Header } from 'tar';
import { emptyNullstone, type World } from '../support/world.js';
import { apiOf } from './api.js';

let nullstone: World['nullstone'];
let api: ReturnType<typeof apiOf>;
beforeAll(async () => {
  api = apiOf((nullstone = await emptyNullstone()));
});

function tgz(files: Record<string, string>) {
  const blocks = Object.entries(files).flatMap(([path, text]) => {
    const header = new Header({ path, size: text.length, type: 'File' });
    header.encode();
    return [header.block!, Buffer.from(text.padEnd(Math.ceil(text.length / 512) * 512, '\0'))];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]));
}

async function upload(name: string, version: string, archive = tgz({ 'main.tf': '\n' })) {
  await api.call('POST', '/modules', { name, category: 'block', status: 'published' });
  const form = new FormData();
  form.set('file', new Blob([archive]), `${name}@${version}.tgz`);
  return api.call('POST', `/modules/${name}/versions?${new URLSearchParams({ version })}`, form);
}

test('refuses a wrong key, a foreign organization and an unknown route in the shape of its errors', async () => {
  const answer = await fetch(`${nullstone.url}/orgs/acme/stacks`, { headers: { authorization: 'Bearer wrong' } });
  expect(await answer.json()).toMatchObject({ title: 'Unauthorized', type: 'problems/unauthorized' });
  expect(answer.headers.get('x-request-id')).toMatch(/^[\da-f-]{36}$/);
  expect((await api.call('GET', '/../other/stacks')).status).toBe(403);
  expect((await api.call('POST', '/stacks/1/runs/1/approve')).status).toBe(404);
});

test('reads the interface and the checksum from an upload', async () => {
  const variables = 'variable "size" {\n  type = number\n  default = 3\n}\n';
  const { body } = await upload('read', '1.0.0', tgz({ 'b.tf': variables, 'B.md': 'x' }));
  expect(body.manifest.variables).toEqual({ size: { type: 'number', default: 3, sensitive: false } });
  // From `sha256sum B.md b.tf | sha256sum`.
  expect(body.checksum).toBe('67fe436b8f2a758e2a68412b776e504536b34a7a1c2848636b39f2738a9e4e20');
});

test.each([
  ['a leading zero in a numeric prerelease', '0.0.0-0123456', undefined, 400],
  ['a partial version', '1.0', undefined, 400],
  ['something else than a tar', '1.0.0', Buffer.from('text'), 422],
  ['a path that leaves the package', '1.0.0', tgz({ 'main.tf': '\n', '../x.tf': '\n' }), 422],
  ['no Terraform in the root', '1.0.0', tgz({ 'sub/main.tf': '\n' }), 422],
  ['Terraform that does not parse', '1.0.0', tgz({ 'main.tf': 'variable "a" {' }), 422],
])('refuses an upload with %s', async (_, version, archive, status) => {
  expect((await upload('refused', version, archive)).status).toBe(status);
  expect(await api.get('/modules/refused/versions')).toEqual([]);
});

test('plays both answers to a duplicate version', async () => {
  const { body: first } = await upload('twice', '1.0.0');
  expect((await upload('twice', '1.0.0', tgz({ 'other.tf': '\n' }))).status).toBe(409);
  expect(await api.get('/modules/twice/versions')).toEqual([first]);
  nullstone.behaviour.duplicateVersion = 'overwrites';
  const { body: second } = await upload('twice', '1.0.0', tgz({ 'other.tf': '\n' }));
  expect(await api.get('/modules/twice/versions')).toEqual([second]);
});

test('takes the highest version with no build part as latest', async () => {
  const latest = async () => (await api.get('/modules/latest')).latestVersion?.version;
  for (const version of ['0.0.0-fff', '0.0.0-aaa', '2.0.0+abc.1']) await upload('latest', version);
  expect(await latest()).toBe('0.0.0-fff');
  nullstone.behaviour.buildsAreLatest = false;
  expect(await latest()).toBeUndefined();
  await upload('latest', '0.0.0');
  expect(await latest()).toBe('0.0.0');
});
