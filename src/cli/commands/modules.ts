import { Option, type Command } from 'commander';
import type { PackageFlags } from '../package.js';
import type { TestFlags } from '../test.js';

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];
export const format = (): Option =>
  new Option('--format <format>', 'how to print the result').choices(['text', 'json']).default('text');

export function moduleCommands(program: Command): void {
  program
    .command('package')
    .description("list a module's package and its checksum, and check that no needed file is missing; offline")
    .argument('[dir]', 'the module, or a folder that contains just one', '.')
    .option('-o, --output <file>', 'write the package, a gzipped tar, to this file')
    .option('--include <glob>', "package these files too, besides the manifest's include (repeatable)", repeated)
    .addOption(format())
    .addHelpText(
      'after',
      `
Examples:
  $ nullstone-gitops package modules/api
  $ nullstone-gitops package modules/api --include 'templates/*' --output api.tar.gz`,
    )
    .action(async (dir: string, flags: PackageFlags) => (await import('../package.js')).packageCommand(dir, flags));

  program
    .command('test')
    .description("run the modules' tests in scratch copies, also those that create real resources")
    .argument('[dir]', 'a module, or a folder whose modules are all tested', '.')
    .addOption(
      new Option('--init', 'write a first test, with mocks, for each module that has none, and run nothing').conflicts([
        'verbose',
        'pullRequest',
        'tool',
        'filter',
        'varFile',
        'matrix',
        'timeout',
        'junit',
      ]),
    )
    .option('--verbose', "show the tools' own output as it comes, redacted, on standard error")
    .option('--pull-request', 'run only what a pull request would: leave out tests that may create real resources')
    .option(
      '--tool <name>',
      'run only this tool: native, terratest, junit, terraform-compliance or command (repeatable)',
      repeated,
    )
    .option('--filter <file>', 'run only the native test files that this path or glob matches (repeatable)', repeated)
    .option('--test-directory <dir>', "where the native tests are, in the module's folder (default: tests)")
    .option(
      '--var-file <file>',
      "a variable file for the native tests and terraform-compliance's plan (repeatable)",
      repeated,
    )
    .option(
      '--matrix <name=value>',
      "use this value in place of the settings' values for that name (repeatable)",
      repeated,
    )
    .option('--timeout <seconds>', "interrupt a tool after this long (default: the settings' tests.timeout)")
    .option('--junit <file>', 'also write the results as a JUnit report')
    .addOption(format())
    .addHelpText(
      'after',
      `
Examples:
  $ nullstone-gitops test
  $ nullstone-gitops test --init modules/api
  $ nullstone-gitops test --pull-request --junit results.xml
  $ nullstone-gitops test modules/api --filter tests/sizing.tftest.hcl --matrix cpu=512`,
    )
    .action(async (dir: string, flags: TestFlags) => (await import('../test.js')).testCommand(dir, flags));
}
