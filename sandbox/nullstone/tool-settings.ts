/** The tool learns this path from the discovery document, so it need not be the one that Nullstone uses. */
export const REGISTRY = '/terraform/v1/modules';

/** The tool's settings for a run. They send it to the stand-in, also for a module that names the real registry. */
export function registrySettings(address: string, key: string): string {
  return ['api.nullstone.io', new URL(address).host]
    .flatMap((host) => [
      `host "${host}" {\n  services = { "modules.v1" = "${address}${REGISTRY}/" }\n}\n`,
      `credentials "${host}" {\n  token = "${key}"\n}\n`,
    ])
    .join('');
}
