// The flags that several commands share.
import { engines } from '@stgkit/statespace';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { OutputFlags } from './outcome';

export interface BudgetFlags extends OutputFlags {
  readonly maxStates?: number;
  readonly timeout?: number;
}

export function addCommand(
  program: Command,
  name: string,
  description: string,
  ...examples: string[]
): Command {
  return program
    .command(name)
    .description(description)
    .addHelpText(
      'after',
      `\nExample:\n${examples.map((example) => `  stgkit ${name} ${example}`).join('\n')}`,
    );
}

export function withOutputFlags(command: Command): Command {
  return command
    .option('--json', 'print one JSON document and nothing else')
    .option('-q, --quiet', 'no progress, warnings or summary; failures are still printed');
}

export function withBudgetFlags(command: Command): Command {
  return withOutputFlags(
    command
      .option(
        '--max-states <n>',
        'the budget of one search, in states; it scales every engine (default: by net size)',
        positiveInteger,
      )
      .option('--timeout <seconds>', 'stop after this time, with exit code 3', positiveNumber),
  );
}

export function withCheckFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--engine <name>', 'how to check the specification').choices(engines).default('auto'),
    )
    .option('--allow-rest', 'accept a specification that can stop for good');
}

export function libraryOption(): Option {
  return new Option('--lib <genlib>', "a cell library, or 'default' for the one that comes with stgkit");
}

export function positiveInteger(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) < 1)
    throw new InvalidArgumentError('It must be a whole number above 0.');
  return Number(text);
}

function positiveNumber(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('It must be a number above 0.');
  return Number(text);
}

/** Reads `a,b`, and adds to what an earlier use of the flag gave. */
export function listOf(read: (item: string) => string): (text: string, earlier?: string[]) => string[] {
  return (text, earlier = []) => [
    ...earlier,
    ...text.split(',').flatMap((item) => (item.trim() ? read(item.trim()) : [])),
  ];
}

export const nameList = listOf(String);

export function oneOf(choices: readonly string[]): (text: string) => string {
  return (text) => {
    if (choices.includes(text)) return text;
    throw new InvalidArgumentError(`Allowed choices are ${choices.join(', ')}.`);
  };
}
