import type { CsvOptions } from './csv/options.js';
import { isHarwellBoeing } from './harwell-boeing/parse.js';
import type { ByteStream } from './input/bytes.js';
import { markedEncoding } from './input/decode.js';
import { charactersOf, decoderFor } from './input/encodings.js';
import { binaryKindOf } from './input/signatures.js';
import { BANNER } from './matrix-market/header.js';
import { isOctave } from './octave/parse.js';

/**
 * The file formats. `'csv'`, `'tsv'` and `'txt'` are read alike, and written with commas, tabs and spaces. Octave's
 * text and Harwell-Boeing (`'hb'`) are only read.
 *
 * @category Files
 */
export type Format = 'mtx' | 'npy' | 'npz' | 'mat' | 'csv' | 'tsv' | 'txt' | 'json' | 'literal' | 'octave' | 'hb';

export const FORMATS: readonly Format[] = [
  'mtx',
  'npy',
  'npz',
  'mat',
  'csv',
  'tsv',
  'txt',
  'json',
  'literal',
  'octave',
  'hb',
];

/** The format is detected from this many bytes or characters. */
const DETECTION_LENGTH = 1 << 16;

function startOf(input: string | ByteStream): string {
  if (typeof input === 'string') return input.slice(0, DETECTION_LENGTH);
  // What marks a format is ASCII, which only UTF-16 encodes otherwise.
  const [encoding, bytes] = [markedEncoding(input), input.peek(DETECTION_LENGTH)];
  return (
    (encoding?.startsWith('utf-16') && decoderFor(encoding)?.(bytes)) ||
    charactersOf(bytes).replace(/^(?:\xef\xbb\xbf)+/, '')
  );
}

/** The format that a text declares in its header. */
function declaredFormat(text: string): Format | undefined {
  const lines = text.split('\n').map((line) => line.trim());
  const data = lines.findIndex((line) => /^[^#%]/.test(line));
  const comments = data < 0 ? lines : lines.slice(0, data);
  if (comments.some((line) => BANNER.test(line))) return 'mtx';
  if (isOctave(comments.join('\n'))) return 'octave';
  return isHarwellBoeing(text) ? 'hb' : undefined;
}

function apparentFormat(text: string, { delimiter, decimal }: CsvOptions): Format {
  if (/^(\{\s*["}]|\[\s*(["[{]|[-+.\de]+,\n|(?:[^\]]*,\s*)?null))/.test(text)) return 'json';
  if (/^\[\s*([-+.\d\]]|NaN|Inf)/.test(text)) return 'literal';
  const isOneLine = !text.includes('\n') && delimiter === undefined && decimal === undefined;
  return isOneLine && text.includes(';') ? 'literal' : 'csv';
}

/** What the data declares itself to be; failing that, what its file is `named`; failing that, what it looks like. */
export function detectFormat(input: string | ByteStream, options: CsvOptions, named?: Format): Format {
  const kind = typeof input === 'string' ? undefined : binaryKindOf(input);
  if (kind !== undefined && kind !== 'gzip') return kind;
  const text = startOf(input)
    .replace(/^\ufeff+/, '')
    .replace(/\r\r?\n?/g, '\n');
  // Octave and MATLAB also save plain text as .mat, and .txt and .dat files hold all sorts of things.
  const isVague = named === 'txt' || (named === 'mat' && !text.includes('\0'));
  return declaredFormat(text) ?? (isVague ? undefined : named) ?? apparentFormat(text.trim(), options);
}
