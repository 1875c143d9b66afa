// What the first lines of a text say about the rest.
import { ParseError } from '@colt-ts/kernels';
import { limitOf } from '../basics/limits.js';
import type { Input } from '../input/bytes.js';
import { textChunks } from '../input/decode.js';
import { detectDelimiter, sampleLines } from './delimiter.js';
import { type Lines, wholeLines } from './lines.js';
import type { CsvOptions } from './options.js';
import { lookAhead } from './sample.js';

/** Excel's line that declares the delimiter, and the one with which `toString` starts. */
const SEP_LINE = /^"?sep=([^\w\n"])"?\n/i;
const SHAPE_LINE = /^\s*(\d+(?: x \d+){1,2}) matrix[ \t]*\n/;

/** The delimiter is detected from this many lines with a digit in them, if they come within the longest sample. */
const LINES_WITH_DIGITS = 100;
const LONGEST_SAMPLE = 2 ** 23;

export interface Opening {
  lines: Iterable<Lines>;
  delimiter: string;
  /** Whether the delimiter was given or declared. */
  isSure: boolean;
  /** The shape that the text declares. */
  shape?: number[];
}

/** `toString` writes `1 + 2i`. */
function* joiningComplex(blocks: Iterable<Lines>): Generator<Lines> {
  for (const { text, line } of blocks) yield { text: text.replace(/ ([-+]) (?=\S+i\b)/g, '$1'), line };
}

export function openText(input: Input, options: CsvOptions): Opening {
  const blocks = wholeLines(textChunks(input, options), options.skipLines ?? 0, limitOf(options), options.delimiter);
  const share = ({ text }: Lines): number =>
    (text.match(/^[^#%\d\n]*\d/gm)?.length ?? 0) / LINES_WITH_DIGITS + Math.min(0.5, text.length / LONGEST_SAMPLE);
  const [sample, all] = lookAhead(blocks, 1, share);
  if (sample.length === 0) throw new ParseError('the input holds no rows', 1, 1);
  const [first] = sample;
  const [declared, size] = [SEP_LINE.exec(first.text), SHAPE_LINE.exec(first.text)];
  const opening = declared ?? size;
  if (opening !== null) first.text = opening[0].replace(/[^\n]/g, '') + first.text.slice(opening[0].length);
  const given = options.delimiter ?? declared?.[1];
  const isComplex = size !== null && sample.some(({ text }) => / [-+] \S+i\b/.test(text));
  return {
    lines: isComplex ? joiningComplex(all) : all,
    delimiter: given ?? (isComplex ? ' ' : detectDelimiter(sampleLines(sample), options.decimal)),
    isSure: given !== undefined,
    shape: size?.[1].split(' x ').map(Number),
  };
}
