import { join } from 'node:path';
import { embedding } from './repositories.js';
import { atMost, CLI, folderOf, medians, NODE, PROJECT, timed } from './timing.js';

/** Times the CLI on a small and a large input. `prepare(size)` gives the arguments for one run. */
async function growth(work, [small, large], megabytes, prepare, expected) {
  let peak = 0;
  const once = async (size) => {
    const result = await timed(NODE, ['--require', join(PROJECT, 'bench/peak-memory.cjs'), CLI, ...prepare(size)]);
    if (!expected.test(result.output)) throw new Error(`${work} printed ${result.output.slice(0, 500)}`);
    peak = Math.max(peak, Number(/peak memory: (\d+)/.exec(result.output)[1]) / 1024);
    return result;
  };
  const ms = await medians(3, { small: () => once(small), large: () => once(large) });
  const row = atMost(work, 12, ms.large, ms.small);
  return {
    work,
    measured: `${row.measured}; ${Math.round(peak)} MB`,
    target: `${row.target}; under ${megabytes} MB`,
    met: row.met && peak < megabytes,
  };
}

function planLog(megabytes) {
  const attributes = Array.from(
    { length: 20 },
    (_, i) => `      \x1b[32m+\x1b[0m setting_${i} = "value of setting ${i}"\n`,
  ).join('');
  const resource = (i) =>
    `\x1b[1m  # terraform_data.item[${i}]\x1b[0m will be created\n  \x1b[32m+\x1b[0m resource "terraform_data" "item" {\n${attributes}    }\n\n`;
  const count = Math.ceil((megabytes * 2 ** 20) / resource(10_000).length);
  const body = Array.from({ length: count }, (_, i) => resource(i)).join('');
  return `Terraform will perform the following actions:\n\n${body}Plan: ${count} to add, 0 to change, 0 to destroy.\n`;
}

export async function run(sandbox) {
  const untidy = (blocks) => {
    const files = embedding(sandbox, blocks);
    const config = files['.nullstone/config.yml'].replaceAll('    vars:\n', '    module_version: latest\n    vars:\n');
    return folderOf({ ...files, '.nullstone/config.yml': config });
  };
  const logs = folderOf({ 5: planLog(5), 50: planLog(50) });
  return [
    await growth(
      '`lint`, 5,000 blocks against 500',
      [500, 5000],
      400,
      (n) => ['lint', folderOf(embedding(sandbox, n))],
      /./,
    ),
    await growth(
      '`fmt` that rewrites every block, 5,000 against 500',
      [500, 5000],
      400,
      (n) => ['fmt', untidy(n)],
      /config\.yml/,
    ),
    await growth(
      '`summarize`, 50 MB of log against 5 MB',
      [5, 50],
      200,
      (n) => ['summarize', join(logs, String(n))],
      /to add/,
    ),
  ];
}
