import { isSlip, renamed } from './fixes.js';
import type { Context, Finding } from './rule.js';
import { changesModule } from './uses.js';
import { alternatives, nearest, quoted } from './wording.js';

/** The variables or connections that files set and their modules do not have. */
export function* unknownEntries({ uses, interfaces }: Context, what: 'variable' | 'connection'): Iterable<Finding> {
  const place = what === 'variable' ? 'vars' : 'connections';
  for (const use of uses) {
    const { entry, effective } = use;
    const known = interfaces.of(effective);
    const names = known?.interface?.[`${what}s`];
    if (!names) continue;
    for (const [name, { file, key, pair }] of (changesModule(use) ? effective : entry)[place]) {
      if (names.has(name)) continue;
      const fact = `${known?.label} has no ${what} ${quoted(name)}`;
      if (file !== entry.file) {
        const message = `${fact}, so what the base sets for it is dropped in this environment. Check that it is not needed.`;
        yield { file: entry.file, at: entry.module?.node, severity: 'warning', message };
        continue;
      }
      const near = nearest(name, names);
      const isSure = near !== undefined && isSlip(name, near, names.keys());
      yield {
        file,
        at: key,
        message: `${fact}. ${alternatives(name, names)}`,
        fix: isSure ? renamed(pair, near, entry[place]) : undefined,
      };
    }
  }
}
