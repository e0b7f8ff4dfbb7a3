import { expect, test } from '@jest/globals';
import { createRedactor } from '../../src/plan/redact.js';
import { redactedJson } from '../../src/runner-plan/plan-json.js';
import { hideSensitive } from '../../src/runner-plan/redaction/redact-plan.js';
import { tempDir } from '../support/process.js';

/** What is left of a new queue's attributes. `orders` is a sensitive variable, or a connection's sensitive output. */
async function queueAfter(files: Record<string, string>, after: object, from: 'variable' | 'connection' = 'variable') {
  const connection = { address: 'data.ns_connection.db', values: { outputs: { user: 'orders' } } };
  const plan = {
    resource_changes: [{ address: 'aws_sqs_queue.main', change: { actions: ['create'], after } }],
    ...(from === 'connection'
      ? { prior_state: { values: { root_module: { resources: [connection] } } } }
      : {
          variables: { team: { value: 'orders' } },
          configuration: { root_module: { variables: { team: { sensitive: true } } } },
        }),
  };
  const { redactor } = await hideSensitive(plan, {
    sensitive: [],
    connected: from === 'connection' ? ['orders'] : [],
    cwd: tempDir(files),
    redactor: createRedactor(),
  });
  return JSON.parse(redactedJson(plan, redactor)).resource_changes[0].change.after;
}
const queue = (body: string) => `resource "aws_sqs_queue" "main" {\n  name = "orders"\n${body}\n}\n`;

test("a connection's sensitive output is followed into a dynamic block", async () => {
  const code = `locals {\n  db = data.ns_connection.db.outputs\n}\n${queue('dynamic "reader" {\n for_each = [local.db.user]\n content {\n id = reader.value\n }\n}')}`;
  expect(await queueAfter({ 'main.tf': code }, { name: 'orders', reader: [{ id: 'orders' }] }, 'connection')).toEqual({
    name: 'orders',
    reader: [{ id: '[redacted]' }],
  });
});

test.each([
  ['var.team', '[redacted]'],
  ['"orders"', 'orders'],
])("a provider's default tag %s shows as %s", async (value, shown) => {
  const code = `provider "aws" {\n  default_tags {\n    tags = { Team = ${value} }\n  }\n}\n${queue('')}`;
  expect(await queueAfter({ 'main.tf': code }, { name: 'orders', tags_all: { Team: 'orders' } })).toEqual({
    name: 'orders',
    tags_all: { Team: shown },
  });
});

test.each([
  ['more.tf.json', '{"locals":{"a":"${var.team}"}}'],
  ['more.tf', 'locals {'],
])('every equal value is hidden where %s cannot be followed', async (file, text) => {
  expect(await queueAfter({ 'main.tf': queue(''), [file]: text }, { name: 'orders' })).toEqual({ name: '[redacted]' });
});

test('a secret that has an ordinary value inside it is hidden whole', async () => {
  const plan = {
    variables: { team: { value: 'orders' }, other: { value: 'orders-x8f7a9Q' } },
    configuration: { root_module: { variables: { team: { sensitive: true }, other: { sensitive: true } } } },
    output_changes: { both: { actions: ['create'], after: 'orders and orders-x8f7a9Q' } },
  };
  const cwd = tempDir({ 'main.tf': 'output "both" {\n  value = nonsensitive("${var.team} and ${var.other}")\n}\n' });
  await hideSensitive(plan, { sensitive: [], connected: [], cwd, redactor: createRedactor() });
  expect(plan.output_changes.both.after).toBe('[redacted] and [redacted]');
});
