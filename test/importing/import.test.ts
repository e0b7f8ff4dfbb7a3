import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { applyEvents } from '../../sandbox/nullstone/events.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { settings } from '../delivery/team.js';
import { createWorld, edited, EXAMPLE, MAIN_TF } from '../support/world.js';
import { CONFIG, DEV, emptyStack, imported, PRODUCTION, STAGING } from './stack.js';

const VERSION = 'version: "0.1"\n';
const LOGS = { logs: { module: 'tools/logs' } };

/** A network, a database and whatever else is given. */
async function stackWith(blocks = {}, files = {}) {
  const world = await emptyStack(files);
  const all = {
    net: { module: 'tools/network' },
    db: { module: 'tools/db', connections: { network: 'net' } },
    ...blocks,
  };
  for (const [name, seed] of Object.entries(all)) world.nullstone.addBlock(name, seed);
  return world;
}
const web = (more = {}) => ({ web: { module: 'tools/web', ...more } });

test('the command writes what the environments share, and the smallest overrides', async () => {
  const world = await stackWith(
    web({
      vars: { size: 2, license: 'hunter2' },
      environment: { PORT: '8080', HOST: '{{ NULLSTONE_ENV }}.example.com' },
      capabilities: { access: { module: 'tools/access', connections: { db: 'db' } } },
      envs: { production: { vars: { size: 20 }, environment: { DEBUG: 'off' } } },
    }),
  );
  expect(await world.cli(['import'])).toEqual({
    code: 0,
    stderr: '',
    stdout: `Read primary in dev, staging and production.
Imported 3 blocks: db, net and web.
Created .nullstone/config.yml
Created .nullstone/production.yml
A sync of these files changes nothing that the imported blocks run.
`,
  });
  const read = (path: string) => readFileSync(join(world.checkout.dir, path), 'utf8');
  expect(read(CONFIG)).toBe(`${VERSION}
apps:
  web:
    module: tools/web
    vars:
      size: 2
    environment:
      HOST: "{{ NULLSTONE_ENV }}.example.com"
      PORT: "8080"
    capabilities:
      access:
        module: tools/access
        connections:
          db: db

datastores:
  db:
    module: tools/db
    connections:
      network: net

networks:
  net:
    module: tools/network
`);
  expect(read(PRODUCTION)).toBe(
    `${VERSION}\napps:\n  web:\n    vars:\n      size: 20\n    environment:\n      DEBUG: "off"\n`,
  );
  const again = JSON.parse((await world.cli(['import', '--format', 'json'])).stdout);
  expect(again).toMatchObject({ files: [], blocks: [], leftOut: [] });
});

test('the command leaves out an app that has a secret, until the secret is kept as it says', async () => {
  const world = await stackWith(web({ envs: { production: { secrets: { STRIPE_KEY: 'hunter2' } } } }));
  const { code, stdout } = await world.cli(['import', '--block', 'web', 'db']);
  expect([code, stdout]).toEqual([
    1,
    expect.stringMatching(
      /Left out the block web. It has the secret STRIPE_KEY in production.*\{\{ secret\(<ref>\) \}\}/,
    ),
  ]);
  expect(readFileSync(join(world.checkout.dir, CONFIG), 'utf8')).not.toMatch(/web|hunter2|networks/);

  const { nullstone } = world;
  await nullstone.applyInDashboard(nullstone.workspace('web', 'production'), {
    environment: { STRIPE_KEY: '{{ secret(stripe) }}' },
  });
  expect((await world.cli(['import', '--block', 'web'])).code).toBe(0);
  expect(readFileSync(join(world.checkout.dir, PRODUCTION), 'utf8')).toContain('STRIPE_KEY: "{{ secret(stripe) }}"');
});

test('the command refuses bad input, and writes nothing', async () => {
  const world = await stackWith(web({ envs: { dev: { vars: { size: 3 } } } }), { [CONFIG]: VERSION });
  world.nullstone.addEnv('pr-1', { type: 'PreviewEnv' });
  const refusals = [
    [['--stack', 'primar'], /no stack "primar". Did you mean "primary"/],
    [['--env', 'prod'], /no environment "prod"/],
    [['--env', 'pr-1'], /pr-1 is a preview/],
    [['--block', 'webb'], /no block "webb". Did you mean "web"/],
    [[], /needs a key/, { NULLSTONE_API_KEY: '' }],
  ];
  for (const [args, message, env] of refusals) {
    expect(await world.cli(['import', ...args], { env })).toMatchObject({
      code: 64,
      stderr: expect.stringMatching(message),
    });
  }
  if (process.getuid?.() !== 0) {
    chmodSync(join(world.checkout.dir, CONFIG), 0o444);
    expect(await world.cli(['import'])).toMatchObject({ code: 1, stderr: expect.stringContaining('Cannot write') });
  }
  expect(readdirSync(join(world.checkout.dir, '.nullstone'))).toEqual(['config.yml']);
});

test('a secret in a list of names and values is not written', async () => {
  const { nullstone } = await stackWith(web({ vars: { list: [{ name: 'DB_PASSWORD', value: 'hunter2!x' }] } }));
  const { written, notes } = await imported(nullstone);
  expect([written[CONFIG].includes('list'), notes]).toEqual([
    false,
    [expect.stringContaining('seems to hold a secret')],
  ]);
});

describe('a block is left out, with the reason,', () => {
  const unnamed = { module: 'tools/logs', unnamed: true };
  test.each([
    [
      'for a password in a plain variable',
      { environment: { DB_PASSWORD: 'hunter2!x' } },
      /DB_PASSWORD is named like a secret/,
    ],
    [
      'for a password in an address',
      { environment: { URL: 'postgres://app:hunter2x@db/app' } },
      /URL looks like a token/,
    ],
    [
      'for a capability in one environment',
      { envs: { dev: { capabilities: LOGS } } },
      /capability logs in dev but not in staging and production/,
    ],
    ['for two capabilities that are alike', { capabilities: { a: unnamed, b: unnamed } }, /no file can tell apart/],
    ['for a name that Nullstone rejects', { environment: { 'A-B': '1' } }, /linter would refuse it \(invalid-name\)/],
    ['without a module', { module: undefined }, /no module in any environment/],
  ])('%s', async (_, seed, message) => {
    const { why, blocks, written } = await imported((await stackWith(web(seed))).nullstone);
    expect([why, blocks]).toEqual([{ web: expect.stringMatching(message) }, ['db', 'net']]);
    expect(JSON.stringify([why, written])).not.toContain('hunter2');
  });

  test('for a secret that was saved and not applied', async () => {
    const { nullstone } = await stackWith(web());
    nullstone.editInDashboard(nullstone.workspace('web', 'dev'), { secrets: { A: 'x', B: 'y' } });
    expect((await imported(nullstone)).why.web).toMatch(/the secret A in dev.*The same goes for B/);
  });

  test('for another repository or root that has it', async () => {
    const { nullstone } = await stackWith(web());
    nullstone.block('web').owningRepo = 'acme/other';
    nullstone.block('db').owningRepo = 'Acme/Shop';
    const { why, notes } = await imported(nullstone, {
      [`core/${CONFIG}`]: 'networks: { net: { module: tools/network } }',
    });
    expect(why).toEqual({
      web: expect.stringContaining('belongs to acme/other'),
      net: expect.stringContaining(`core/${CONFIG} declares it`),
    });
    expect(notes).toEqual([expect.stringContaining("db was in this repository's files before")]);
  });

  test('for a newer release behind latest, unless it is pinned', async () => {
    const { nullstone } = await stackWith(web());
    await nullstone.publish('tools/web', '3.0.0', { 'main.tf': '' });
    expect((await imported(nullstone)).why.web).toMatch(/runs tools\/web@2.0.0 .* move it to 3.0.0. Import with --pin/);
    expect((await imported(nullstone, {}, { pin: true })).written[CONFIG]).toContain(
      'tools/web\n    module_version: "2.0.0"',
    );
  });

  test('for a stored value that its module no longer takes', async () => {
    const { nullstone } = await stackWith(web({ vars: { newer: 'kept' } }));
    nullstone.behaviour.versionChange = 'keeps';
    nullstone.setVersion(nullstone.workspace('web', 'dev'), '1.0.0');
    expect((await imported(nullstone)).why.web).toMatch(/would delete the variable newer in dev/);
  });
});

test('a variable that cannot be written keeps its stored value', async () => {
  const { nullstone } = await stackWith(
    web({ vars: { data: { password: 'hunter2!x' }, list: [2 ** 60], text: 'plain' } }),
  );
  nullstone.setVariables(nullstone.workspace('web', 'dev'), { size: '20' });
  const { written, notes, leftOut } = await imported(nullstone);
  expect([leftOut, Object.keys(written)]).toEqual([[], [CONFIG]]);
  expect(written[CONFIG]).toContain('    vars:\n      text: plain\n\n');
  expect(notes.join('\n')).toMatch(
    /size of web has a value that the linter.*list of web has a number too long.*data of web is named like a secret/s,
  );
});

test('an embedded module gets no pin, and must be what runs', async () => {
  const { nullstone, dev } = await createWorld();
  nullstone.setVersion(dev, '0.1.0');
  const modules = Object.fromEntries(Object.entries(EXAMPLE).filter(([path]) => path.startsWith('modules/')));
  const { written } = await imported(nullstone, modules, { pin: true });
  expect(written[CONFIG]).toContain('module: acme/api-service\n    capabilities:');
  expect(written[DEV]).not.toContain('module');
  const { why } = await imported(nullstone, { ...modules, ...edited(MAIN_TF, /$/, '# Changed\n') });
  expect(why.api).toMatch(
    /files differ from those in modules\/api.*apply --publish --module-path modules\/api --stack primary --env dev --block api/,
  );
});

describe('files that exist', () => {
  test('keep every line, and lend their indentation and line ends', async () => {
    const { nullstone } = await stackWith(web({ envs: { dev: { vars: { size: 3 }, environment: { A: 'a' } } } }));
    const crlf = (text: string) => text.replaceAll('\n', '\r\n');
    const { written } = await imported(nullstone, {
      [CONFIG]: crlf(`# Ours\n${VERSION}\nnetworks:\n    net: &net\n        module: 'tools/network' # Shared\n`),
      [DEV]: `${VERSION}apps:\n  web:\n    vars:\n      size: 3 # Small\n`,
    });
    expect(written).toEqual({
      [CONFIG]: crlf(
        `# Ours\n${VERSION}\napps:\n    web:\n        module: tools/web\n\ndatastores:\n    db:\n        module: tools/db\n        connections:\n            network: net\n\nnetworks:\n    net: &net\n        module: 'tools/network' # Shared\n`,
      ),
      [DEV]: `${VERSION}apps:\n  web:\n    vars:\n      size: 3 # Small\n    environment:\n      A: a\n`,
    });
  });

  test('are not corrected where they say something else', async () => {
    const { nullstone } = await stackWith(web({ envs: { dev: { vars: { size: 3 } } } }));
    const { why, written } = await imported(nullstone, { [DEV]: 'apps: { web: { vars: { size: 4 } } }' });
    expect([why.web, written[DEV]]).toEqual([expect.stringContaining('change the variable size in dev'), undefined]);
  });

  test('stop the import if they cannot be read', async () => {
    await expect(imported((await stackWith()).nullstone, { [DEV]: 'apps: [' })).rejects.toThrow(
      /dev.yml:1.*Correct that first/,
    );
  });

  test('are left alone where another stack reads them', async () => {
    const { nullstone } = await stackWith();
    const other = { stack: 'other' };
    expect(
      Object.keys((await imported(nullstone, { [CONFIG]: VERSION, ...settings({ dev: other }) })).written),
    ).toEqual(['.nullstone/stacks/primary/config.yml']);
    await expect(
      imported(nullstone, { [CONFIG]: VERSION, ...settings({ dev: other, staging: 'apply' }) }),
    ).rejects.toThrow(/read the same files/);
  });
});

test('with --env, a target that is not named still does not change', async () => {
  const { nullstone } = await stackWith({
    ...web({ environment: { MODE: 'live' }, envs: { dev: { environment: { MODE: 'test' } } } }),
    worker: { module: 'tools/web', envs: { production: { environment: { ONLY: 'here' } } } },
  });
  const { written, why, notes } = await imported(nullstone, settings({ dev: 'apply', production: 'apply' }), {
    envs: ['dev'],
  });
  expect(written).toEqual({
    [CONFIG]: expect.stringContaining('MODE: live'),
    [DEV]: expect.stringContaining('MODE: test'),
  });
  expect([why.worker, notes]).toEqual([
    expect.stringMatching(/delete .* ONLY in production.*Add --env production/),
    [expect.stringMatching(/^staging was not read/)],
  ]);
});

test('events come along, but not the address of a webhook', async () => {
  const { nullstone } = await stackWith();
  const event = (name: string, more: object) => ({ name, actions: ['block-updated'], statuses: ['failed'], ...more });
  for (const env of nullstone.store.envs) {
    const events = [
      event('all', { slackChannels: ['ops'], blocks: ['db'] }),
      event('hook', { webhookUrl: 'https://x.example/hunter2' }),
    ];
    if (env.isProd) events.push(event('pager', { slackChannels: ['on-call'] }));
    applyEvents(nullstone.store, env, [{ events }], '');
  }
  const { written, why, events } = await imported(nullstone);
  expect([events, why.hook]).toEqual([['all', 'pager'], expect.stringContaining('its credential')]);
  expect(written[CONFIG]).toMatch(
    /^version.*\n\nevents:\n {2}all:.*blocks:\n {6}- db\n.*channels:\n {10}- ops\n\ndatastores/s,
  );
  expect([written[PRODUCTION], JSON.stringify(written).includes('hunter2')]).toEqual([
    expect.stringContaining('- on-call'),
    false,
  ]);
});

describe('--update', () => {
  /** A stack that was imported, and a way to edit `web` there and take the edits. */
  async function adopted(seed = {}) {
    const { nullstone } = await stackWith(
      web({ vars: { size: 2 }, environment: { A: 'a' }, capabilities: LOGS, ...seed }),
    );
    const { files } = await imported(nullstone);
    const edit = (envs: string[], change: object) =>
      envs.forEach((env) => nullstone.editInDashboard(nullstone.workspace('web', env), change));
    return {
      nullstone,
      files,
      edit,
      update: (given = files, sources = {}) => imported(nullstone, given, { update: true }, sources),
    };
  }
  const override = (lines: string) => `${VERSION}\napps:\n  web:\n${lines.replace(/^/gm, '    ')}\n`;
  const ALL = ['dev', 'staging', 'production'];

  test('the command keeps an edit from an incident, and not a change that is still on its way', async () => {
    const world = await createWorld({ files: settings({ production: 'apply' }) });
    const { nullstone, checkout } = world;
    await world.cli(['sync']);
    await nullstone.applyInDashboard(world.production, { vars: { replicas: 20 } });
    checkout.commit(edited(PRODUCTION, 'cpu: 1024', 'cpu: 2048 # Next week'));
    expect(await world.cli(['import', '--update'])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Took the variable replicas of api from production.\nChanged'),
    });
    expect(checkout.git('diff', '-U0').match(/^[-+] .*/gm)).toEqual(['-      replicas: 4', '+      replicas: 20']);
  });

  test.each([
    [{ vars: { size: 20 } }, 'vars:\n  size: 20'],
    [{ vars: { size: null } }, 'vars:\n  size: null'],
    [{ vars: { data: { a: ['1'] } } }, 'vars:\n  data:\n    a:\n      - "1"'],
    [{ environment: { B: '1.10' } }, 'environment:\n  B: "1.10"'],
    [{ connections: { network: 'net' } }, 'connections:\n  network: net'],
    [{ capabilities: { logs: { vars: { flag: true } } } }, 'capabilities:\n  logs:\n    vars:\n      flag: true'],
    [{ version: '1.0.0' }, 'module: tools/web\nmodule_version: "1.0.0"'],
    [{ classification: 'public' }, 'metadata:\n  dataclassification: public'],
  ])('takes %j into the override', async (change, lines) => {
    const { edit, update } = await adopted();
    edit(['staging'], change);
    const { written, leftOut, files } = await update();
    expect([written, leftOut]).toEqual([{ [STAGING]: override(lines) }, []]);
    expect((await update(files)).written).toEqual({});
  });

  test('replaces and removes what an override has', async () => {
    const { edit, update, files } = await adopted({
      envs: { dev: { vars: { size: 3, text: 'a\nb\n', list: ['a'] }, environment: { B: 'b' } } },
    });
    edit(['dev'], { vars: { size: 2, text: 'c', list: ['b', 'c'] }, environment: { B: null } });
    const before = override('vars:\n  text: |\n    a\n    b\n  list: [a] # Kept\n  size: 3\nenvironment:\n  B: b');
    expect((await update({ ...files, [DEV]: before })).written).toEqual({
      [DEV]: override('vars:\n  text: c\n  list: [b, c] # Kept'),
    });
  });

  test('adds and removes a capability or an environment variable where every environment agrees', async () => {
    const { edit, update } = await adopted({ envs: { dev: { capabilities: { logs: { vars: { size: 3 } } } } } });
    edit(ALL, {
      environment: { A: null },
      capabilities: { logs: null, access: { module: 'tools/access', connections: { db: 'db' } } },
    });
    const { written, leftOut } = await update();
    expect([leftOut, written[DEV].trim()]).toEqual([[], VERSION.trim()]);
    expect(written[CONFIG]).toContain(
      'size: 2\n    capabilities:\n      access:\n        module: tools/access\n        connections:\n          db: db\n\n',
    );
  });

  test('finds a capability that has no name', async () => {
    const { edit, update } = await adopted({
      capabilities: { ...LOGS, old: { module: 'tools/access', unnamed: true, connections: { db: 'db' } } },
    });
    edit(['dev'], { capabilities: { old: { vars: { size: 3 } } } });
    expect((await update()).written).toEqual({
      [DEV]: override(
        'capabilities:\n  - module: tools/access\n    connections:\n      db: db\n    vars:\n      size: 3',
      ),
    });
  });

  test.each([
    [{ secrets: { STRIPE_KEY: 'hunter2' } }, /the secret STRIPE_KEY in dev/],
    [{ environment: { A: null } }, /A was removed in dev, and an override cannot/],
    [{ capabilities: { logs: null } }, /capability logs in staging and production but not in dev/],
  ])('says why it cannot take %j, and takes the rest', async (change, message) => {
    const { edit, update } = await adopted();
    edit(['dev'], { ...change, vars: { size: 3 } });
    const { written, why } = await update();
    expect([written, why.web]).toEqual([{ [DEV]: override('vars:\n  size: 3') }, expect.stringMatching(message)]);
  });

  test('does not choose between an edit and a change of the same value', async () => {
    const { nullstone, edit, update, files } = await adopted();
    const commitInfo = { commitSha: 'abc', repository: { owner: 'acme', name: 'shop' } };
    nullstone.store.intents.push({
      id: 1,
      intent: 'repo-sync',
      env: nullstone.env('dev'),
      status: 'completed',
      runs: [],
      sync: { commitInfo },
    });
    edit(['dev'], { vars: { size: 3 } });
    const changed = { ...files, [DEV]: override('vars:\n  size: 4') };
    expect(await update(changed, { rootAt: async () => memoryRepo(files) })).toMatchObject({
      updated: [],
      why: { web: expect.stringContaining('changed it too') },
    });
    expect((await update(changed)).notes).toEqual([expect.stringContaining('This clone lacks abc')]);
  });

  test('does not reach through an anchor', async () => {
    const { edit, update, files } = await adopted({ envs: { dev: { vars: { size: 3 } } } });
    edit(['dev'], { vars: { size: 4 } });
    const { written, why } = await update({ ...files, [DEV]: `${override('vars: &vars\n  size: 3')}x-copy: *vars\n` });
    expect([written, why.web]).toEqual([{}, expect.stringContaining(`cannot be written into ${DEV}`)]);
  });
});
