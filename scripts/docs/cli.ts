import type { Argument, Command, Option } from 'commander';
import { createProgram } from '../../src/cli/program.js';
import { withSections } from '../page-section.js';

const PAGE = 'docs/cli.md';

export async function pages(): Promise<Record<string, string>> {
  const commands = createProgram().commands.flatMap((command) =>
    // `iac` holds only another spelling of `apply`.
    command.commands.length > 0 && command.name() !== 'iac' ? command.commands : command,
  );
  return { [PAGE]: withSections(PAGE, { commands: commands.map(section).join('\n\n') }) };
}

function section(command: Command): string {
  const help = command.createHelp();
  const rows = [
    ...help.visibleArguments(command).map((each: Argument) => [each.name(), help.argumentDescription(each)]),
    ...command.options.filter((each) => !each.hidden).map((each: Option) => [each.flags, help.optionDescription(each)]),
  ].map(([name = '', meaning = '']) => `| \`${name.replaceAll('|', '\\|')}\` | ${meaning.replace(/[|<*]/g, '\\$&')} |`);
  return [
    `### \`${[nameOf(command), ...command.registeredArguments.map(spelt)].join(' ')}\``,
    command.description(),
    rows.length > 0 && ['| Argument or flag | Meaning |', '| --- | --- |', ...rows].join('\n'),
    `\`\`\`sh\n${examplesOf(command)}\n\`\`\``,
  ]
    .filter(Boolean)
    .join('\n\n');
}

function nameOf(command: Command): string {
  return command.parent?.parent ? `${command.parent.name()} ${command.name()}` : command.name();
}

function spelt(argument: Argument): string {
  return argument.required ? `<${argument.name()}>` : `[${argument.name()}]`;
}

/** Commander keeps the text after the flags only as a listener, so it is read from the help itself. */
function examplesOf(command: Command): string {
  let text = '';
  command.configureOutput({ writeOut: (more) => void (text += more) }).outputHelp();
  const [, examples = ''] = /\nExamples?:\n((?: {2}.*\n?)+)/.exec(text) ?? [];
  return examples.replace(/^ {2}(\$ )?/gm, '').trim();
}
