export type ResourceAction = 'create' | 'update' | 'replace' | 'delete' | 'read' | 'import' | 'move' | 'forget';
export interface ResourceChange {
    address: string;
    /** A resource that is moved or imported and also changed has the action of the change. */
    action: ResourceAction;
    /** The tool's own explanation, such as `tainted` or `because key ["a"] is not in for_each map`. */
    reason?: string;
    /** The attributes that force a replacement. */
    forcedBy?: string[];
    movedFrom?: string;
    imported?: true;
    /** The key of an object left over from a failed replacement. */
    deposed?: string;
    /** A replacement that forgets the old object instead of destroying it. */
    keepsOld?: true;
}
export interface LogDiagnostic {
    summary: string;
    detail: string;
}
export interface PlanCounts {
    add: number;
    change: number;
    destroy: number;
    import: number;
    forget: number;
}
export interface PlanSummary {
    outcome: 'changes' | 'no-changes' | 'error' | 'unknown';
    /** With `unknown`: why, as a sentence. */
    reason?: string;
    /** The counts of the `Plan:` line; null where they are not known. */
    add: number | null;
    change: number | null;
    destroy: number | null;
    import: number | null;
    forget: number | null;
    resources: ResourceChange[];
    /** How many resources did not fit in `resources`, and how many of those are destroyed or replaced. */
    unlisted?: {
        resources: number;
        destructive: number;
    };
    outputs?: {
        name: string;
        action: 'create' | 'update' | 'delete';
    }[];
    /** Objects that changed outside of the tool. */
    drift?: ResourceChange[];
    /** Resources that only a later plan can decide. */
    deferred?: string[];
    /** How many provider actions the plan invokes. */
    invoke?: number;
    errors: LogDiagnostic[];
    warnings?: LogDiagnostic[];
    /** Present when the log shows a finished apply. */
    applied?: {
        added: number;
        changed: number;
        destroyed: number;
    };
}
/** A run's log as read: its summary, and a bounded part of its text. Both are redacted and have no colour codes. */
export interface ReadLog {
    summary: PlanSummary;
    text: string;
    truncated: boolean;
}
export declare function isDestructive({ action }: ResourceChange): boolean;
