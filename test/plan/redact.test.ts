import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { createLogReader } from '../../src/plan/log-reader.js';
import { createRedactor } from '../../src/plan/redact.js';
import { blockText, boxed, planText, read } from './logs.js';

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
    '      + password_prod = "§"\n      + TOKEN_FOR_CI = "§"\n      + authorization = "§"',
    '      + headers = {\n          + Cookie = "§"\n        }',
    '            ENV API_TOKEN §',
    '  + dockerfile = "FROM a\\nENV DB_PASSWORD §\\nENV PORT 80"',
    '  SetEnv DB_PASS §\n  proxy_set_header X-Api-Key §',
    'aws configure set aws_secret_access_key § && npm config set //r.test/:_authToken §',
    'docker login -u ci -p § r.test\nsshpass -p § ssh a\nredis-cli -h a -a § ping',
    'requirepass §\nmachine a.test login ci password §\necho "root:§" | chpasswd',
    "CREATE USER app WITH PASSWORD '§'; create user b identified by '§';",
    '      + db_pw = "§"\n      + api_key2 = "§"\n      + token2 = "§"\n      + jwt_key = "§"',
    '      + secret {\n          + name  = "a"\n          + value = "§"\n        }\n      + env {\n          + value = "80"\n        }',
  ])('%s', (template) => expectHidden(template));

  test('a list or an object on one line goes whole', () => {
    expectHidden('x {"tokens":[§],"port":"80"}', redactor, '"a",{"b":["c"]}');
  });

  test.each(['(x9)rest', '(x9', '[x9]rest', '{x9}rest', 'true-x9', 'null.x9', '<<x9!', '|x9', 'ENABLED1'])(
    'a value that starts like syntax: %s',
    (secret) => {
      for (const template of [
        '  db_password: §',
        'DB_PASSWORD=§',
        'run --password § --port 80',
        'a; export PGPASSWORD=§',
      ])
        expectHidden(template, redactor, secret);
    },
  );

  test.each([
    ['JWT_SECRET_USERS=§', 'super_secret'],
    ['SECRET_PIN=§', '1234'],
    ['auth = "§"', 'Welcome1'],
  ])('a secret that is spelt almost as a setting: %s', (template, secret) => expectHidden(template, redactor, secret));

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
    'docker://registry:5000/shop@sha256:0a1b and http://npm:4873/@acme/ui',
    'jdbc:postgresql://db:5432/shop?user=a@example.test',
    '      ~ authorization = "AWS_IAM" -> "NONE"',
    '      ~ auth = "required" -> "none"',
    '      + cookie_name = "AWSALB"\n      + cookie = "none"',
    '{"authorization":"COGNITO_USER_POOLS","token_source":"header_only"}',
    '      ~ secret_permissions = [\n            "List",\n          + "Recover",\n        ]',
    '      + secret_keys = [\n          + "DB_PASSWORD",\n        ]',
    '      + parameter {\n          + name  = "password_encryption"\n          + value = "md5"\n        }',
    '      + DB_PASSWORD = "arn:aws:ssm:us-east-1:1:parameter/db"',
    '      ~ password = "" -> (sensitive value)',
    '      ~ password = (sensitive value) # forces replacement',
    '      + password_wo = (write-only attribute)',
    'ENV API_TOKEN_FILE /run/token\nENV PORT 80\nENV API_TOKEN $TOKEN',
    'mysql -e "SELECT 1" --password=$(cat /run/db)',
    '+  DB_PASSWORD: "{{ secret(arn:x) }}"',
  ])('leaves alone: %s', (line) => expect(redactor.text(line)).toBe(line));
});

describe('by shape', () => {
  const fill = (length: number) => 'A1'.repeat(length).slice(0, length);
  test.each([
    ['gh', 'p_', fill(36)],
    ['gh', 's_', fill(36)],
    ['gh', 's_', `123456_ey${'J'}${fill(20)}.${fill(15)}-${fill(14)}.${fill(15)}_${fill(14)}`],
    ['github', '_pat_', fill(82)],
    ['gl', 'pat-', fill(20)],
    ['AK', 'IA', fill(16)],
    ['AI', 'za', fill(35)],
    ['xo', 'xb-', `1234-5678-${fill(24)}`],
    ['sk', '_live_', fill(24)],
    ['np', 'm_', fill(36)],
    ['ey', 'J', `${fill(20)}.${fill(30)}.${fill(30)}`],
  ])('%s%s', (...pieces) => expectHidden('  + note = "use § or\\n§"', redactor, pieces.join('')));

  test('a JSON Web Token behind any prefix', () =>
    expectHidden(
      '  + note = "acme_7_§"',
      redactor,
      ['ey', 'J', fill(20), '.ey', 'J', fill(30), '.', fill(30)].join(''),
    ));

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

  test.each([
    ['postgres://app:§@db/x', '5432/abc'],
    ['postgres://jane.doe:§@db.example.test:5432/x', '80/abc'],
    ['https://deploy:§@example.test/a.git', '8080/abc'],
    ['https://jane.doe:§@example.test/a.git', '0123/abc'],
  ])('a password that starts like a port: %s', (template, secret) => expectHidden(template, redactor, secret));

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

describe('by resource', () => {
  const planned = (address: string, ...body: string[]) => blockText({ action: 'replace', address, body });

  test.each([
    planned('random_string.admin_password', '~ id     = "§" -> (known after apply)', '~ result = "§"', '  length = 12'),
    planned('random_id.signing_key[0]', '- hex = "§" -> null', '- b64_url = "§" -> null', '  prefix = "kept"'),
    planned('random_string.each["api_token"]', '~ result = "§" -> (known after apply)'),
    planned('module.db_password.random_string.this', '~ result = "§" -> (known after apply)'),
    planned('terraform_data.webhook_secret', '~ input = "§" -> "§"', '  id = "kept"'),
    planned('kubernetes_secret_v1.app', '~ data = {', '    + "user" = "§"', '  }', '  type = "Opaque"'),
    planned('github_actions_secret.ci', '+ plaintext_value = "§"', '+ repository = "kept"'),
    planned('local_file.credentials', '+ content = <<-EOT', '      §', '  EOT', '+ filename = "kept"'),
    'random_string.admin_password: Refreshing state... [id=§]',
    'module.a["x"].random_pet.passphrase: Still destroying... [id=§, 10s elapsed]',
    '  # random_string.admin_password will be imported\n  # (imported from "§")',
  ])('%s', (template) => expectHidden(template));

  test.each([
    planned('random_string.suffix', '~ result = "k3x9q2m7" -> (known after apply)'),
    planned('module.secrets.random_id.suffix', '~ hex = "0a1b2c3d" -> (known after apply)'),
    planned('aws_secretsmanager_secret.db_password', '~ id = "db-1" -> (known after apply)', '  name = "db"'),
    planned('aws_efs_file_system.shared', '~ creation_token = "shared-1" -> "shared-2"'),
    planned('google_cloud_run_v2_service.api', '~ secret_key_ref {', '    ~ secret = "db-old" -> "db-new"', '  }'),
    planned('random_string.password') + planned('terraform_data.next', '~ result = "kept-value"'),
  ])('leaves alone: %s', (text) => expect(redactor.text(text)).toBe(text));

  test('a generated secret is also hidden where it is used, and in an error', () => {
    const use = planText([{ action: 'update', address: 'a_b.c', body: [`~ command = "start ${HIDDEN}" -> "start"`] }]);
    const log = read(`random_string.db_pass: Refreshing state... [id=${HIDDEN}]\n${use}Error: ${HIDDEN} is weak\n`);
    expect(JSON.stringify(log)).not.toContain(HIDDEN);
    expect(log.summary.errors[0].summary).toBe('[redacted] is weak');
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
  test("never a boolean or one of Terraform's own words", () => {
    const line = '  ~ deletion_protection = true -> false # will be destroyed';
    expect(knowing('false', 'true', 'destroyed').text(line)).toBe(line);
  });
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
  test("shows a secret's name where its resource repeats it, and hides the value", () => {
    const body = ['+ input = "STRIPE_KEY"', `+ value = "${HIDDEN}"`];
    const { text } = read(planText([{ action: 'create', address: 'a_b.c["STRIPE_KEY"]', body }]));
    expect(text).toMatch(/input = "STRIPE_KEY"\s+\+ value = "\[redacted\]"/);
  });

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
  'ghs_1_',
  '_eyJ',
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
