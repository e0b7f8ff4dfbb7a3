import { Refusal } from './refusal.js';

/** By name as the API spells it, such as `pull_requests`: `read` or `write`. */
export type Permissions = Record<string, string>;

/** The first pattern that matches a repository's route names the permissions of which it needs one. */
const NEEDS: [RegExp, string[]][] = [
  [/\{repo\}(\/collaborators\/.*)?$/, ['metadata']],
  [/\/check-runs/, ['checks']],
  [/\/deployments/, ['deployments']],
  [/\/status(es)?\b/, ['statuses']],
  [/\/pulls/, ['pull_requests']],
  [/^GET .*\/issues\/comments$/, ['issues', 'pull_requests']],
  // Only pull requests are commented on and labelled here.
  [/\/issues\/.*(comments|labels)/, ['pull_requests']],
  [/\/issues/, ['issues']],
  [/\/(git|commits|compare)\//, ['contents']],
];

/** Refuses a route as GitHub does in a private repository. A token without `permissions` has them all. */
export function requirePermission(
  route: string,
  { kind, permissions }: { kind: string; permissions?: Permissions },
): void {
  if (!permissions) return;
  const names = NEEDS.find(([pattern]) => pattern.test(route))?.[1];
  if (!names) throw new Error(`The sandbox does not know which permission ${route} needs.`);
  const level = route.startsWith('GET') ? 'read' : 'write';
  if (names.some((name) => name === 'metadata' || [level, 'write'].includes(permissions[name] ?? ''))) return;
  const message = `Resource not accessible by ${kind === 'user' ? 'personal access token' : 'integration'}`;
  const accepted = names.map((name) => `${name}=${level}`).join('; ');
  throw new Refusal(403, message, undefined, { 'x-accepted-github-permissions': accepted });
}
