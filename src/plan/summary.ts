export type ResourceAction = 'create' | 'update' | 'replace' | 'delete' | 'read' | 'import' | 'move' | 'forget';

export interface ResourceChange {
  address: string;
  action: ResourceAction;
}

export interface PlanSummary {
  outcome: 'changes' | 'no-changes' | 'error' | 'unknown';
  /** The counts of the `Plan:` line; null where they are not known. */
  add: number | null;
  change: number | null;
  destroy: number | null;
  import: number | null;
  forget: number | null;
  resources: ResourceChange[];
  errors: { summary: string; detail: string }[];
  /** Present when the log shows a finished apply. */
  applied?: { added: number; changed: number; destroyed: number };
}

/** A run's log as read: its summary, and a bounded part of its text. Both are redacted and have no colour codes. */
export interface ReadLog {
  summary: PlanSummary;
  text: string;
  truncated: boolean;
}
