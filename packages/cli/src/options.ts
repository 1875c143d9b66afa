import { type AnyReadOptions, parseNumber } from '@colt-ts/io';

/** The command line is wrong, whatever the files hold. */
export class UsageError extends Error {}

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
