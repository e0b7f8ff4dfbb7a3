/** What the App asks for. The manual gives the reason for each. */
export const APP_PERMISSIONS = {
  checks: 'write',
  contents: 'read',
  deployments: 'write',
  issues: 'write',
  members: 'read',
  merge_queues: 'read',
  metadata: 'read',
  pull_requests: 'write',
  statuses: 'read',
};

const APP_EVENTS = ['check_run', 'check_suite', 'issue_comment', 'merge_group', 'pull_request', 'push'];

/** The manifest that GitHub registers an App from. `serviceUrl` is the service's public address. */
export function appManifest(name: string, serviceUrl: string, redirectUrl: string): object {
  return {
    name,
    url: serviceUrl,
    hook_attributes: { url: `${serviceUrl}/webhooks/github` },
    redirect_url: redirectUrl,
    public: false,
    default_permissions: APP_PERMISSIONS,
    default_events: APP_EVENTS,
  };
}
