import { entryOf, textOf, type Node } from '../yaml/read.js';
import { canMatch } from '../plan/policy.js';
import { itemsOf, promotionFaults, type Fault } from './check-promotion.js';
import { releaseFaults } from './check-release.js';
import { convert, toData, type Duration } from './convert.js';
import type { WrittenSettings } from './defaults.js';
import fitsSchema from './fits.generated.js';

const MOST_FAULTS = 100;
const WEEK = 7 * 24 * 3600;

/** What is wrong with a settings file. `written` may be used only when nothing is. */
export async function checkSettings(root: Node): Promise<{ written: WrittenSettings; faults: Fault[] }> {
  const data = toData(root);
  const schemaFaults = fitsSchema(data)
    ? []
    : (await import('./schema-faults.js')).schemaFaults(root, data, MOST_FAULTS);
  const { written, durations } = convert(root);
  const reported = new Set(schemaFaults.map(({ at }) => at));
  const others = [
    ...repeatedTargets(root),
    ...badPatterns(root),
    ...uselessProtections(root),
    ...promotionFaults(root),
    ...releaseFaults(root),
    ...durations.flatMap(outOfRange),
  ];
  const faults = [...schemaFaults, ...others.filter(({ at }) => !reported.has(at))];
  return { written, faults: faults.sort((a, b) => a.at.start - b.at.start).slice(0, MOST_FAULTS) };
}

function repeatedTargets(root: Node): Fault[] {
  const lines = new Map<string, number>();
  return itemsOf(root, 'targets').flatMap((at) => {
    const [stack, env] = ['stack', 'env'].map((name) => textOf(entryOf(at, name)?.value));
    const first = lines.get(`${stack}\n${env}`);
    if (first === undefined) lines.set(`${stack}\n${env}`, at.line);
    if (first === undefined || !stack || !env) return [];
    const message = `The target on line ${first} already delivers to ${stack}/${env}, and two would undo each other. Remove one.`;
    return [{ at, message }];
  });
}

function badPatterns(root: Node): Fault[] {
  return itemsOf(root, 'redact').flatMap((at, index) => {
    try {
      new RegExp(textOf(at) ?? '');
      return [];
    } catch (error) {
      // The engine's message repeats the pattern, which may hold a secret. Its last part is the reason.
      const reason = String(error).split(': ').at(-1);
      return [{ at, message: `\`redact[${index}]\` is not a valid JavaScript regular expression: ${reason}.` }];
    }
  });
}

function uselessProtections(root: Node): Fault[] {
  return [root, ...itemsOf(root, 'targets')]
    .flatMap((owner) => entryOf(owner, 'policy')?.value ?? [])
    .flatMap((policy) => itemsOf(policy, 'protect'))
    .filter((at) => !canMatch(textOf(at) ?? '*'))
    .map((at) => ({
      at,
      message: `\`${textOf(at)}\` can match no resource address, so it would protect nothing. Write a type (aws_db_instance), an address (aws_db_instance.main), a module (module.db), or a pattern with *.`,
    }));
}

function outOfRange({ path, node, seconds }: Duration): Fault[] {
  if (seconds <= WEEK && (seconds > 0 || /^timeouts\.workspace$|\.soak$/.test(path))) return [];
  return [{ at: node, message: `\`${path}\` must be more than 0 and at most a week.` }];
}
