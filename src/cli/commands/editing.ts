import { Option, type Command } from 'commander';
import type { AddFlags } from '../add.js';
import type { SourceFlags } from '../module-sources.js';
import type { ModulesFlags } from '../modules.js';
import { format, repeated } from './modules.js';

export const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  nullstone-gitops ${line}`).join('\n')}`;

function withSources(command: Command): Command {
  return command
    .option('--catalog <path>', 'module interfaces for when there is no key: a JSON file, or a folder of them')
    .option('--offline', 'do not ask Nullstone, even with a key')
    .option('--org <name>', "the organization (default: NULLSTONE_ORG, or the settings' org)")
    .option('--profile <name>', 'a profile of the official CLI (default: NULLSTONE_PROFILE)');
}

export function editingCommands(program: Command): void {
  const add = program
    .command('add')
    .description("add a block to the config, in its module's section, or add a capability to an app")
    .argument('<module>', 'org/name, or org/name@version to pin it')
    .option('--name <block>', "the name of the block or capability (default: the module's name)")
    .option('--to <app>', 'the app that gets the capability')
    .option('--connect <name=target>', "a connection's target, where not exactly one block fits (repeatable)", repeated)
    .option('--var <name=value>', "a variable's value; YAML or JSON unless it is a string (repeatable)", repeated)
    .option('--namespace <prefix>', "a prefix for the capability's environment variables")
    .option('--dns-template <template>', 'the name of the domain or subdomain')
    .option('--stack <name>', 'the stack whose config gets it, where there are several');
  withSources(add)
    .addOption(format())
    .addHelpText(
      'after',
      examples(
        'add nullstone/aws-network --name network',
        'add nullstone/aws-rds-postgres --name db --var postgres_version=17',
        'add nullstone/aws-postgres-access --to api --name postgres --connect postgres=db',
      ),
    )
    .action(async (module: string, flags: AddFlags) => (await import('../add.js')).addCommand(module, flags));

  const modules = program
    .command('modules')
    .description('show the modules that there are to add')
    .addHelpText('after', examples('modules find postgres', 'modules describe nullstone/aws-rds-postgres'));
  withSources(modules.command('find'))
    .description('list the modules of the repository, the lock file and the registry')
    .argument('[words...]', "words that must all be in a module's name, contract or description")
    .addOption(format())
    .addHelpText('after', examples('modules find', 'modules find capability aws --format json'))
    .action(async (words: string[], flags: ModulesFlags) => (await import('../modules.js')).findCommand(words, flags));
  withSources(modules.command('describe'))
    .description("show a module's section, connections and variables")
    .argument('<module>', 'org/name, or org/name@version')
    .addOption(format())
    .addHelpText('after', examples('modules describe nullstone/aws-rds-postgres'))
    .action(async (module: string, flags: ModulesFlags) =>
      (await import('../modules.js')).describeCommand(module, flags),
    );

  withSources(program.command('lsp'))
    .description('run the language server for an editor, on standard input and output')
    .option('--stdio', 'accepted because many editors pass it; there is no other transport')
    // The protocol's library reads this one from the arguments by itself.
    .addOption(new Option('--clientProcessId <pid>').hideHelp())
    .addHelpText('after', examples('lsp', 'lsp --offline --catalog modules.json'))
    .action(async (flags: SourceFlags) => (await import('../lsp.js')).lspCommand(flags));
}
