import { type AnyReadOptions, FORMATS, parseNumber, WRITTEN_FORMATS } from '@colt-ts/io';

/** The command line is wrong, whatever the files hold. */
export class UsageError extends Error {}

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
  variable: { value: 'NAME', help: 'the matrix in a .mat or .npz; A,b names two inputs' },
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

const NAMED_DELIMITERS = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
  ['space', ' '],
]);

/** The options that were given, converted on request. */
export class Options {
  constructor(private readonly given: ReadonlyMap<string, string | boolean>) {}

  has(name: string): boolean {
    return this.given.has(name);
  }

  switch(name: string): boolean | undefined {
    return this.given.get(name) as boolean | undefined;
  }

  text<Choice extends string = string>(name: string): Choice | undefined {
    return this.given.get(name) as Choice | undefined;
  }

  count(name: string, least: number): number | undefined {
    const atLeast = (text: string): number | undefined => (/^\d+$/.test(text) && +text >= least ? +text : undefined);
    return this.convert(name, `a whole number from ${least}`, atLeast);
  }

  /** The options for the input at `position`. */
  forReading(position = 0): AnyReadOptions {
    const variables = this.text('variable')?.split(',');
    const delimiter = this.text('delimiter');
    return {
      format: this.text('format'),
      variable: variables?.[variables.length === 1 ? 0 : position] || undefined,
      type: this.text('type'),
      delimiter: NAMED_DELIMITERS.get(delimiter ?? '') ?? delimiter,
      decimal: this.text('decimal'),
      header: this.switch('header'),
      rowLabels: this.switch('row-labels'),
      skipLines: this.count('skip-lines', 0),
      skipFooter: this.count('skip-footer', 0),
      columns: this.text('columns')
        ?.split(',')
        .map((name) => (/^\s*\d+\s*$/.test(name) ? Number(name) : name.trim())),
      missing: this.convert('missing', 'a number', parseNumber),
      encoding: this.text('encoding'),
      maxBytes: this.convert('max-bytes', 'a size such as 500M or 8G', parseSize),
    };
  }

  private convert(name: string, expected: string, parse: (text: string) => number | undefined): number | undefined {
    const text = this.text(name);
    const value = text === undefined ? undefined : parse(text);
    if (text === undefined || value !== undefined) return value;
    throw new UsageError(`--${name} takes ${expected}, not '${text}'`);
  }
}

function parseSize(text: string): number | undefined {
  const [, digits, unit = ' '] = /^(.*?)(?:([KMGT])(?:i?B)?)?$/is.exec(text) ?? [];
  const count = parseNumber(digits) ?? NaN;
  return count >= 0 ? count * 1024 ** ' KMGT'.indexOf(unit.toUpperCase()) : undefined;
}

/** Rewrites the library's advice, such as `rowLabels: true`, as the command's options. */
export function inCommandTerms(message: string): string {
  return message.replace(/`(\w+)(?:: ([^`]+))?`/g, (whole, option: string, value?: string) => {
    const name = option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (!Object.hasOwn(INPUT_OPTIONS, name)) return whole;
    if (value === 'false') return `--no-${name}`;
    return value === undefined || value === 'true' ? `--${name}` : `--${name} ${value.replace(/^'(\w+)'$/, '$1')}`;
  });
}
