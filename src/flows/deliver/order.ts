import type { IsSensitive } from '../../config/secrets.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { Target } from '../../settings/settings.js';
import type { Request } from '../conditions/rule.js';
import type { Commit } from '../model/commit.js';
import type { Restoration } from '../model/restore.js';
import type { Versions } from '../model/wanted.js';

/** A commit to deliver, and where. */
export interface Order extends Request {
  branch: string;
  sha: string;
  /** In the order of the settings. */
  targets: Target[];
  /** The last commit whose delivery left nothing open. Modules count as changed against it. */
  since?: string;
  /** No merge awaits a report, so a target that lacks nothing is left alone. */
  quiet?: boolean;
  /** The targets for which a person's retry does not count. The delivery only goes on there. */
  unasked?: Target[];
  /** With `resumes`: the runs that the last try left open, where that is known. */
  leftWaiting?: string[];
  /** With `rollback`: by block, what is set back. */
  restorations?: Map<string, Restoration>;
  progress?: (title: string) => void;
}

/** An order whose commit is linted, and whose modules are in the registry. */
export interface Shipment extends Order {
  nullstone: Nullstone;
  commit: Commit;
  versions: Versions;
  isSensitive: IsSensitive;
}
