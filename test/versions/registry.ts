import { EXAMPLE, type World } from '../support/world.js';

export const CONFIG = '.nullstone/config.yml';
export const POSTGRES = 'nullstone/aws-rds-postgres';
export const NETWORK = 'nullstone/aws-network';
export const ACCESS = 'nullstone/aws-postgres-access';

export const variable = (name: string, type = 'string', more = 'default = null') =>
  `variable "${name}" {\n  type = ${type}\n  ${more}\n}\n`;
const connection = (name: string) => `data "ns_connection" "${name}" {\n  name = "${name}"\n  optional = true\n}\n`;

/** For each of the example's registry modules, code that its config fits. */
export const CODE = {
  [POSTGRES]: variable('postgres_version') + variable('instance_class') + connection('network'),
  [NETWORK]: variable('enable_vpc_endpoints', 'bool'),
  [ACCESS]: connection('postgres'),
};

export const release = ({ nullstone }: World, module: string, version: string, code = CODE[module], more = {}) =>
  nullstone.publish(module, version, { 'main.tf': `# ${version}\n${code}`, ...more });

/** The example's base file, with each registry module pinned. */
export const pinnedConfig = (version = '1.0.0') => ({
  [CONFIG]: EXAMPLE[CONFIG].replace(/^( +)module: nullstone\/.*/gm, `$&\n$1module_version: ${version}`),
});
