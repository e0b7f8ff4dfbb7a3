// A state holds secrets in clear. This reads one, and gives only the addresses of its resources.
import { EXIT, Failure } from '../failure.js';
import type { Downloads } from './downloads.js';

export interface StateOutline {
  /** Changes with each apply. */
  id: string;
  /** Of each object that a destroy would remove. */
  addresses: string[];
}

interface StateFile {
  version?: unknown;
  resources?: {
    module?: string;
    mode?: string;
    type?: string;
    name?: string;
    instances?: { index_key?: string | number }[];
  }[];
}

/** Undefined for a workspace that has no state. */
export async function readOutline(
  source: Pick<Downloads, 'stateVersion' | 'downloadState'>,
  uid: string,
): Promise<StateOutline | undefined> {
  const version = await source.stateVersion(uid);
  const bytes = version && (await source.downloadState(version));
  return version && bytes?.length ? { id: version.id, addresses: addressesIn(bytes.toString()) } : undefined;
}

export function addressesIn(text: string): string[] {
  try {
    const { version, resources } = JSON.parse(text) as StateFile;
    // An encrypted state has no `resources`, and must not pass for an empty one.
    if (version === 4 && resources) {
      const addresses = resources.flatMap(({ module, mode, type, name, instances = [] }) => {
        const resource = [module, type, name].filter(Boolean).join('.');
        const keys = mode === 'data' ? [] : instances.map(({ index_key: key }) => key);
        return keys.map((key) => (key == null ? resource : `${resource}[${JSON.stringify(key)}]`));
      });
      return [...new Set(addresses)];
    }
  } catch {
    // The parser's message would quote the state.
  }
  throw new Failure(
    "The workspace's state is not one that Terraform wrote in clear, so its resources cannot be listed. Destroy it in Nullstone.",
    EXIT.findings,
  );
}
