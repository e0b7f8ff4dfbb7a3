import type { IsSensitive } from '../../config/secrets.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { Target } from '../../settings/settings.js';
import type { Commit } from '../model/commit.js';
import type { Registry } from '../model/compare.js';
import type { Versions } from '../model/wanted.js';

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
  /** A person asked for this very commit, so anything short of delivering it is a failure. */
  chosen?: boolean;
  /**
   * Set when the delivery only goes on because something moved in Nullstone. It then repeats no run that failed, nor
   * one of these, which were left waiting.
   */
  leftWaiting?: string[];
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
