import type { Diagnostic } from '../diagnostic.js';
import { EXIT, Failure } from '../failure.js';

/** A module's files are at fault. The message is the first error among the diagnostics. */
export class ModuleError extends Failure {
  constructor(readonly diagnostics: Diagnostic[]) {
    const [first, ...others] = diagnostics.filter(({ severity }) => severity === 'error');
    const more = others.length > 0 ? ` (and ${others.length} more)` : '';
    super(`${first?.file}:${first?.line}: ${first?.message}${more}`, EXIT.findings);
  }
}
