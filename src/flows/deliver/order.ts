import type { IsSensitive } from '../../config/secrets.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { Target } from '../../settings/settings.js';
import type { Commit } from '../model/commit.js';
import type { Registry } from '../model/compare.js';
import type { Versions } from '../model/wanted.js';
import type { Asked } from '../require/standing.js';

/** A commit to deliver, and where. */
export interface Order {
  branch: string;
  sha: string;
  /** In the order of the settings. */
  targets: Target[];
  /** The last commit whose delivery left nothing open. Modules count as changed against it. */
  since?: string;
  /** Deliver even over a newer commit or a hotfix, and past an earlier target that failed. */
  force?: boolean;
  /** Absent where the merge itself starts the delivery. A person's request fails unless it is carried out. */
  asked?: Asked;
  /** With `force`: the versions that the commit was delivered with, and what to do just before the first change. */
  rollback?: { versions: Record<string, string>; begin: () => Promise<void> };
  /**
   * Set when the delivery only goes on because a wait has ended. It then repeats no run that failed or was rejected.
   * `leftWaiting` are the runs that the last try left open, where the front remembers them.
   */
  resumed?: { leftWaiting?: string[] };
  progress?: (title: string) => void;
}

/** An order whose commit is linted, and whose modules are in the registry. */
export interface Shipment extends Order {
  nullstone: Nullstone;
  commit: Commit;
  versions: Versions;
  registry: Registry;
  isSensitive: IsSensitive;
}
