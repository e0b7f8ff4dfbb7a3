import { folderFor } from '../../config/effective.js';
import type { Config } from '../../config/model.js';
import { groupedBy } from '../../grouped.js';
import type { Target } from '../../settings/settings.js';
import { fail, skip, warn, type Finding } from './finding.js';

/** The stacks that targets deliver to without a config file, and the roots under this one, which are not checked. */
export function checkCoverage(config: Config, targets: Target[], roots: string[]): Finding[] {
  const lacking = [...groupedBy(targets, ({ stack }) => stack)].filter(([stack]) => !folderFor(config, stack));
  const others = roots.map((dir) => ({
    subject: `root ${dir}`,
    ...skip(`Each root is checked on its own. Run \`nullstone-gitops doctor ${dir}\`.`),
  }));
  // The settings at the top may be there for the roots below alone.
  if (roots.length > 0 && config.files.length === 0) return others;
  const advice = (stack: string): string =>
    `To write them from what runs, run \`nullstone-gitops import --stack ${stack}\`.`;
  if (targets.length === 0 && config.files.length === 0) {
    return [{ subject: 'config files', ...warn(`There are none. ${advice('<stack>')}`) }];
  }
  const stacks = lacking.map(([stack, delivered]) => {
    // A repository of modules alone publishes them, and syncs nothing.
    const verdict = delivered.every(({ onMerge }) => onMerge === 'publish') ? warn : fail;
    return { subject: `${stack}: config files`, ...verdict(`There are none, so a sync would fail. ${advice(stack)}`) };
  });
  return [...stacks, ...others];
}
