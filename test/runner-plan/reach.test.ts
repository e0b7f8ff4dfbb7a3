import { expect, test } from '@jest/globals';
import { textFile } from '../../src/runner-plan/capabilities.js';
import { reachOfSubstitutes } from '../../src/runner-plan/reach.js';

const MAIN = `variable "token" {}
variable "size" {}
variable "other" {}
locals {
  has_token = var.token != ""
  unrelated = 1
}
resource "a_zone" "main" { name = "east" }
resource "a_db" "main" {
  count = local.has_token && var.size > 1 ? 0 : 1
  zone  = a_zone.main.id
}
output "db" { value = a_db.main }
resource "a_queue" "main" { size = var.other + local.unrelated }
`;

function reachOf(files = {}, values = {}, more = {}) {
  const inputs = {
    variables: new Map(Object.entries({ size: 1, other: 1, ...values })),
    env: {},
    substituted: ['token'],
  };
  const all = Object.entries({ 'main.tf': MAIN, ...files }).map(([path, text]) => textFile(path, text));
  return reachOfSubstitutes('terraform', all, { ...inputs, ...more });
}
const edited = (part: string, replacement: string) => ({ 'main.tf': MAIN.replace(part, replacement) });
const added = (text: string) => ({ 'more.tf': `${text}\n` });

test.each([
  ['a new resource, which reads what the hidden part reads', added('resource "a_b" "c" { zone = a_zone.main.id }')],
  ['another local value', edited('unrelated = 1', 'unrelated = 2')],
  ['another variable', {}, { other: 2 }],
  ['a comment', edited('locals {', '# var.token\nlocals {')],
  ['the README', { 'README.md': 'More.' }],
])('%s leaves the reach of a hidden variable as it is', (_, files, values = {}) => {
  expect(reachOf(files, values)).toBe(reachOf());
  expect(reachOf()).toBeDefined();
});

test.each([
  ['a new reader', added('resource "a_b" "c" { count = 1-var.token }')],
  ['a reader of its reader', added('resource "a_b" "c" {\n  d {\n    e = "${a_db.main[0].id}"\n  }\n}')],
  ['a reader that says `resource.`', added('output "o" { value = resource.a_db.main }')],
  ['its reader', edited('? 0 : 1', '? 1 : 0')],
  ['a removed reader', edited('output "db" { value = a_db.main }', '')],
  ['a value that its reader uses', {}, { size: 2 }],
  ['a resource that its reader uses', edited('"east"', '"west"')],
  ['its default', edited('variable "token" {}', 'variable "token" { default = "a" }')],
  ['an override', { 'a_override.tf': 'resource "a_db" "main" { count = 1 }\n' }],
  ['a move', added('moved {\n  from = a_db.old\n  to = a_db.main\n}')],
  ['a provider', added('provider "a" { region = "west" }')],
  ['the lock file', { '.terraform.lock.hcl': '' }],
  ['a file of values', { 'a.auto.tfvars': 'size = 2' }],
  ['one more hidden variable', {}, {}, { substituted: ['token', 'other'] }],
  ["the job's value for another", {}, {}, { env: { TF_VAR_size: '2' } }],
])('%s changes it', (_, files, values = {}, more = {}) => {
  expect(reachOf(files, values, more)).not.toBe(reachOf());
});

test.each([
  ['it configures a provider', added('provider "a" { token = var.token }')],
  ['a module gets it', added('module "m" { token = var.token }')],
  [
    'its reader uses a connection',
    { ...edited('"east"', 'data.ns_connection.n.name'), ...added('data "ns_connection" "n" {}') },
  ],
  ['its reader uses a file', edited('"east"', 'file("README.md")')],
  ['a file is JSON', { 'more.tf.json': '{}' }],
  ['a file is broken', added('locals {')],
  ['a file may take the place of another', { 'main.tofu': '' }],
  ["it is a capability's", {}, { substitutedInCapability: true }],
])('the code does not tell it where %s', (_, files, more = {}) => {
  expect(reachOf(files, {}, more)).toBeUndefined();
});
