import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { relevantPaths } from '../../src/flows/relevance.js';
import { lint } from '../../src/lint/lint.js';
import { readInterface } from '../../src/modules/interface.js';
import { readModule } from '../../src/modules/manifest.js';
import { moduleChecksum, packageModule } from '../../src/modules/package.js';
import { memoryRepo } from '../../src/repo/memory.js';
import { subfolder, type Repo } from '../../src/repo/repo.js';
import { workingTree } from '../../src/repo/working-tree.js';
import { cli, tempDir } from '../support/process.js';

const MANIFEST = 'org_name: acme\nname: api\ncategory: block\n';
const DISK = {
  'modules/api/.nullstone/module.yml': MANIFEST,
  'modules/api/main.tf': '',
  'modules/shared/main.tf': 'module "names" { source = "../../lib/names" }',
  'modules/shared/README.md': '',
  'modules/tpl/a.json': '',
  'modules/tpl/b.json': '',
  'lib/names/main.tf': 'locals { words = file("${path.module}/words.txt") }',
  'lib/names/words.txt': 'one',
  'scripts/init.sh': '',
};
const SHARED = ['lib/names/main.tf', 'lib/names/words.txt', 'modules/shared/main.tf'];
const value = (expression: string) => `output "x" {\n  value = ${expression}\n}\n`;
const repoWith = (main: string, more = {}) => memoryRepo({ ...DISK, 'modules/api/main.tf': main, ...more });

async function pack(repo: Repo, dir = 'modules/api') {
  const module = (await readModule(repo, dir))!;
  const pkg = await packageModule(repo, module);
  expect(await moduleChecksum(repo, module)).toBe(pkg.checksum);
  const text = (path: string) => pkg.contents.find((file) => file.path === path)?.content.toString();
  return { ...pkg, text, shared: pkg.files.flatMap((path) => /^__shared__\/(.*)/.exec(path)?.[1] ?? []) };
}

// Each text has ⟨what is written|what is packaged⟩ where the two differ.
test.each([
  ['module "x" { source = "⟨..|./__shared__/modules⟩/shared" }', SHARED],
  ['module "x" { source = "./⟨..|__shared__/modules⟩/shared/" }', SHARED],
  ['module "x" { source = "⟨..|./__shared__/modules⟩\\\\shared" }', SHARED],
  ['\uFEFF# é ../shared\r\nmodule "x" {\r\n  source = "⟨..|./__shared__/modules⟩/shared"\r\n}\r\n', SHARED],
  [value('file("${path.module}/⟨../..|__shared__⟩/scripts/init.sh")'), ['scripts/init.sh']],
  [value('file("⟨..|./__shared__/modules⟩/tpl/a.json")'), ['modules/tpl/a.json']],
  [value('fileexists("⟨..|./__shared__/modules⟩/tpl/a.json")'), ['modules/tpl/a.json']],
  [value('file(format("%s/⟨..|__shared__/modules⟩/tpl/%s", path.root, "a.json"))'), ['modules/tpl/a.json']],
  [
    value('file(join("/", [path.module, "⟨..|./__shared__/modules⟩", "..", "scripts/init.sh"]))'),
    ['modules/.keep', 'scripts/init.sh'],
  ],
  [
    value('file("${path.module}/⟨..|__shared__/modules⟩/tpl/${var.name}.json")'),
    ['modules/tpl/a.json', 'modules/tpl/b.json'],
  ],
  [
    value('[for f in fileset("⟨..|./__shared__/modules⟩", "tpl/a*") : file("⟨..|./__shared__/modules⟩/${f}")]'),
    ['modules/tpl/a.json'],
  ],
  [
    value('<<-EOT\n  cd .. && ${lower("..")} sh ${path.module}/⟨../..|__shared__⟩/scripts/init.sh\n  EOT'),
    ['scripts/init.sh'],
  ],
  [
    'locals { top = "${path.module}/⟨../..|__shared__⟩" }\n' +
      value('[file("${local.top}/scripts/init.sh"), file("${local.top}/modules/tpl/a.json")]'),
    ['modules/tpl/a.json', 'scripts/init.sh'],
  ],
  [
    'locals { top = "${path.module}/⟨../..|__shared__⟩" }\n' +
      'data "archive_file" "x" {\n  source_dir = "${local.top}/scripts"\n  output_path = "${local.top}/x.zip"\n}\n' +
      value('filemd5("⟨../..|./__shared__⟩/x.zip")'),
    ['scripts/init.sh'],
  ],
  ['data "archive_file" "x" { output_path = "../x.zip" }\n' + value('filemd5("../x.zip")'), []],
  [value('[try(file("../absent"), ""), "../index.html"]'), []],
])('%s', async (both, shared) => {
  const pkg = await pack(repoWith(both.replace(/⟨(.*?)\|.*?⟩/g, '$1')));
  expect([pkg.text('main.tf'), pkg.shared, pkg.warnings]).toEqual([both.replace(/⟨.*?\|(.*?)⟩/g, '$1'), shared, []]);
});

test('shared code keeps its own relative paths, and those from the root module are rewritten in it too', async () => {
  const own = 'locals {\n  a = file("${path.module}/../api/x.txt")\n  b = file("../tpl/a.json")\n}\n';
  const more = { 'modules/shared/main.tf': own, 'modules/api/x.txt': '' };
  const pkg = await pack(repoWith('module "x" { source = "../shared" }', more));
  expect(pkg.shared).toEqual(['modules/api/x.txt', 'modules/shared/main.tf', 'modules/tpl/a.json']);
  expect(pkg.text('__shared__/modules/shared/main.tf')).toBe(own.replace('"../tpl', '"./__shared__/modules/tpl'));
});

test('a child module, a JSON file and an include pattern can each lead out', async () => {
  const pkg = await pack(
    repoWith('module "vpc" { source = "./vpc" }', {
      'modules/api/.nullstone/module.yml': `${MANIFEST}include: [vpc/*, '*.tf.json', ../tpl/b*]`,
      'modules/api/vpc/main.tf': 'module "x" { source = "../../shared" }',
      'modules/api/a.tf.json':
        '{"module": {"y": {"source": "../../lib/names", "text": "${file(\\"${path.module}/../tpl/a.json\\")}"}}}',
    }),
  );
  expect(pkg.shared).toEqual([...SHARED, 'modules/tpl/a.json', 'modules/tpl/b.json']);
  expect(pkg.text('vpc/main.tf')).toBe('module "x" { source = "../__shared__/modules/shared" }');
  expect(JSON.parse(pkg.text('a.tf.json')!).module.y).toEqual({
    source: './__shared__/lib/names',
    text: '${file("${path.module}/__shared__/modules/tpl/a.json")}',
  });
});

test('the checksum follows the shared files that are used, and not where the module is', async () => {
  const main = 'module "x" { source = "../shared" }';
  const { checksum } = await pack(repoWith(main));
  expect((await pack(repoWith(main, { 'lib/names/words.txt': 'two' }))).checksum).not.toBe(checksum);
  expect((await pack(repoWith(main, { 'modules/shared/README.md': 'new' }))).checksum).toBe(checksum);
  const moved = { 'modules/shop/.nullstone/module.yml': MANIFEST, 'modules/shop/main.tf': main };
  expect((await pack(repoWith('', moved), 'modules/shop')).checksum).toBe(checksum);
  expect((await pack(subfolder(repoWith(main), 'modules'), 'api')).checksum).toBe(checksum);
});

test.each([
  ['module "x" { source = "../../../other" }', {}, 'uses ../../../other, which leads out of the repository'],
  ['module "x" { source = "../typo" }', {}, 'modules/api/main.tf:1: The module uses ../typo, which does not exist'],
  [
    'module "x" { source = "../shared" }',
    { 'lib/names/main.tf': value('file("${path.module}/../../../key")') },
    'lib/names/main.tf:2: The module uses ../../../key, which leads out of the repository',
  ],
  [value('file("${path.module}/../${var.name}")'), {}, 'it could mean any file above'],
  [value('file("../tpl/${var.name}.txt")'), {}, 'no file matches it'],
  [value('file("${dirname(abspath(path.module))}/tpl/a.json")'), {}, 'its way up is computed'],
  [
    'locals { a = "../tpl/a.json" }\n' + value('[file(local.a), try(file("sub/${local.a}"), "")]'),
    {},
    'would not lead to the same file once rewritten',
  ],
  ['module "x" { source = "../shared"\n', {}, "may lead out of the module's folder, and cannot be followed"],
  ['', { 'modules/api/__shared__/a': '' }, 'cannot have a folder of that name'],
])('%s is refused', async (main, more, message) => {
  const repo = repoWith(main, more);
  await expect(pack(repo)).rejects.toThrow(message);
  expect(await moduleChecksum(repo, (await readModule(repo, 'modules/api'))!)).toBeUndefined();
});

test.each([
  ['"docker build ${path.module}/../.."', 'it could mean any file above'],
  ['"sh ../../scripts/init.sh"', '../../scripts/init.sh is not packaged, because nothing shows'],
])('%s is left as it is, with a warning', async (expression, message) => {
  const pkg = await pack(repoWith(value(expression)));
  expect([pkg.text('main.tf'), pkg.shared]).toEqual([value(expression), []]);
  expect(pkg.warnings).toMatchObject([{ message: expect.stringContaining(message) }]);
});

describe('symlinks', () => {
  function linked(files: Record<string, string>, links: Record<string, string>) {
    const root = tempDir({ ...DISK, '.git/config': 'token', ...files });
    for (const [path, target] of Object.entries(links)) symlinkSync(target, join(root, path));
    return workingTree(root);
  }

  test("a linked file is packaged in the link's place, and is part of the interface", async () => {
    const repo = linked({ 'lib/size.tf': 'variable "size" {}' }, { 'modules/api/size.tf': '../../lib/size.tf' });
    expect((await pack(repo)).text('size.tf')).toBe('variable "size" {}');
    expect(Object.keys((await readInterface(repo, 'modules/api')).variables)).toEqual(['size']);
  });

  test.each([
    ['module "x" { source = "../../scripts/deep/alias" }', 'a module that is called through a symlink'],
    [value('file("../../.git/config")'), 'does not exist'],
    [value('fileset("../../scripts", "*")'), 'leads out of the repository'],
  ])('%s is refused', async (main, message) => {
    const links = { 'scripts/deep/alias': '../../modules/shared', 'scripts/out': '../../key' };
    await expect(pack(linked({ 'modules/api/main.tf': main, 'scripts/deep/a': '' }, links))).rejects.toThrow(message);
  });
});

test('a change is relevant when it edits, adds or deletes shared code, above the root too', async () => {
  const main = `module "x" { source = "../shared" }\n${value('fileset("../tpl", "*")')}`;
  const before = repoWith(main, { 'modules/tpl/old.json': '' });
  const unused = { 'scripts/init.sh': 'new', 'lib/names/README.md': '', '.nullstone/config.yml': '' };
  const after = repoWith(main, { 'lib/names/words.txt': 'two', 'modules/shared/new.tf': '', ...unused });
  expect(await relevantPaths(subfolder(before, 'modules'), subfolder(after, 'modules'))).toEqual([
    '../lib/names/words.txt',
    'shared/new.tf',
    'tpl/old.json',
  ]);
});

test('lint accepts shared code, and refuses what package would, in the file that is at fault', async () => {
  const files = { ...DISK, '.git/HEAD': '', 'modules/api/main.tf': 'module "x" { source = "../shared" }' };
  expect(await cli(['lint'], { cwd: tempDir(files) })).toMatchObject({ code: 0 });
  const cwd = tempDir({ ...files, 'lib/names/main.tf': 'module "x" { source = "../../../other" }' });
  const [linted, packaged] = await Promise.all(
    ['lint', 'package'].map((command) => cli([command, '--format', 'json'], { cwd })),
  );
  expect([linted.code, packaged.code]).toEqual([1, 1]);
  expect(JSON.parse(linted.stdout).diagnostics).toEqual(JSON.parse(packaged.stdout).diagnostics);
  expect(JSON.parse(linted.stdout).diagnostics).toMatchObject([{ rule: 'module-package', file: 'lib/names/main.tf' }]);
});

describe('what cannot be followed', () => {
  const linted = async (repo: Repo) =>
    (await lint(repo)).diagnostics
      .filter(({ rule }) => rule === 'module-package')
      .map(({ severity, line, message }) => `${severity} ${line}: ${message}`);

  test.each(['"../tpl/*.json"', '"../${var.env}/*"', 'local.up', 'var.all ? "*" : "../tpl/*"', '"{a,../tpl}/*"'])(
    'the fileset pattern %s is refused',
    async (pattern) => {
      const repo = repoWith(`${value(`fileset(path.module, ${pattern})`)}locals { up = "../none/*" }`);
      await expect(pack(repo)).rejects.toThrow('Move the way up to the first argument');
      expect(await linted(repo)).toEqual([expect.stringMatching(/^error 2: A fileset pattern/)]);
    },
  );

  test("a template's way up is refused, unless it is in a comment", async () => {
    const template = '# See ../README.md\nmodule "x" { source = "../shared" }\n';
    const repo = repoWith('', { 'modules/api/capabilities.tf.tmpl': template });
    await expect(pack(repo)).rejects.toThrow('Move it to a .tf file');
    expect(await linted(repo)).toEqual([expect.stringMatching(/^error 2: A path in capabilities/)]);
  });

  test('lint warns of text that may be a path, but not of a pattern that a build may fill', async () => {
    const repo = repoWith('locals { files = { a = "../tpl/a.json" } }', {
      'modules/api/.nullstone/module.yml': `${MANIFEST}include: [build/*]\n`,
    });
    expect(await linted(repo)).toEqual([expect.stringMatching(/^warning 1: .*a\.json is not packaged/)]);
  });
});
