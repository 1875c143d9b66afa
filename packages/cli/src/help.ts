import type { Command } from './commands/command.js';
import { COMMANDS } from './commands/index.js';
import { INPUT_OPTIONS, type OptionSpecs, OUTPUT_OPTIONS } from './option-specs.js';

const NAME_WIDTH = 22;

const FILES = `A FILE is Matrix Market, NumPy .npy or .npz, MATLAB .mat, Octave text,
Harwell-Boeing, CSV, TSV or JSON, gzipped or not, or a literal such as '1,2;3,4'
or '[[1,2],[3,4]]'. With no FILE, or with -, standard input is read.
`;

function section(title: string, rows: [name: string, help: string][]): string[] {
  const lines = rows.map(([name, help]) => `  ${name.padEnd(NAME_WIDTH)}${help}\n`);
  return rows.length === 0 ? [] : [`${title}:\n${lines.join('')}`];
}

function optionSection(title: string, specs: OptionSpecs): string[] {
  return section(
    title,
    Object.entries(specs).map(([name, { short, value = '', help }]) => [
      `${short === undefined ? '' : `-${short}, `}--${name} ${value}`,
      help,
    ]),
  );
}

/** The help for one command, or for the program. */
export function helpFor(command: Command | undefined): string {
  const opening =
    command === undefined
      ? [
          'Usage: colt COMMAND [FILE] [OPTIONS]\n',
          ...section(
            'Commands',
            COMMANDS.map(({ name, operands, summary }) => [`${name} ${operands.join(' ')}`, summary]),
          ),
          "Run 'colt COMMAND --help' for a command's own options.\n",
        ]
      : [
          `Usage: colt ${command.name} ${command.operands.join(' ')} [OPTIONS]\n`,
          `${command.summary[0].toUpperCase()}${command.summary.slice(1)}. For example:\n  colt ${command.name} ${command.example}\n`,
          ...optionSection(`Options of ${command.name}`, command.options),
        ];
  return [
    ...opening,
    FILES,
    ...optionSection('Output', OUTPUT_OPTIONS),
    ...optionSection('Input (detected unless given)', INPUT_OPTIONS),
    'Exit status: 0 on success, 1 if the work fails, 2 for a wrong command line.\n',
  ].join('\n');
}
