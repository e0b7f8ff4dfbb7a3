import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { messageOf, UsageError } from '../failure.js';
import type { FlowContext } from '../flows/context.js';
import { createNetwork } from '../network.js';
import type { Nullstone } from '../nullstone/api.js';
import { cleanKey, createNullstone } from '../nullstone/client.js';

export interface CredentialFlags {
  org?: string;
  profile?: string;
}

export interface Credentials {
  /** Absent without a key. */
  nullstone?: FlowContext['nullstone'];
  apiKey?: string;
  secrets: string[];
}

/**
 * Finds the address, key and organization where the official CLI does, and in its order: a profile's address and key
 * beat the variables, and `--org` and `NULLSTONE_ORG` beat the rest. The settings' `org` beats the profile's, since it
 * belongs to the repository.
 */
export function nullstoneFrom(flags: CredentialFlags = {}): Credentials {
  const { env } = process;
  const profile = readProfile(flags.profile || env.NULLSTONE_PROFILE, Boolean(env.NULLSTONE_API_KEY));
  const keys = [profile.key, env.NULLSTONE_API_KEY].map((key) => cleanKey(key ?? '')).filter(Boolean);
  const secrets = [...keys, env.GITHUB_TOKEN, env.GH_TOKEN].filter((secret): secret is string => Boolean(secret));
  const [apiKey] = keys;
  if (!apiKey) return { secrets };
  const clients = new Map<string, Nullstone>();
  return {
    apiKey,
    secrets,
    nullstone(settingsOrg) {
      const org = flags.org || env.NULLSTONE_ORG || settingsOrg || profile.org;
      if (!org)
        throw new UsageError('No organization is set. Pass --org, or set NULLSTONE_ORG or `org` in the settings.');
      const address = profile.address || env.NULLSTONE_ADDR;
      const client = clients.get(org) ?? createNullstone({ address, apiKey, org, network: createNetwork(env) });
      clients.set(org, client);
      return client;
    },
  };
}

function readProfile(named: string | undefined, hasKey: boolean): { address?: string; key?: string; org?: string } {
  const folder = join(homedir(), '.nullstone', named || 'default');
  // Falling back from a mistyped profile to the variables could reach another organization.
  if (named && named !== 'default' && !existsSync(folder)) {
    const otherwise = hasKey ? 'leave it out to use NULLSTONE_API_KEY' : 'create it with `nullstone configure`';
    throw new UsageError(`There is no profile "${named}" (${folder}). Check the name, or ${otherwise}.`);
  }
  const read = (name: string): string | undefined =>
    existsSync(join(folder, name)) ? readFileSync(join(folder, name), 'utf8').trim() : undefined;
  try {
    const config = read('config');
    // The official CLI reads a profile's key only beside its config.
    if (config === undefined) return { org: read('org') };
    const { address } = JSON.parse(config) as { address?: unknown };
    return { address: typeof address === 'string' ? address : undefined, key: read('key'), org: read('org') };
  } catch (error) {
    const cause = error instanceof SyntaxError ? 'its config is not JSON' : messageOf(error);
    throw new UsageError(`Cannot read the profile in ${folder}: ${cause}. Run \`nullstone configure\` again.`);
  }
}
