import type { LogDiagnostic } from '../plan/summary.js';

const SIGN_IN = 'Give the job a role that can read, in a step before this one.';

export interface Obstacle {
  /** The cause and the fix. */
  remedy: string;
  /** Present where a change can cause it too. It is then the change's fault if the base is without it, with this fix. */
  ifNew?: string;
}

/** Errors that come from the machine and not from the change. */
const OBSTACLES: [pattern: RegExp, remedy: string, ifNew?: string][] = [
  [
    /no valid credential sources|NoCredentialProviders|failed to refresh cached credentials|ExpiredToken|InvalidClientTokenId/i,
    `There are no valid AWS credentials here. ${SIGN_IN}`,
  ],
  [
    /could not find default credentials|Attempted to load application default credentials/i,
    `There are no Google Cloud credentials here. ${SIGN_IN}`,
  ],
  [
    /building AzureRM Client|could not configure AzureCli Authorizer|run 'az login'/i,
    `There are no Azure credentials here. ${SIGN_IN}`,
  ],
  [
    /ACTIONS_ID_TOKEN_REQUEST_|githubAssertion|Unable to build authorizer.*OIDC|(no|missing|without an?) (OIDC|ID) token/i,
    'A provider fetches its own OIDC token. Give the job the `id-token` permission, and list ACTIONS_ID_TOKEN_REQUEST_URL and ACTIONS_ID_TOKEN_REQUEST_TOKEN under `runner.pass_env`.',
  ],
  [
    /Failed to download module.*(could not read (Username|Password)|Authentication failed|Permission denied \(publickey|Host key verification failed|returned error: 40[13])/i,
    'Git may not read a module that this one calls. Give the job access in a step before this one, such as an SSH key or `url.<base>.insteadOf`.',
  ],
  [
    /(Error accessing remote module registry|Failed to query available provider packages|Failed to resolve provider packages).*(\b40[13]\b|requires authentication|rejected the given authentication)/i,
    'A private registry refused the job. Give it a token for that host, as `TF_TOKEN_<host>`.',
  ],
  [
    /External Program Lookup Failed.*Program: "?[^\s/"]+"? Error:.*not found in \$PATH/,
    'The module runs a program that is not on PATH here. Install it in a step before this one.',
  ],
  [/no space left on device/i, 'The disk is full. Free some space, or use a larger runner.'],
  [
    /Provider configuration not present.* original provider configuration at module\.cap_/,
    "A capability's resources need a provider configuration that goes with it. Review Nullstone's run before you approve it.",
  ],
  [
    /Invalid AWS Region: [a-z\d]/i,
    "The AWS region is not a valid one. Set AWS_REGION to the environment's region.",
    'This change names an AWS region that does not exist. Correct it.',
  ],
  [/Invalid AWS Region|Missing Region/i, "No AWS region is set here. Set AWS_REGION to the environment's region."],
  [
    /\b(AccessDenied(Exception)?|UnauthorizedOperation|AuthorizationFailed)\b|googleapi: Error 403/,
    'The cloud role may not read something that the plan reads. Allow what the error names.',
  ],
  [
    /A plan on the runner (can read only|cannot write)/,
    'The module asks Nullstone for more than a plan on the runner may. Plan this target with `plan_with: nullstone`.',
  ],
  [
    /Unsupported Terraform Core version|Unsupported OpenTofu Core version/,
    'The module asks for another version of the tool than the one here. Install the version that Nullstone uses.',
    'This change asks for another version of the tool than the one here. Correct `required_version`. If Nullstone runs such a version, install it in the job too.',
  ],
  [
    /created by (Terraform|OpenTofu) v[\d.]+, which is newer|Unsupported state file format/i,
    'The state was written by a newer version of the tool. Install that version.',
  ],
  [
    /managed by newer provider version/i,
    "The state was written by a newer version of a provider. Update the module's .terraform.lock.hcl.",
    'This change takes a provider back to a version that cannot read the state. Keep the newer version.',
  ],
  [
    /(Failed to (query available provider packages|install provider)|Failed to (resolve provider packages|download module)|Error accessing remote module registry).*(could not (connect|resolve host)|dial tcp|timeout|failed to request discovery document)/i,
    'A provider or a module could not be downloaded. Check the network, then try again.',
  ],
];

/** The lines of an error that quote the module's code and its values, which can say anything. */
const QUOTED = /^\s*(\d+:|│) .*$/gm;

/** Why a plan that failed says nothing about the change. Undefined when any of its errors may be the change's own. */
export function obstacleIn(errors: LogDiagnostic[]): Obstacle | undefined {
  const causes = errors.map(({ summary, detail }) => {
    const text = `${summary} ${detail.replace(QUOTED, '')}`.replace(/\s+/g, ' ');
    return OBSTACLES.find(([pattern]) => pattern.test(text));
  });
  const cause = causes.includes(undefined) ? undefined : (causes.find((one) => one?.[2]) ?? causes[0]);
  return cause && { remedy: cause[1], ifNew: cause[2] };
}
