import { join } from 'node:path';
import { atMost, CLI, folderOf, medians, NODE, PROJECT, timed } from './timing.js';

const MANIFEST = { '.nullstone/module.yml': 'org_name: acme\nname: large\ncategory: block\n' };

/** `unit`, with its number in place of each `@`, repeated up to `bytes`. */
function repeated(unit, bytes) {
  const count = Math.floor(bytes / unit.replaceAll('@', '000000').length);
  return Array.from({ length: count }, (_, i) => unit.replaceAll('@', String(i).padStart(6, '0'))).join('');
}

/** Text that is hard on a YAML reader, by what comes first, what is repeated and what comes last. */
const YAML = {
  'one map': ['x-a:\n', '  k@: v\n', ''],
  'one line of flow lists': ['x-a: [', '[a@, b], ', ']\n'],
  'one plain scalar': ['x-a: a\n', '  word @\n', ''],
  'aliases and merges': ['x-a: &a { k: v }\nx-b:\n', '  k@: { <<: *a }\n', ''],
  'escapes in a quote that never closes': ['x-a: "', '\\n@\\"', ''],
  'comments and blank lines': ['', '# @\n\n', ''],
};

async function yamlGrowth([shape, [first, unit, last]]) {
  const run = (bytes) => {
    const text = `version: "0.1"\n${first}${repeated(unit, bytes)}${last}`;
    const cwd = folderOf({ '.nullstone/config.yml': text });
    // A file that does not parse makes `lint` exit with 1, which is as good an answer here.
    return () => timed('sh', ['-c', '"$0" "$1" lint; [ $? -le 1 ]', NODE, CLI], { cwd });
  };
  const ms = await medians(3, { small: run(200_000), large: run(2_000_000) });
  return atMost(`\`lint\` of YAML with ${shape}, 2 MB against 0.2 MB`, 12, ms.large, ms.small);
}

async function packageMemory() {
  const resource =
    'resource "terraform_data" "r@" {\n  input = {\n    name = "${local.name}-@"\n    size = [1, max(2, 3)]\n  }\n}\n';
  const folder = folderOf({ ...MANIFEST, 'main.tf': repeated(resource, 4_900_000) });
  const { output } = await timed(NODE, ['--require', join(PROJECT, 'bench/peak-memory.cjs'), CLI, 'package', folder]);
  const peak = Number(/peak memory: (\d+)/.exec(output)[1]) / 1024;
  return {
    work: '`package` of a 4.9 MB `.tf` file',
    measured: `${Math.round(peak)} MB`,
    target: 'under 400 MB',
    met: peak < 400,
  };
}

export async function run() {
  const rows = [];
  for (const shape of Object.entries(YAML)) rows.push(await yamlGrowth(shape));
  return [...rows, await packageMemory()];
}
