import { UsageError } from '../../src/failure.js';
import type { FlowContext, RepositoryContext } from '../../src/flows/context.js';
import { loadRules } from '../../src/flows/rules.js';
import type { GitHub } from '../../src/github/api.js';
import { githubAccount, type GitHubAccount } from '../../src/github/client.js';
import { createNullstone } from '../../src/nullstone/client.js';
import type { Settings } from '../../src/settings/settings.js';
import type { Attempt } from '../attempt.js';
import type { Config } from '../config.js';
import { grantedClient } from '../granted-client.js';
import type { RepositoryTask } from '../task.js';
import { requiredChecksGate } from './required-checks.js';

export interface JobContext extends RepositoryContext {
  github: GitHub;
  /** The errors of an outage that the flow reported instead of throwing. */
  outages: unknown[];
}

const accounts = new WeakMap<Config, GitHubAccount>();

/** It is kept between jobs for its tokens, its cache and what it knows of a rate limit. */
export function accountOf(config: Config): GitHubAccount {
  const { timeoutMs } = config.network;
  const account = accounts.get(config) ?? githubAccount({ ...config.github, timeoutMs });
  accounts.set(config, account);
  return account;
}

/** Without a repository, the grants do not apply. That is only for putting back what a review has set. */
export function flowContext(
  { service, journal, signal, log }: Attempt,
  repository?: string,
): Omit<FlowContext, 'gate'> {
  const { nullstone, network, secrets, timings, grants } = service.config;
  const { address, apiKey } = nullstone;
  const connect = (org = nullstone.org): ReturnType<typeof createNullstone> => {
    if (!org) {
      throw new UsageError('No Nullstone organization. Set `org` in the settings, or NULLSTONE_ORG for the service.');
    }
    const client = createNullstone({ address, apiKey: apiKey ?? '', org, network });
    return grants && repository !== undefined ? grantedClient(client, grants, repository) : client;
  };
  return {
    nullstone: apiKey ? connect : undefined,
    journal,
    lock: service.store.lock,
    secrets,
    signal,
    pollMs: timings.poll,
    emit(event) {
      // A run's log belongs to Nullstone, and to those who may read it there.
      if (event.type !== 'log') log[event.type === 'step' ? 'info' : 'warn'](service.scrub(event.message));
    },
  };
}

export function jobContext(attempt: Attempt, task: RepositoryTask): JobContext {
  const { config } = attempt.service;
  const [owner = '', name = ''] = task.repository.split('/');
  const github = accountOf(config).repository({ owner, name, installationId: task.installation });
  const outages: unknown[] = [];
  return {
    outages,
    onOutage: (error) => outages.push(error),
    ...flowContext(attempt, task.repository),
    gate: requiredChecksGate(github, config.timings.checks),
    front: 'service',
    repository: github.repository,
    history: github.history,
    root: '',
    async rulesSha() {
      const branch = await github.defaultBranch();
      const sha = await github.history.branchHead(branch);
      if (sha) return sha;
      throw new UsageError(`The default branch ${branch} has no commit yet. Push one.`);
    },
    github,
    comment: true,
    automationTool: 'nullstone-gitops',
    get willRetry() {
      return attempt.willRetry();
    },
  };
}

/** The settings, or undefined where they are invalid: a flow then says so on GitHub. */
export async function validRules(context: JobContext): Promise<Settings | undefined> {
  try {
    return await loadRules(context);
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}
