import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { createLogReader } from '../../src/plan/log-reader.js';
import { createRedactor } from '../../src/plan/redact.js';
import { boxed, planText, read } from './logs.js';

const HIDDEN = 'hunter2-x9';
const redactor = createRedactor();
const knowing = (...secrets: string[]) => createRedactor({ secrets });
const edge = (word: string) => ['-----', word, ' RSA PRIVATE', ' KEY-----'].join('');

/** `§` stands for the secret. All of it must go, and nothing else. */
function expectHidden(template: string, using = redactor, secret = HIDDEN) {
  const expected = template.replaceAll('§', '[redacted]');
  expect(using.text(template.replaceAll('§', () => secret))).toBe(expected);
  expect(using.text(expected)).toBe(expected);
}

describe('by name', () => {
  test.each([
    '      + password = "§"',
    '      ~ master_password = "§" -> "§" # forces replacement',
    '      - "DB_PASSWORD" = "§" -> null',
    '      + clientSecret = "§"',
    '      + STRIPE_KEY = "§"',
    '      + "x-api-key" = "§"',
    '            export PGPASSWORD=§',
    '            run --token § --verbose',
    '            run --api-key=§ --verbose',
    '            db_password: §',
    '  + env = "A=1\\nAPI_TOKEN=§\\nB=2"',
    '{"user":"a","password":"§","port":1}',
    '  + json = "{\\"secret\\": \\"§\\", \\"a\\": 1}"',
    '  + json = "{\\"a\\":\\"{\\\\\\"token\\\\\\":\\\\\\"§\\\\\\"}\\"}"',
    '  + url = "https://example.test/?a=1&access_token=§&b=2"',
    '  + dsn_text = "Server=db;Password=§;Port=1"',
    '│     │ var.db_password is "§"',
    '│    5:   password = "§"',
    'login failed with token: § (expired)',
    "curl -H 'X-Api-Key: §' -u admin:§ https://example.test",
    '<server><password>§</password><port>1</port></server>',
    '["run","--password","§","--port","80"]',
    '    + "--password",\n    - "§",\n    + "§",\n    + "--port",\n    + "80",',
    'config = {\n  "password" = <<-EOT\n  §\n  §\n  EOT\n  "user" = "kept"\n}',
    '      + private_key = <<-EOT\n            §\n            §\n        EOT\n      + name = "kept"',
    '      ~ secret_text = <<-EOT # forces replacement\n          - §\n          + §\n        EOT',
    'api_token = <<EOT\n§\n§\nEOT\nurl = "kept"',
    '      + tokens = [\n          + "§",\n        ]\n      + zones = [\n          + "kept",\n        ]',
    '      + secret_string = jsonencode(\n            {\n              + user = "§"\n              + pin  = §\n            }\n        )',
    '  password: |\n    §\n  user: kept',
    '      + db_pw = "§"\n      + api_key2 = "§"\n      + token2 = "§"\n      + jwt_key = "§"',
    '      + secret {\n          + name  = "a"\n          + value = "§"\n        }\n      + env {\n          + value = "80"\n        }',
  ])('%s', (template) => expectHidden(template));

  test('a list or an object on one line goes whole', () => {
    expectHidden('x {"tokens":[§],"port":"80"}', redactor, '"a",{"b":["c"]}');
  });

  test('a quote inside the value does not end it', () => {
    expectHidden('  + password = "§"', redactor, 'a\\"b\\\\');
    expectHidden('x "{\\"password\\":\\"§\\"}" y', redactor, 'a\\\\\\"b');
  });

  test.each([
    '          + {\n              + name  = "DB_PASSWORD"\n              + value = "§"\n            },\n          + {\n              + name  = "PORT"\n              + value = "80"\n            },',
    '          ~ {\n              ~ Value = "§" -> "§"\n                other = "kept"\n                Name  = "API_TOKEN"\n            },',
    '      + env {\n          + value = "80"\n        }\n      + env {\n          + name  = "API_TOKEN"\n        }',
    '      + key   = "JWT_SECRET"\n      + tags  = {\n          + name = "kept"\n        }\n      + value = "§"',
    '      + value = <<-EOT\n            §\n        EOT\n      + name  = "/app/db/password"',
    '  - name: PORT\n    value: 80\n  - name: DB_PASS\n    value: §\n  - name: HOST\n    value: kept',
    '  - value: §\n    name: DB_PASS',
    '  {\n    "name": "SECRET_KEY_BASE",\n    "value": "§"\n  }',
    '[{"name":"PORT","value":"80"},{"name":"DB_PASSWORD","value":"§"},{"value":"kept","name":"HOST"}]',
    '  + a = "[{\\"value\\":\\"§\\",\\"name\\":\\"DB_PASSWORD\\"}]"',
    '  + a = [{ name = "DB_PASSWORD", value = "§" }]',
    'ParameterKey=DbPassword,ParameterValue=§',
  ])('pair: %s', (template) => expectHidden(template));

  test.each([
    '      + password = (sensitive value)',
    '      ~ token = (known after apply)',
    '      + manage_master_user_password = true',
    '      + password_length = 32',
    '      + secret_arn = "arn:aws:secretsmanager:us-east-1:1:secret:db-AbC"',
    '      + http_tokens = "required"',
    '      + key = "state/app.tfstate"',
    '      + secrets = [\n          + {\n              + name      = "DB_PASSWORD"\n              + valueFrom = "arn:x"\n            },\n        ]',
    'random_password.db_password: Refreshing state... [id=none]',
    'aws_x.api_token: Creating...',
    'GitHub refused the token: check that it may write comments.',
    'Set NULLSTONE_API_KEY, or pass --api-key <key>.',
    'Cannot read api_token: <cause>',
    'Cannot read api_token: 403 Forbidden',
    'Cannot read api_token: ENOENT: no such file',
    'Cannot read api_token: denied',
    'getting credentials: NoCredentialProviders: no valid providers',
    '      + token_url = "https://example.test/token"',
    'git clone https://deploy@example.test/a.git && mysql -u root -p -P3306',
    'Use a Basic authentication header.',
    'Pass <token> or <password> to it.',
    'https://example.test:8080/a@b and git@example.test:a/b.git',
    '+  DB_PASSWORD: "{{ secret(arn:x) }}"',
  ])('leaves alone: %s', (line) => expect(redactor.text(line)).toBe(line));
});

describe('by shape', () => {
  const fill = (length: number) => 'A1'.repeat(length).slice(0, length);
  test.each([
    ['gh', 'p_', fill(36)],
    ['gh', 's_', fill(36)],
    ['github', '_pat_', fill(82)],
    ['gl', 'pat-', fill(20)],
    ['AK', 'IA', fill(16)],
    ['AI', 'za', fill(35)],
    ['xo', 'xb-', `1234-5678-${fill(24)}`],
    ['sk', '_live_', fill(24)],
    ['np', 'm_', fill(36)],
    ['ey', 'J', `${fill(20)}.${fill(30)}.${fill(30)}`],
  ])('%s%s', (...pieces) => expectHidden('  + note = "use § or\\n§"', redactor, pieces.join('')));

  test.each(['url = "postgres://app:§@db:5432/x"', 'redis://:§@cache', 'header "Bearer §"'])('%s', (template) => {
    expectHidden(template, redactor, 'p4ss/w0rd+more');
  });

  test.each(['dsn_text = "app:§@tcp(db:3306)/x"', 'mysql -uroot -p§ shop', 'git clone https://§@example.test/a.git'])(
    '%s',
    (template) => expectHidden(template, redactor, fill(32)),
  );

  test('a private key in base64, but not a certificate', () => {
    const encoded = (pem: string) => Buffer.from(`${pem}\nMIIB`).toString('base64');
    expectHidden('  + data = "§"', redactor, encoded(edge('BEGIN')));
    const certificate = encoded('-----BEGIN CERTIFICATE-----');
    expect(redactor.text(certificate)).toBe(certificate);
  });

  test('a password in a URL may hold an @', () => expectHidden('amqp://app:§@queue/x', redactor, 'p@ss:w'));

  test('a private key, on one line or many, ended or not', () => {
    expectHidden('  + pem = "§\\n"', redactor, `${edge('BEGIN')}\\nMIIB\\n${edge('END')}`);
    expect(redactor.text(`  + ${edge('BEGIN')}\n  + MIIB+/==\n  - MIIC\n  + ${edge('END')}\nkept`)).toBe(
      '  + [redacted]\n  + [redacted]\n  - [redacted]\n  + [redacted]\nkept',
    );
    expect(redactor.text(`${edge('BEGIN')}\nMIIB\nPlan: 1 to add.\nError: a`)).toBe(
      '[redacted]\n[redacted]\nPlan: 1 to add.\nError: a',
    );
  });
});

describe('by value', () => {
  const SECRET = 'a"b\\c <d> é$&+/x';
  test.each([
    ['as it is', SECRET],
    ['in JSON', JSON.stringify(SECRET).slice(1, -1)],
    ["in Go's JSON", 'a\\"b\\\\c \\u003cd\\u003e é$\\u0026+/x'],
    ['in JSON inside a string', JSON.stringify(JSON.stringify(SECRET).slice(1, -1)).slice(1, -1)],
    ['in a URL', encodeURIComponent(SECRET)],
    ['in base64', Buffer.from(SECRET).toString('base64')],
    ['split by colour codes', `${SECRET.slice(0, 4)}\x1b[0m\x1b[1m${SECRET.slice(4)}`],
  ])('%s', (_, form) => expectHidden('x = § y', knowing(SECRET), form));

  test.each(['', 'a', 'ab'])('inside longer base64 text, after %j', (prefix) => {
    const shown = knowing('0123456789abcdefghij').text(
      Buffer.from(`${prefix}0123456789abcdefghij tail`).toString('base64'),
    );
    expect(shown).toMatch(/^.{0,4}\[redacted\].{0,12}$/);
  });

  test('over several lines, indented as a heredoc or taken apart as JSON', () => {
    expect(knowing('first line\r\nab\n}').text('  + first line\n  + ab\n  }')).toBe(
      '  + [redacted]\n  + [redacted]\n  }',
    );
    expectHidden('   + id = "§"', knowing(JSON.stringify({ id: HIDDEN })));
  });

  test('wrapped by a diagnostic', () => {
    expect(knowing('correct horse battery').text('│ got correct horse\n│ battery instead')).toBe(
      '│ got [redacted]\n│ [redacted] instead',
    );
  });

  test('secrets that overlap are both hidden', () =>
    expectHidden('<§>', knowing('abcd1234', '1234wxyz'), 'abcd1234wxyz'));
  test('a short one only as a whole value', () =>
    expectHidden('Plan: 1 to add; pin = "§"', knowing('1', '', ' '), '1'));
  test('with() adds to the secrets and keeps the patterns', () => {
    const more = createRedactor({ secrets: ['first-one'], patterns: ['acme_\\d+', 'x*'] }).with(['second-one']);
    expect(more.text('first-one second-one acme_12 kept')).toBe('[redacted] [redacted] [redacted] kept');
  });
  test('a pattern that is none is refused', () =>
    expect(() => createRedactor({ patterns: ['('] })).toThrow(/redact pattern/));
});

describe('a log', () => {
  test('loses its secrets wherever it is cut, in the text, the lines and the summary', () => {
    const body = [`+ value = "${HIDDEN}-paired"`, '+ name = "DB_PASSWORD"', `~ "${HIDDEN}" = 1 # forces replacement`];
    const block = {
      action: 'replace' as const,
      address: `a_b.c["${HIDDEN}"]`,
      remarks: [`moved from a_b.${HIDDEN}`],
      body,
    };
    const log = planText([block]) + boxed(`Error: ${HIDDEN}`, '', HIDDEN.replace('2', '\x1b[4m2'));
    for (let cut = 0; cut < log.length; cut++) {
      const lines: string[] = [];
      const reader = createLogReader({ redactor: knowing(HIDDEN), onLine: (line) => lines.push(line) });
      reader.write(log.slice(0, cut));
      reader.write(log.slice(cut));
      expect(JSON.stringify([reader.end(), lines])).not.toMatch(/hunter|paired/);
      expect(lines).toHaveLength(log.split('\n').length - 1);
    }
  });

  test('does not show the start of a secret where a long line is cut', () => {
    const lines: string[] = [];
    const reader = createLogReader({ redactor: knowing(HIDDEN), onLine: (line) => lines.push(line) });
    reader.write(`${'.'.repeat(64 * 1024 - 6)}${HIDDEN}\n`);
    expect(JSON.stringify([lines, reader.end()])).not.toContain('hunt');
  });

  test('keeps its counts and actions when a secret is one of their words', () => {
    const { summary } = read(planText([{ action: 'delete', address: 'a_b.c' }]), {
      redactor: knowing('destroy', 'Plan', 'delete', '1'),
    });
    expect(summary).toMatchObject({ outcome: 'changes', destroy: 1, resources: [{ action: 'delete' }] });
  });
});

test('data() redacts every free text of a result, and none of its own words', () => {
  const result = JSON.parse(
    `{"status":"failed","sha":"abcd12","n":1,"error":"failed abcd","cell":{"status":"failed"},"__proto__":[null,"abcd"]}`,
  );
  expect(JSON.stringify(knowing('failed', 'abcd').data(result))).toBe(
    '{"status":"failed","sha":"abcd12","n":1,"error":"[redacted] [redacted]","cell":{"status":"[redacted]"},"__proto__":[null,"[redacted]"]}',
  );
});

test('no known secret survives in any text', () => {
  const property = fc.property(fc.string({ minLength: 6 }), fc.string(), fc.string(), (secret, before, after) => {
    fc.pre(secret.trim().length >= 6 && !'[redacted]'.includes(secret.trim()));
    expect(knowing(secret).text(before + secret + after)).not.toContain(secret.trim());
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

// Any of these would take minutes, and so pass the test's time limit, if a rule took quadratic time.
test.each([
  'eyJ',
  '://a:',
  'password=',
  '<token>',
  'token:["',
  '"--token',
  'token: ',
  'value=\\"key ',
  'name=key,value=',
  '\\',
  ' ',
  'a',
  '- ',
  'Bearer ',
  edge('BEGIN'),
])('a long run of %j is passed over', (unit) => {
  const line = `key ${unit.repeat(400_000 / unit.length)}`;
  expect(redactor.text(`${line}\npassword = "${HIDDEN}"`)).toMatch(/\npassword = "\[redacted\]"$/);
});
