import { parseArgs } from 'node:util';
import type { Command } from './commands/command.js';
import { COMMANDS } from './commands/index.js';
import { INPUT_OPTIONS, type OptionSpec, type OptionSpecs, OUTPUT_OPTIONS } from './option-specs.js';
import { Options, UsageError } from './options.js';

/** A command line, with its options checked. */
export interface Invocation {
  command?: Command;
  operands: string[];
  options: Options;
}

/** A negative number, or a literal that starts with one, which is no option. */
const NEGATIVE = /^-(?:[\d.]|inf)/i;

function findCommand(name: string | undefined): Command | undefined {
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (command !== undefined || name === undefined) return command;
  throw new UsageError(`'${name}' is none of the commands ${COMMANDS.map((known) => known.name).join(', ')}`);
}

function checkValue(flag: string, { value: placeholder, choices }: OptionSpec, value: string | undefined): void {
  if (placeholder === undefined) {
    if (value !== undefined) throw new UsageError(`${flag} takes no value`);
  } else if (value === undefined || value === '' || value.startsWith('--')) {
    throw new UsageError(`${flag} needs a value`);
  } else if (choices !== undefined && !choices.includes(value)) {
    throw new UsageError(`${flag} takes ${choices.map((choice) => `'${choice}'`).join(' or ')}, not '${value}'`);
  }
}

export function parseArguments(args: string[]): Invocation {
  const common = { ...OUTPUT_OPTIONS, ...INPUT_OPTIONS };
  const every = [common, ...COMMANDS.map(({ options }) => options)].flatMap((specs) => Object.entries(specs));
  const { tokens } = parseArgs({
    args: args.map((arg) => (NEGATIVE.test(arg) ? ` ${arg}` : arg)),
    options: Object.fromEntries(
      every.map(([name, { value, short }]) => [name, { type: value ? 'string' : 'boolean', ...(short && { short }) }]),
    ),
    // The checks below give shorter messages than strict mode, and know each command's own options.
    strict: false,
    tokens: true,
  });

  const positionals = tokens.filter(({ kind }) => kind === 'positional').map(({ index }) => args[index]);
  const given = new Map<string, string | boolean>();
  if (positionals[0] === 'help') given.set(positionals.shift() as string, true);
  const command = findCommand(positionals.shift());
  const allowed: OptionSpecs = { ...common, ...command?.options };
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const name = token.name.replace(/^no-(?=header$|row-labels$)/, '');
    if (!Object.hasOwn(allowed, name)) {
      throw new UsageError(`${command?.name ?? 'colt'} has no option ${token.rawName}`);
    }
    const value = token.inlineValue === false ? args[token.index + 1] : token.value;
    checkValue(token.rawName, allowed[name], value);
    given.set(name, value ?? name === token.name);
  }
  return { command, operands: positionals, options: new Options(given) };
}
