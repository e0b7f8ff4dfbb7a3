import { InvalidArgumentError, Option, type Command } from 'commander';
import type { RunFlags } from '../apply.js';
import type { PublishFlags } from '../publish.js';

const VERSIONS =
  'semver, next-major, next-minor, next-patch, next-build, or auto for the number that the interface calls for (default: a build, 0.0.0-<short sha>)';
const SECONDS = { '': 1, s: 1, m: 60, h: 3600 };

export function runCommands(program: Command): void {
  const publish = program
    .command('publish')
    .summary('test, package and publish a module')
    .description('Tests, packages and publishes a module, registers it if it is new, and prints the version.')
    .option('-v, --version <version>', VERSIONS)
    .option('--include <pattern>', "package these files besides the manifest's; repeatable", collect)
    .addOption(
      new Option('--if <condition>', 'skip when the latest version has this content').choices(['checksum-changed']),
    );
  withModuleOptions(publish)
    .addHelpText(
      'after',
      examples('publish', [
        '',
        '--version auto',
        '--module-path modules/api --version next-patch --if checksum-changed',
      ]),
    )
    .action(async (flags: PublishFlags) => (await import('../publish.js')).publishCommand(flags));

  const plan = program
    .command('plan')
    .summary('plan one workspace, changing nothing')
    .description('Plans one workspace and streams the log. The workspace is left as it was found.');
  withModuleOptions(withRunOptions(plan))
    .addOption(new Option('-w, --wait', 'accepted for the official CLI: a plan is always followed'))
    .addHelpText('after', examples('plan', ['--env dev --block api', '--publish --env dev --var replicas=3']))
    .action(async (flags: RunFlags) => (await import('../apply.js')).runCommand('plan', flags));

  applyCommand(program, 'apply');
  const iac = program
    .command('iac')
    .summary('`iac apply` is another spelling of `apply`')
    .description('Holds `iac apply`, another spelling of `apply`.')
    .addHelpText('after', examples('iac apply', ['--publish --env dev']));
  applyCommand(iac, 'iac apply');

  // The official CLI takes these two before the command.
  for (const name of ['org', 'profile']) {
    program.addOption(new Option(`--${name} <name>`).hideHelp()).hook('preAction', (_, command) => {
      const value: unknown = program.getOptionValue(name);
      if (value !== undefined && command.getOptionValue(name) === undefined) command.setOptionValue(name, value);
    });
  }
}

function applyCommand(parent: Command, spelling: string): void {
  const apply = parent
    .command('apply')
    .summary('publish, plan, approve and apply one workspace')
    .description(
      'Applies one workspace. With --publish or --local-module it shows the plan and asks first. ' +
        'With neither it queues a run, as the official CLI does, and follows it only with --wait.',
    );
  withModuleOptions(withRunOptions(apply))
    .option('--auto-approve', 'apply without asking, unless the policy forbids the plan')
    .addOption(
      new Option('--delete-value <names...>', 'let the new version delete the values of these secrets').conflicts(
        'localModule',
      ),
    )
    .addOption(new Option('--async', 'queue the run, print its link and exit').conflicts('wait'))
    .option('-w, --wait', 'follow the run even though nothing is published')
    .addOption(
      new Option('--if <condition>', 'start no run unless the workspace has unapplied changes').choices([
        'any-changes',
      ]),
    )
    .addHelpText(
      'after',
      examples(spelling, [
        '--publish --env dev',
        '--publish --auto-approve --async --stack primary --env dev --block api',
        '--module-version 1.4.0 --env production --block api --wait',
        '--local-module modules/api --env dev',
      ]),
    )
    .action(async (flags: RunFlags) => (await import('../apply.js')).runCommand('apply', flags));
}

function withRunOptions(command: Command): Command {
  const notLocal = ['publish', 'async', 'moduleVersion', 'modulePath', 'if', 'timeout'];
  return command
    .option('--stack <name>', "the stack (default: NULLSTONE_STACK, else the block's only one)")
    .option('--env <name>', 'the environment (default: NULLSTONE_ENV)')
    .option('--block <name>', "the block (default: NULLSTONE_BLOCK or NULLSTONE_APP, else the module's only one)")
    .option('--publish', 'test and publish the module first, and use that version')
    .option('--module-version <version>', `an existing version to use; with --publish: ${VERSIONS}`)
    .addOption(
      new Option('--local-module <path>', 'run this folder with the local terraform or tofu').conflicts(notLocal),
    )
    .option('--var <name=value>', 'set a variable of the workspace; repeatable', collect)
    .option(
      '--timeout <duration>',
      "bound each wait for a run, as 90, 10m or 1h (default: the settings' timeouts)",
      duration,
    );
}

function withModuleOptions(command: Command): Command {
  return command
    .option('--module-path <path>', 'the folder of the module to publish')
    .option('--skip-tests', "publish without running the module's tests")
    .option('--org <name>', "the organization (default: NULLSTONE_ORG, else the settings' or the profile's)")
    .option('--profile <name>', 'a profile of the official CLI (default: NULLSTONE_PROFILE, else "default")')
    .addOption(new Option('--format <format>', 'how to print the result').choices(['text', 'json']).default('text'));
}

function examples(command: string, lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  nullstone-gitops ${command} ${line}`.trimEnd()).join('\n')}`;
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function duration(text: string): number {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?)([smh]?)$/.exec(text) ?? [];
  const seconds = Number(amount) * SECONDS[unit as keyof typeof SECONDS];
  if (seconds > 0) return seconds;
  throw new InvalidArgumentError('Give a duration such as 90, 10m or 1h.');
}
