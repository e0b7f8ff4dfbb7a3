// What `import` asks of Nullstone, and how its time grows.
import { embedding } from './repositories.js';
import { atMost, CLI, folderOf, medians, NODE, timed } from './timing.js';

const TARGETS = ['dev', 'staging', 'production'].map((env) => ({ stack: 'primary', env }));
const [FEW, MANY] = [20, 200];

export async function run(sandbox) {
  const stacks = await Promise.all(
    [FEW, MANY].map((blocks) =>
      sandbox.startStandIns({ files: embedding(sandbox, blocks), seed: { targets: TARGETS } }),
    ),
  );
  const modules = Object.entries(embedding(sandbox, 1)).filter(([path]) => path.startsWith('modules/'));
  const requests = {};
  const once = async ({ nullstone }, blocks) => {
    const before = nullstone.traffic.requests.length;
    const result = await timed(NODE, [CLI, 'import', '--stack', 'primary'], {
      cwd: folderOf(Object.fromEntries(modules)),
      env: nullstone.variables,
    });
    if (!result.output.includes(`Imported ${blocks} blocks`))
      throw new Error(`import printed ${result.output.slice(0, 500)}`);
    requests[blocks] = nullstone.traffic.requests.length - before;
    return result;
  };
  const ms = await medians(3, { few: () => once(stacks[0], FEW), many: () => once(stacks[1], MANY) }).finally(() =>
    Promise.all(stacks.map((standIns) => standIns.close())),
  );
  const each = requests[MANY] / (MANY * TARGETS.length);
  const growth = requests[MANY] / requests[FEW];
  return [
    {
      work: 'Nullstone requests of an `import` of 200 blocks in 3 environments',
      measured: `${each.toFixed(2)} a workspace; ${growth.toFixed(1)} times those of 20 blocks (${requests[MANY]}, ${requests[FEW]})`,
      target: 'at most 2 a workspace; at most 12 times',
      met: each <= 2 && growth <= 12,
    },
    atMost('`import`, 200 blocks in 3 environments against 20, without added latency', 12, ms.many, ms.few),
  ];
}
