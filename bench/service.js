// Webhooks at a steady rate, against the service and against a bare Fastify route that makes one durable insert.
// Each webhook is a push to a branch of its own, so none joins another's job. The job asks a loopback GitHub for
// the branch and finds it gone. A webhook counts as lost unless it was accepted and its job ran, during the load or after.
import { execFileSync, spawn } from 'node:child_process';
import { createHmac, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { Agent, createServer, request } from 'node:http';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import Libsql from 'libsql';
import { POSTGRES, query, startPostgres } from '../test/service/postgres-cluster.js';

const RATE = 200;
const SECONDS = Number(process.env.BENCH_SECONDS ?? 30);
const WARM_UP = 2 * RATE;
const SECRET = 'secret-of-the-benchmark';
const THIS_FILE = fileURLToPath(import.meta.url);
const CLI = join(THIS_FILE, '../../dist/cli.js');

export async function run() {
  const folder = mkdtempSync(join(tmpdir(), 'nsg-bench-'));
  const asked = new Set();
  const github = createServer(({ url }, response) => {
    const branch = /load-\d+/.exec(url)?.[0];
    if (branch) asked.add(branch);
    const list = url.startsWith('/user/repos');
    response.writeHead(list ? 200 : 404, { 'content-type': 'application/json' }).end(list ? '[]' : '{}');
  }).listen(0, '127.0.0.1');
  await once(github, 'listening');
  const address = `http://127.0.0.1:${github.address().port}`;
  const env = {
    ...{ HOST: '127.0.0.1', PORT: '0', GITHUB_API_URL: address, NULLSTONE_ADDR: address, DATA_DIR: folder },
    ...{ GITHUB_WEBHOOK_SECRET: SECRET, GITHUB_TOKEN: 'token-of-the-benchmark', ALLOWED_REPOS: '*' },
  };

  const compare = async (store, more) => {
    const bare = await withServer([THIS_FILE, 'bare'], { ...env, ...more }, ({ url }) => load(url));
    asked.clear();
    return withServer([CLI, 'serve'], { ...env, ...more }, async ({ url, pid }) => {
      await drained(url);
      const megabytes = residentMegabytes(pid);
      const ours = await load(url);
      await drained(url);
      const lost = Math.max(ours.refused, ours.sent - asked.size);
      const ratio = ours.p99 / bare.p99;
      const row = {
        work: `webhooks, ${RATE} a second for ${SECONDS} s, ${store}`,
        measured: `${lost} lost; p99 ${ours.p99.toFixed(1)} ms against ${bare.p99.toFixed(1)} ms, ${ratio.toFixed(1)} times`,
        target: 'none lost; p99 within 3 times a bare route with one durable insert',
        met: lost === 0 && bare.refused === 0 && ratio <= 3,
      };
      return { row, megabytes };
    });
  };

  let cluster;
  try {
    const { row, megabytes } = await compare('SQLite');
    cluster = POSTGRES && (await startPostgres({ durable: true }));
    const work = row.work.replace('SQLite', 'PostgreSQL');
    return [
      row,
      cluster
        ? (await compare('PostgreSQL', { DATABASE_URL: await cluster.createDatabase() })).row
        : { work, measured: 'not run: PostgreSQL is not installed', target: row.target, met: false },
      {
        work: 'the service at rest, on SQLite',
        measured: `${megabytes} MB`,
        target: 'under 120 MB',
        met: megabytes < 120,
      },
    ];
  } finally {
    github.close();
    await cluster?.remove();
    rmSync(folder, { recursive: true, force: true });
  }
}

async function withServer(args, env, use) {
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(child, 'exit');
  try {
    const url = await new Promise((resolve, reject) => {
      createInterface(child.stdout).on('line', (line) => {
        const found = /listening on ([^"]+)/.exec(line);
        if (found) resolve(found[1]);
      });
      ended.then(() => reject(new Error(`${args.join(' ')} did not start`)));
    });
    return await use({ url, pid: child.pid });
  } finally {
    child.kill('SIGKILL');
    await ended;
  }
}

/** Sends on a fixed schedule whatever the answers do, so a stall counts against every request that it delays. */
async function load(url) {
  const { examples } = createRequire(import.meta.url)('@octokit/webhooks-examples').find(({ name }) => name === 'push');
  const agent = new Agent({ keepAlive: true });
  const answers = [];
  const start = performance.now();
  for (let index = 0; index < WARM_UP + RATE * SECONDS; index++) {
    const body = JSON.stringify({ ...examples[0], deleted: false, ref: `refs/heads/load-${index}` });
    const headers = {
      'content-type': 'application/json',
      'x-github-event': 'push',
      'x-github-delivery': randomUUID(),
      'x-hub-signature-256': `sha256=${createHmac('sha256', SECRET).update(body).digest('hex')}`,
    };
    const wait = start + (index * 1000) / RATE - performance.now();
    if (wait > 0) await sleep(wait);
    const sentAt = performance.now();
    answers.push(
      new Promise((resolve) => {
        const end = (status) => resolve({ status, ms: performance.now() - sentAt });
        request(`${url}/webhooks/github`, { method: 'POST', agent, headers, signal: AbortSignal.timeout(10_000) })
          .on('response', (response) => response.resume().on('end', () => end(response.statusCode)))
          .on('error', () => end(0))
          .end(body);
      }),
    );
  }
  const results = await Promise.all(answers);
  agent.destroy();
  const times = results.slice(WARM_UP).map(({ ms }) => ms);
  times.sort((a, b) => a - b);
  const refused = results.filter(({ status }) => status !== 202).length;
  return { sent: results.length, refused, p99: times[Math.ceil(times.length * 0.99) - 1] };
}

/** Waits, for at most two minutes, until no job is waiting or running. */
async function drained(url) {
  for (let look = 0; look < 120; look++) {
    await sleep(1000);
    const metrics = await (await fetch(`${url}/metrics`)).text();
    if (!/_jobs\{state="(waiting|running)"\} [1-9]/.test(metrics)) return;
  }
}

function residentMegabytes(pid) {
  return Math.round(Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) / 1024);
}

async function serveBare({ DATABASE_URL, DATA_DIR }) {
  const TABLE = 'create table bare (id text primary key, ref text not null)';
  let insert;
  if (DATABASE_URL) {
    await query(DATABASE_URL, TABLE);
    const pool = new (await import('pg')).default.Pool({ connectionString: DATABASE_URL });
    insert = (values) => pool.query('insert into bare values ($1, $2)', values);
  } else {
    const database = new Libsql(join(DATA_DIR, 'bare.db'));
    database.exec(`pragma journal_mode = wal; pragma synchronous = full; ${TABLE}`);
    const statement = database.prepare('insert into bare values (?, ?)');
    insert = (values) => statement.run(values);
  }
  const app = (await import('fastify')).default();
  app.post('/webhooks/github', async ({ headers, body }, reply) => {
    await insert([headers['x-github-delivery'], body.ref]);
    return reply.code(202).send({});
  });
  console.log(`listening on ${await app.listen({ host: '127.0.0.1', port: 0 })}`);
}

if (process.argv[1] === THIS_FILE) {
  if (process.argv[2] === 'bare') await serveBare(process.env);
  else console.table(await run());
}
