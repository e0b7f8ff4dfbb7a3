export type Severity = 'error' | 'warning';
/** A finding at a place in a file. Positions are 1-based, and `file` is relative to the root. */
export interface Diagnostic {
    rule: string;
    severity: Severity;
    file: string;
    line: number;
    column: number;
    endLine?: number;
    endColumn?: number;
    message: string;
}
/** A rewrite of one file, as data. Both sides are decoded text; `bytes` is `after` in the file's own encoding. */
export interface FileEdit {
    file: string;
    before: string;
    after: string;
    bytes: Uint8Array;
}
export declare function hasErrors(diagnostics: readonly Diagnostic[]): boolean;
/** Drops the findings that repeat an earlier one's message at its place, as when several modules share a faulty file. */
export declare function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[];
