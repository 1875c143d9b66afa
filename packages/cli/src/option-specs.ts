// The options that every command takes.
import { FORMATS, WRITTEN_FORMATS } from '@colt-ts/io';

export interface OptionSpec {
  help: string;
  short?: string;
  /** The name of its value in the help; without one the option is a switch. */
  value?: string;
  choices?: readonly string[];
}

export type OptionSpecs = Record<string, OptionSpec>;

export const OUTPUT_OPTIONS: OptionSpecs = {
  output: { short: 'o', value: 'FILE', help: "write to FILE, in its extension's format" },
  to: { value: 'FORMAT', choices: WRITTEN_FORMATS, help: WRITTEN_FORMATS.join(', ') },
  json: { help: 'write the whole result as JSON' },
  help: { short: 'h', help: 'show help' },
  version: { short: 'V', help: 'show the version' },
};

export const INPUT_OPTIONS: OptionSpecs = {
  format: { value: 'FORMAT', choices: FORMATS, help: "the input's format" },
  variable: { value: 'NAME', help: 'one of the matrices in a file; A,b names two inputs' },
  type: {
    value: 'TYPE',
    choices: ['double', 'complex', 'float', 'int'],
    help: 'double (default), complex, float or int',
  },
  delimiter: { value: 'CHAR', help: 'the character between cells, or tab or space' },
  decimal: { value: 'CHAR', choices: ['.', ','], help: 'the decimal mark' },
  header: { help: 'the first row holds names (or --no-header)' },
  'row-labels': { help: 'the first column holds labels (or --no-row-labels)' },
  'skip-lines': { value: 'N', help: 'ignore the first N lines' },
  'skip-footer': { value: 'N', help: 'ignore the last N rows' },
  columns: { value: 'A,B', help: 'read these columns, by name or position from 0' },
  missing: { value: 'NUMBER', help: 'the value of empty and NA cells' },
  encoding: { value: 'NAME', help: 'the code page, such as windows-1251' },
  'max-bytes': { value: 'N', help: 'the size limit, such as 8G (default 2G)' },
};

/** Rewrites the library's advice, such as `rowLabels: true`, as the command's options. */
export function inCommandTerms(message: string): string {
  return message.replace(/`(\w+)(?:: ([^`]+))?`/g, (whole, option: string, value?: string) => {
    const name = option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (!Object.hasOwn(INPUT_OPTIONS, name)) return whole;
    if (value === 'false') return `--no-${name}`;
    return value === undefined || value === 'true' ? `--${name}` : `--${name} ${value.replace(/^'(\w+)'$/, '$1')}`;
  });
}
