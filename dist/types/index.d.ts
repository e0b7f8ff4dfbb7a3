import type { Diagnostic } from './diagnostic.js';
import type { PlanSummary } from './plan/summary.js';
export type { Diagnostic, PlanSummary };
/** The path of the folder that holds `.nullstone/`, or its files' contents by relative path. */
export type Source = string | Record<string, string | Uint8Array>;
/** Lints offline. `unchecked` names the modules whose interface is neither embedded nor in the lock file. */
export declare function lint(source: Source): Promise<{
    diagnostics: Diagnostic[];
    unchecked: string[];
}>;
/** The config files that normalizing would change, with their new text. Writes nothing. */
export declare function format(source: Source): Promise<{
    file: string;
    before: string;
    after: string;
}[]>;
/** Summarizes a Terraform or OpenTofu log, given whole or as a stream of UTF-8. */
export declare function summarize(log: string | AsyncIterable<string | Uint8Array>): Promise<PlanSummary>;
