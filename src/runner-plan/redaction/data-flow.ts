// Which resources and variables an expression takes its value from.
import { referencesIn, targetOf } from '../../modules/hcl-names.js';
import { PASSES_ON, type ModuleCode } from './module-code.js';

/** Names as in `Slot.node`. The search goes through locals, variables and outputs, and ends at resources. */
export interface Sources {
  all: Set<string>;
  /** Those behind a call of `nonsensitive`. */
  unmarked: Set<string>;
  /** Some of the code could not be read. */
  unknown: boolean;
}

/** Stands for a value that the code itself marks, by `sensitive(...)` or as a module's variable or output. */
export const MARKED_IN_CODE = 'sensitive';

/** Undefined where the code does not set that attribute. Without an attribute, it answers for all of them. */
export type DataFlow = (node: string, attribute?: string) => Sources | undefined;

export function dataFlowOf(code: ModuleCode): DataFlow {
  return (node, attribute) => {
    const own = code.of(node, attribute);
    const sources: Sources = { all: new Set(), unmarked: new Set(), unknown: code.isUnread(node) };
    if (!own) return sources.unknown ? sources : undefined;
    const pending = own.map((one) => ({ ...one, unmarked: false }));
    for (const { prefix, text, unmarked: already } of pending) {
      const unmarked = already || /\bnonsensitive\s*\(/.test(text);
      if (unmarked && /\bsensitive\s*\(/.test(text)) sources.unmarked.add(MARKED_IN_CODE);
      for (const reference of referencesIn(text)) {
        const source = prefix + targetOf(reference).name;
        if ((unmarked ? sources.unmarked : sources.all).has(source)) continue;
        sources.all.add(source);
        if (unmarked) sources.unmarked.add(source);
        // The plan itself has the value of a root module's variable, with its mark.
        if (unmarked && prefix && code.sensitive.has(source)) sources.unmarked.add(MARKED_IN_CODE);
        if (!PASSES_ON.test(source)) continue;
        sources.unknown ||= code.isUnread(source);
        pending.push(...(code.of(source) ?? []).map((one) => ({ ...one, unmarked })));
      }
    }
    return sources;
  };
}
