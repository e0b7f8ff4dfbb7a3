import { RemoteError } from '../failure.js';
import { route, type Http } from './http.js';

/** One version of a workspace's state. A new apply gives another `id`. */
export interface StateVersion {
  id: string;
  url: string;
}

/** What a plan outside Nullstone reads from it. */
export interface Downloads {
  /** The archive of a version. `source` is `org/name`. */
  downloadVersion(source: string, version: string): Promise<Buffer | undefined>;
  /** Undefined for a workspace that has no state. */
  stateVersion(uid: string): Promise<StateVersion | undefined>;
  downloadState(version: StateVersion): Promise<Buffer | undefined>;
  /** Repeats a `GET` that Nullstone's Terraform provider made. The caller decides which paths may be asked for. */
  readForProvider(path: string): Promise<object | undefined>;
}

interface Resource {
  data?: { id?: string; attributes?: Record<string, unknown> };
}

/** Room for a package of 100 MB that does not compress. */
const MAX_ARCHIVE_BYTES = 110 * 1024 * 1024;
const MAX_STATE_BYTES = 256 * 1024 * 1024;

export function downloads(http: Http, address: string, org: string, signal?: AbortSignal): Downloads {
  const download = async (url: string, maxBytes: number): Promise<Buffer | undefined> => {
    for (let attempt = 1; ; attempt++) {
      try {
        return await http.download(new URL(url, address), maxBytes, signal);
      } catch (error) {
        await http.beforeRetry(error, attempt, signal);
      }
    }
  };
  return {
    downloadVersion(source, version) {
      const [name = '', owner = ''] = source.split('/').reverse();
      return download(address + route`/orgs/${owner}/modules/${name}/versions/${version}/download`, MAX_ARCHIVE_BYTES);
    },
    async stateVersion(uid) {
      const id = (await http.get<Resource>(route`/terraform/v2/organizations/${org}/workspaces/${uid}`, signal))?.data
        ?.id;
      const found =
        id && (await http.get<Resource>(route`/terraform/v2/workspaces/${id}/current-state-version`, signal));
      if (!found) return undefined;
      const { serial, 'hosted-state-download-url': url } = found.data?.attributes ?? {};
      if (typeof url === 'string' && URL.canParse(url, address))
        return { id: JSON.stringify([found.data?.id, serial]), url };
      throw new RemoteError('Nullstone did not say where the state can be downloaded. Try again later.', 200);
    },
    downloadState: ({ url }) => download(url, MAX_STATE_BYTES),
    readForProvider: (path) => http.get(path, signal),
  };
}
