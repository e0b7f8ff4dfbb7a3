import { expect, test } from '@jest/globals';
import type { Command } from 'commander';
import { createProgram } from '../../src/cli/program.js';
import { cli } from '../support/process.js';

const commandsOf = (parent: Command, path: string[] = []): [string, Command][] =>
  parent.commands.flatMap((command) => {
    const own = [...path, command.name()];
    return [[own.join(' '), command], ...commandsOf(command, own)];
  });

test.each(commandsOf(createProgram()))(
  '`%s --help` describes the command and each flag, and has examples',
  (name, command) => {
    let help = '';
    command.configureOutput({ writeOut: (text) => void (help += text) }).outputHelp();
    expect(command.description()).not.toBe('');
    expect(command.options.filter((option) => !option.hidden && !option.description)).toEqual([]);
    expect(help).toMatch(RegExp(`\nExamples?:\n[^]*nullstone-gitops ${name}\\b`));
  },
);

test('help exits 0, on standard output', async () => {
  expect(await cli(['iac', 'apply', '--help'])).toEqual({
    code: 0,
    stderr: '',
    stdout: expect.stringContaining('Examples:'),
  });
});
