import type { RepositoryName } from '../github/api.js';

/** The GitHub repository that `fullName` or else the remote names. Undefined for a remote that is a local path. */
export function repositoryFrom(
  fullName: string | undefined,
  remoteUrl: string | undefined,
): RepositoryName | undefined {
  const remote = /^(?:\w+:\/\/(?:[^@/]+@)?|[^@/]+@)([\w.-]+)(?::\d+\/|[:/])([^/]+\/[^/]+?)(?:\.git)?\/?$/.exec(
    remoteUrl ?? '',
  );
  const [, owner, name] = /^([\w.-]+)\/([\w.-]+)$/.exec(fullName ?? remote?.[2] ?? '') ?? [];
  return owner && name ? { owner, name, url: `https://${remote?.[1] ?? 'github.com'}/${owner}/${name}` } : undefined;
}
