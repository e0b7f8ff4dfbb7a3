import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, readFileSync, statSync, symlinkSync, truncateSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { readModule } from '../../src/modules/manifest.js';
import { moduleChecksum, packageModule } from '../../src/modules/package.js';
import { memoryRepo } from '../../src/repo/memory.js';
import type { Repo } from '../../src/repo/repo.js';
import { workingTree } from '../../src/repo/working-tree.js';
import { cli, tempDir } from '../support/process.js';

type Files = Record<string, string>;

const inModule = (files: Files, include: string[] = []) =>
  Object.fromEntries(
    Object.entries({
      '.nullstone/module.yml': `org_name: acme\nname: api\ninclude:\n${include.map((pattern) => `  - ${JSON.stringify(pattern)}\n`).join('')}`,
      'main.tf': '',
      ...files,
    }).map(([path, text]) => [join('m', path), text]),
  );
const pack = async (repo: Repo) => packageModule(repo, (await readModule(repo, 'm'))!);
const packFiles = (files: Files, include?: string[]) => pack(memoryRepo(inModule(files, include)));

function withLinks(files: Files, include: string[], links: Files) {
  const root = tempDir({ ...inModule(files, include), 'docs/index.md': '' });
  for (const [path, target] of Object.entries(links)) symlinkSync(target, join(root, 'm', path));
  return root;
}

test("holds Nullstone's patterns and the includes, sorted bytewise, under Nullstone's checksum", async () => {
  const wanted = ['.terraform.lock.hcl', 'CHANGELOG.md', 'README.md', 'a.tf.tmpl', 'f/.x', 'f/～', 'f/😀', 'main.tf'];
  const others = ['__backend__.tf', 'notes.md', 'tests/a.tftest.hcl', 'sub/b.tf'];
  const files = Object.fromEntries([...others, ...wanted].map((path) => [path, `# ${path}`]));
  const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');
  const checksum = sha256(wanted.map((path) => `${sha256(files[path])}  ${path}\n`).join(''));
  expect(await packFiles(files, ['f/*', './main.tf'])).toMatchObject({ files: wanted, checksum, warnings: [] });
  const repo = memoryRepo(inModule(files, ['f/*']));
  expect(await moduleChecksum(repo, (await readModule(repo, 'm'))!)).toBe(checksum);
});

test('the same files give the same bytes, which tar unpacks to the same files', async () => {
  const long = `f/${'é'.repeat(120)}`;
  const files = { 'f/run.sh': 'echo\n', [long]: 'x'.repeat(512), 'f/empty': '' };
  const archives = [];
  for (const [time, mode] of [
    [1e9, 0o700],
    [2e9, 0o775],
  ]) {
    const root = tempDir(inModule(files, ['f/*']));
    utimesSync(join(root, 'm/main.tf'), time, time);
    chmodSync(join(root, 'm/f/run.sh'), mode);
    const { code, stdout } = await cli(['package', 'm', '--output', 'out/api.tgz', '--format', 'json'], { cwd: root });
    expect([code, JSON.parse(stdout)]).toMatchObject([
      0,
      { name: 'acme/api', files: ['f/empty', 'f/run.sh', long, 'main.tf'] },
    ]);
    archives.push(readFileSync(join(root, 'out/api.tgz')));
  }
  expect(archives[0]).toEqual(archives[1]);
  const out = tempDir();
  execFileSync('tar', ['-xz', '-C', out], { input: archives[0] });
  for (const [path, text] of Object.entries(files)) expect(readFileSync(join(out, path), 'utf8')).toBe(text);
  expect(statSync(join(out, 'f/run.sh')).mode & 0o100).toBe(0o100);
});

describe('symlinks', () => {
  test('one that stays in the module is packaged as its target', async () => {
    const files = { 'real/a.txt': 'text' };
    const linked = await pack(
      workingTree(withLinks(files, ['b.txt', 'alias/*'], { 'b.txt': 'alias/a.txt', alias: 'real' })),
    );
    const plain = await packFiles({ 'b.txt': 'text', 'alias/a.txt': 'text' }, ['b.txt', 'alias/*']);
    expect(linked.checksum).toBe(plain.checksum);
  });

  test.each([
    [{ 'a.tf': '../../secret/key.txt' }, [], 'a.tf leads out'],
    [{ 'a.tf': '/secret/key.txt' }, [], 'a.tf leads out'],
    [{ files: '../../secret' }, ['files/*'], 'files leads out'],
    [{ here: '.', 'a.tf': 'here/../../secret/key.txt' }, [], 'a.tf leads out'],
    [{ 'a.tf': 'b', b: 'a.tf' }, [], 'leads back to itself'],
    [{ 'a.tf': 'nothing' }, [], 'symlink to nothing'],
  ])('%j is refused', async (links, include, message) => {
    await expect(pack(workingTree(withLinks({}, include, links)))).rejects.toThrow(message);
  });
});

test.each([
  ['../../secret/*', 'm/.nullstone/module.yml:4: The include pattern "../../secret/*" leads out'],
  ['f/../../../secret/*', 'leads out'],
  ['/secret/key.txt', 'leads out'],
  ['f/[', 'is malformed'],
  ['f', 'matches the folder f, and a folder does not bring its files. Narrow the pattern, or add `- f/*`'],
  ['lfs.zip', 'lfs.zip is a Git LFS pointer'],
])('the include %s is refused', async (pattern, message) => {
  const lfs = 'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n';
  await expect(packFiles({ 'f/a': '', 'lfs.zip': lfs }, [pattern])).rejects.toThrow(message);
});

test('warns of a pattern that matches nothing, or a folder whose files are packaged anyway', async () => {
  const { files, warnings } = await packFiles({ 'f/g/a': '' }, ['typo/*', 'f/*', 'f/*/*']);
  expect(files).toEqual(['f/g/a', 'main.tf']);
  expect(warnings.map(({ line, severity }) => `${severity} ${line}`)).toEqual(['warning 4', 'warning 5']);
});

test('refuses an include that is no list, a submodule, and a package over either limit', async () => {
  await expect(packFiles({ '.nullstone/module.yml': 'org_name: a\nname: b\ninclude: f/*\n' })).rejects.toThrow(
    'must be a list',
  );

  const plain = memoryRepo(inModule({}, ['lib/*']));
  const submodule = { name: 'lib', kind: 'submodule' as const, executable: false };
  const entries = async (dir: string) => [...(await plain.entries(dir)), ...(dir === 'm' ? [submodule] : [])];
  await expect(pack({ ...plain, entries })).rejects.toThrow('lib is in a git submodule');

  const many = Object.fromEntries(Array.from({ length: 10_000 }, (_, index) => [`f/${index}`, '']));
  await expect(packFiles(many, ['f/*'])).rejects.toThrow('more than 10,000 files');

  const root = tempDir(inModule({ big: '' }, ['big']));
  truncateSync(join(root, 'm/big'), 101 * 1024 * 1024);
  await expect(pack(workingTree(root))).rejects.toThrow('more than 100 MB');
});

describe('files that the module needs', () => {
  const DISK = {
    'init.sh': '',
    'app.zip': '',
    'tpl/a.json': '',
    'tpl/b.json': '',
    'src/index.js': '',
    'src/lib/x.js': '',
    'vpc/main.tf': 'module "net" { source = "../net" }',
    'vpc/README.md': '',
    'net/main.tf': 'locals { rules = file("${path.module}/rules.txt") }',
    'net/rules.txt': '',
  };
  const value = (expression: string) => `output "x" {\n  value = ${expression}\n}\n`;

  test.each([
    [value('filemd5("${path.module}/app.zip")'), ['app.zip']],
    [value('file("init.sh")'), ['init.sh']],
    [value('templatefile(format("%s/init.sh", path.module), { a = file("./app.zip") })'), ['init.sh', 'app.zip']],
    [value('file(join("/", [abspath(path.root), "init.sh"]))'), ['init.sh']],
    [value('file(var.new ? "init.sh" : "app.zip")'), ['init.sh', 'app.zip']],
    [value('file(coalesce(var.path, "${path.module}/init.sh"))'), ['init.sh']],
    ['data "archive_file" "x" { output_path = "./${var.name}.zip" }\n' + value('filemd5("app.zip")'), ['app.zip']],
    [value('try(file("init.sh"), "")'), ['init.sh']],
    [value('file("${path.module}/tpl/${var.name}.json")'), ['tpl/*']],
    [value('fileset("${path.module}/src", "**/*.js")'), ['src/index.js', 'src/lib/x.js']],
    [value('<<-EOT\n  cd /srv && bash "${path.module}/init.sh" --now\n  EOT'), ['init.sh']],
    ['locals { dir = "${path.module}/tpl" }\n' + value('file("${local.dir}/a.json")'), ['tpl/a.json']],
    ['resource "aws_lambda_function" "x" { filename = "app.zip" }', ['app.zip']],
    ['data "archive_file" "x" { source_dir = "${path.module}/src" }', ['src/index.js', 'src/lib/x.js']],
    ['module "vpc" { source = "./vpc" }', ['vpc/*.tf', 'net/*.tf', 'net/rules.txt']],
  ])('%s: the error names the lines to add, and adding them is enough', async (text, lines) => {
    const files = { ...DISK, 'main.tf': text };
    const error = await packFiles(files).catch((thrown) => thrown);
    const messages = error.diagnostics.map(({ message }) => message).join('\n');
    expect([...messages.matchAll(/`- (.*?)`/g)].map(([, line]) => line)).toEqual(lines);
    expect((await packFiles(files, lines)).warnings).toEqual([]);
  });

  test.each([
    'data "archive_file" "x" { output_path = "${path.module}/app.zip" }\n' + value('filemd5("${path.module}/app.zip")'),
    'locals { zip = "${path.module}/app.zip" }\ndata "archive_file" "x" { output_path = local.zip }',
    'resource "local_file" "x" { filename = "${path.module}/tpl/${var.name}.json" }\n' +
      value('[file("tpl/${var.name}.json"), file("tpl/new.json")]'),
    value('"echo hello > ${path.module}/init.sh"'),
    value('fileexists("extra.txt") ? file("extra.txt") : ""'),
    value(
      '[file(var.path), file("${path.module}/${var.name}"), file("~/.ssh/key.pub"), file("/etc/hostname"), path.module]',
    ),
    '# file("init.sh")\nmodule "remote" { source = "acme/vpc/aws" }',
    'locals {\n  a = local.b\n  b = local.a\n}\nmodule "self" { source = "./" }\n' + value('file(local.a)'),
  ])('%s needs nothing', async (text) => {
    expect(await packFiles({ ...DISK, 'main.tf': text })).toMatchObject({ files: ['main.tf'], warnings: [] });
  });

  test.each([
    [{ 'main.tf': value('file("tpl\\\\a.json")') }, 'Separate its parts with /'],
    [{ 'main.tf': value('file("${path.module}/typo")') }, 'm/main.tf:2: The module uses typo, which does not exist'],
    [{ 'more.tf.json': '{}' }, 'add `- more.tf.json`'],
  ])('%j is refused', async (files, message) => {
    await expect(packFiles(files)).rejects.toThrow(message);
  });

  test('a file that does not parse is said to be unchecked', async () => {
    expect((await packFiles({ 'main.tf': 'a {' })).warnings).toMatchObject([
      { message: expect.stringContaining('not checked') },
    ]);
  });
});

test('the command exits 1 for a finding and 64 for a wrong folder', async () => {
  const cwd = withLinks({ 'main.tf': 'locals { a = file("init.sh") }', 'init.sh': '' }, [], {});
  const [lacking, included, wrong] = await Promise.all([
    cli(['package'], { cwd }),
    cli(['package', 'm', '--include', '*.sh'], { cwd }),
    cli(['package', 'docs'], { cwd }),
  ]);
  expect(lacking).toEqual({
    code: 1,
    stderr: '',
    stdout:
      'm/main.tf:1:19: error: The module uses init.sh, which the package would lack: add `- init.sh` under `include:` in .nullstone/module.yml.\nacme/api was not packaged.\n',
  });
  expect(included).toMatchObject({ code: 0, stdout: expect.stringContaining('acme/api: 2 files\n  init.sh\n') });
  expect(wrong).toMatchObject({
    code: 64,
    stderr: expect.stringMatching(/^error: There is no module in docs\..*\n$/),
  });
});

test('the command refuses a symlink that leaves the repository', async () => {
  const { code, stdout } = await cli(['package', 'm'], { cwd: withLinks({}, [], { 'a.tf': '../../secret/key.txt' }) });
  expect([code, stdout]).toEqual([1, expect.stringContaining('a.tf leads out of the repository')]);
});

test('a package with no Terraform of its own gets a warning', async () => {
  const repo = memoryRepo({ 'm/.nullstone/module.yml': 'org_name: acme\nname: api\n', 'm/src/main.tf': '' });
  expect((await pack(repo)).warnings).toMatchObject([{ message: expect.stringContaining('no .tf file') }]);
});

test('the command packages a 4.9 MB Terraform file within a heap of 256 MB', async () => {
  const resource = (i: number) => `resource "a_b" "r${i}" {\n  input = {\n    size = [1, max(2, 3)]\n  }\n}\n`;
  const cwd = tempDir({
    '.nullstone/module.yml': 'org_name: acme\nname: large\ncategory: block\n',
    'main.tf': Array.from({ length: 68_000 }, (_, i) => resource(i)).join(''),
  });
  expect(await cli(['package'], { cwd, env: { NODE_OPTIONS: '--max-old-space-size=256' } })).toMatchObject({
    code: 0,
    stderr: '',
  });
});
