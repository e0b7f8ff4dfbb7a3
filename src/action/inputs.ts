import { getInput } from '@actions/core';
import { UsageError } from '../failure.js';

const COMMANDS = ['auto', 'review', 'deliver', 'promote', 'apply', 'plan', 'publish', 'drift', 'lint'] as const;

export interface Credentials {
  apiKey?: string;
  org?: string;
  address?: string;
  githubToken?: string;
}

/** The inputs of action.yml. A workflow that passes an empty one gets the default too. */
export interface Inputs extends Credentials {
  command: (typeof COMMANDS)[number];
  workingDirectory: string;
  stack?: string;
  env?: string;
  /** Each is `env` or `stack/env`. */
  targets?: string[];
  block?: string;
  modulePath?: string;
  publish: boolean;
  autoApprove: boolean;
  async: boolean;
  fix?: 'suggest' | 'commit';
  comment: boolean;
}

/** Never throws, so the secrets can be masked before anything else is printed. */
export function readCredentials(): Credentials {
  return {
    apiKey: input('api-key', 'NULLSTONE_API_KEY'),
    org: input('org', 'NULLSTONE_ORG'),
    address: input('address', 'NULLSTONE_ADDR'),
    githubToken: input('github-token', 'GITHUB_TOKEN'),
  };
}

export function secretsOf({ apiKey, githubToken }: Credentials): string[] {
  return [apiKey, githubToken].filter((secret) => secret !== undefined);
}

export function readInputs(): Inputs {
  function choice<T extends string>(name: string, allowed: readonly T[], fallback: T): T {
    const given = input(name);
    const value = allowed.find((option) => option === (given?.toLowerCase() ?? fallback));
    if (value) return value;
    throw new UsageError(`The ${name} input is "${given}". Use one of: ${allowed.join(', ')}.`);
  }
  // Not `getBooleanInput`, which throws on an empty input.
  const flag = (name: string, fallback: boolean): boolean => choice(name, ['true', 'false'], `${fallback}`) === 'true';
  const fix = choice('fix', ['suggest', 'commit', 'none', 'false'], 'none');
  return {
    ...readCredentials(),
    command: choice('command', COMMANDS, 'auto'),
    workingDirectory: input('working-directory') ?? '.',
    stack: input('stack', 'NULLSTONE_STACK'),
    env: input('env', 'NULLSTONE_ENV'),
    targets: input('targets')?.match(/[^\s,[\]"']+/g) ?? undefined,
    block: input('block', 'NULLSTONE_BLOCK'),
    modulePath: input('module-path'),
    publish: flag('publish', true),
    autoApprove: flag('auto-approve', false),
    async: flag('async', false),
    fix: fix === 'suggest' || fix === 'commit' ? fix : undefined,
    comment: flag('comment', true),
  };
}

function input(name: string, variable?: string): string | undefined {
  return getInput(name) || (variable && process.env[variable]?.trim()) || undefined;
}
