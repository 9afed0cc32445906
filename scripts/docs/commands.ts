// The commands and flags of docs/command-line.md, from the program's own help.
import { type Argument, Command, type Option } from 'commander';
import { withImportFlags } from '../../src/cli/import-flags';
import { program } from '../../src/cli/program';
import { type Parts, code, codeList, described, table } from './markdown';

const IMPORT_FLAGS = withImportFlags(new Command()).options;

const isImportFlag = ({ flags, description }: Option) =>
  IMPORT_FLAGS.some((other) => other.flags === flags && other.description === description);

/** Help is written for a terminal, in small letters and without Markdown. */
function sentence(help: string): string {
  const marked = help.replace(/--[a-z-]+|https:\S+|DESIGNER_\w+/g, code);
  return `${marked.charAt(0).toUpperCase()}${marked.slice(1)}.`;
}

function flagRow(option: Option): string[] {
  const sentences = [sentence(described(option.flags, option.description))];
  const byDefault: unknown = option.defaultValue;
  if (option.argChoices) sentences.push(`Choices: ${codeList(option.argChoices)}.`);
  if (typeof byDefault === 'string' || typeof byDefault === 'number') {
    sentences.push(`The default is ${code(String(byDefault))}.`);
  }
  if (option.mandatory) sentences.push('Required.');
  return [code(option.flags), sentences.join(' ')];
}

function usageOf(argument: Argument): string {
  const name = argument.name() + (argument.variadic ? '...' : '');
  return argument.required ? `<${name}>` : `[${name}]`;
}

const argumentRow = (argument: Argument) => [
  code(usageOf(argument)),
  sentence(described(argument.name(), argument.description)),
];

function commandPart(command: Command): string {
  const usage = [command.name(), ...command.registeredArguments.map(usageOf)].join(' ');
  const summary = sentence(described(command.name(), command.description()));
  const ownFlags = command.options.filter((option) => !isImportFlag(option));
  const rows = [...command.registeredArguments.map(argumentRow), ...ownFlags.map(flagRow)];
  const blocks = [`${code(usage)}: ${summary}`, table(['Argument or flag', 'Meaning'], rows)];
  if (command.options.some(isImportFlag))
    blocks.push('It also takes the [flags for reading files](#flags-for-reading-files).');
  return blocks.join('\n\n');
}

export const commandParts = (): Parts => ({
  ...Object.fromEntries(program.commands.map((command) => [command.name(), commandPart(command)])),
  'Flags for reading files': table(['Flag', 'Meaning'], IMPORT_FLAGS.map(flagRow)),
});
