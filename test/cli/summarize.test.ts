import { expect, test } from '@jest/globals';
import { boxed, planText } from '../plan/logs.js';
import { cli, start, tempDir } from '../support/process.js';

const LOG = planText([
  {
    action: 'replace',
    address: 'a_b.c["é"]',
    body: ['~ zone = "a" -> "b" # forces replacement', '+ password = "hunter2"'],
  },
  { action: 'create', address: 'a_b.d' },
]);

test('JSON lists each resource as its address and action, with the details beside them', async () => {
  const { code, stdout } = await cli(['summarize', 'plan.log', '--format', 'json'], {
    cwd: tempDir({ 'plan.log': LOG }),
  });
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toEqual({
    ...{ outcome: 'changes', add: 2, change: 0, destroy: 1, import: 0, forget: 0 },
    resources: [
      { address: 'a_b.c["é"]', action: 'replace' },
      { address: 'a_b.d', action: 'create' },
    ],
    details: [{ address: 'a_b.c["é"]', action: 'replace', forcedBy: ['zone'] }],
    ...{ outputs: [], drift: [], errors: [], warnings: [] },
  });
});

test('text, from UTF-16 on standard input, with nothing that a runner takes as a command', async () => {
  const input = Buffer.from(`\ufeff${LOG}${boxed('Error: Denied', '', '::error::a ##[group]b')}`, 'utf16le');
  expect((await cli(['summarize', '-'], { input })).stdout)
    .toBe(`Failed, with a plan of 2 to add, 0 to change, 1 to destroy
  replace a_b.c["é"]  (forced by zone)
  create  a_b.d
Error: Denied
  :\\:error::a ##\\[group]b
`);
});

test('Markdown is redacted, also by the keys in the environment and by a pattern that backtracks', async () => {
  const input = LOG.replace('"1"', `"the-api-key ${'a'.repeat(60)}! aab"`);
  const args = ['summarize', '-', '--format', 'markdown', '--redact', '(a+)+b'];
  const { stdout } = await cli(args, { input, env: { NULLSTONE_API_KEY: 'the-api-key' } });
  expect(stdout).toMatch(/^### 🔴 Plan: 2 to add, 0 to change, 1 to destroy\n/);
  expect(stdout).toContain(`id = "[redacted] ${'a'.repeat(60)}! [redacted]"`);
  expect(stdout).toContain('password = "[redacted]"');
});

test('a file that cannot be read is a usage error', async () => {
  expect(await cli(['summarize', 'absent.log'])).toEqual({
    code: 64,
    stdout: '',
    stderr: 'error: Cannot read absent.log: there is no such file. Name a log file, or - for standard input.\n',
  });
});

test('a log larger than the heap is read, even as one line', async () => {
  const { child, done } = start('cli.js', ['summarize', '-'], {
    input: null,
    env: { NODE_OPTIONS: '--max-old-space-size=32' },
  });
  const megabyte = Buffer.alloc(1 << 20, 'x');
  for (let i = 0; i < 50; i++) child.stdin.write(megabyte);
  child.stdin.end(LOG);
  expect(await done).toMatchObject({ code: 0, stdout: expect.stringMatching(/^Plan: 2 to add/) });
});

test('Markdown hides secrets in scripts, URLs and generated values, and shows a changed setting', async () => {
  const script = [
    'ENV API_TOKEN first-x9',
    'DB_PASSWORD=(second-x9)rest',
    'psql postgres://app:12/third-x9@db.test/shop',
  ];
  const input = planText([
    {
      action: 'create',
      address: 'a_b.image',
      body: ['+ text = <<-EOT', ...script.map((line) => `      ${line}`), '  EOT'],
    },
    { action: 'create', address: 'random_password.db', body: ['+ result = "fourth-x9"'] },
    { action: 'update', address: 'a_b.route', body: ['~ authorization = "AWS_IAM" -> "NONE"'] },
  ]);
  const { stdout } = await cli(['summarize', '-', '--format', 'markdown'], { input });
  expect(stdout).not.toContain('x9');
  for (const line of [
    'ENV API_TOKEN [redacted]\n',
    'DB_PASSWORD=[redacted]\n',
    '//app:[redacted]@db.test/shop',
    'result = "[redacted]"',
    '"AWS_IAM" -> "NONE"',
  ])
    expect(stdout).toContain(line);
});
