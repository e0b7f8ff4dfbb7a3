// What the schema cannot say about `release`.
import { entryOf, textOf, type Node } from '../yaml/read.js';
import { itemsOf, type Fault } from './check-promotion.js';

export function releaseFaults(root: Node): Fault[] {
  const at = entryOf(entryOf(root, 'release')?.value, 'after')?.value;
  const name = textOf(at);
  if (!at || !name) return [];
  const found = itemsOf(root, 'targets').filter((target) => {
    const [stack, env] = ['stack', 'env'].map((key) => textOf(entryOf(target, key)?.value));
    return name === env || name === `${stack}/${env}`;
  });
  if (found.length === 1) return [];
  const problem =
    found.length > 1
      ? 'names several targets. Write it as stack/env'
      : 'is not a target. Write the `env` of one of the `targets`';
  return [{ at, message: `\`${name}\` ${problem}.` }];
}
