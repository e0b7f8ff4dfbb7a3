import { UsageError } from '../failure.js';
import type { Assignment } from '../flows/apply/variables.js';
import { apply, type ApplyRequest } from '../flows/apply/apply.js';
import { cliContext, type CliContext } from './context.js';
import { finish, jobRequest } from './job.js';
import type { PublishFlags } from './publish.js';

export interface RunFlags extends Omit<PublishFlags, 'version' | 'include'> {
  stack?: string;
  env?: string;
  block?: string;
  publish?: boolean;
  moduleVersion?: string;
  localModule?: string;
  var?: string[];
  autoApprove?: boolean;
  deleteValue?: string[];
  async?: boolean;
  wait?: boolean;
  timeout?: number;
}

export async function runCommand(command: 'plan' | 'apply', flags: RunFlags): Promise<void> {
  const { env } = process;
  if (flags.modulePath !== undefined && !flags.publish) {
    throw new UsageError('--module-path names a module to publish. Add --publish, or use --local-module.');
  }
  const context = cliContext(flags);
  const request: ApplyRequest = {
    ...(await jobRequest(context, flags.localModule ?? flags.modulePath)),
    command,
    stack: flags.stack || env.NULLSTONE_STACK || undefined,
    env: flags.env || env.NULLSTONE_ENV,
    block: flags.block || env.NULLSTONE_BLOCK || env.NULLSTONE_APP,
    publish: flags.publish,
    moduleVersion: flags.moduleVersion || undefined,
    variables: flags.var?.map(assignment),
    ifAnyChanges: flags.if !== undefined,
    autoApprove: flags.autoApprove,
    deleteSecrets: flags.deleteValue,
    async: flags.async,
    wait: flags.wait,
    timeoutSeconds: flags.timeout,
    confirm: () => confirm(context),
  };
  const result =
    flags.localModule === undefined
      ? await apply(context, request)
      : await (
          await import('../flows/apply/local-run.js')
        ).localRun(context, request, { env, apiKey: context.apiKey ?? '' });
  finish(context, result, flags.format);
}

async function confirm({ progress, signal }: CliContext): Promise<boolean> {
  const agreed = await progress.confirm('Do you want to apply these changes? [y/N]:', signal);
  if (!agreed && !signal.aborted && !process.stdin.isTTY)
    progress.stopped('There is no terminal to ask on. To apply without being asked, add --auto-approve.');
  return agreed;
}

function assignment(text: string): Assignment {
  const at = text.indexOf('=');
  // The text may be a secret, so the message leaves it out.
  if (at < 1) throw new UsageError('Each --var must be name=value.');
  return { key: text.slice(0, at), value: text.slice(at + 1) };
}
