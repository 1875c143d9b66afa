import type { ElementTypeName } from 'colt-ts';
import { type AnyMatrix, ParseError, parseMatrix, type ReadOptions } from 'colt-ts/io';
import type { Input } from '../protocol.js';
import { partsOf } from './describe.js';
import { print, report } from './output.js';

declare const FileReaderSync: new () => { readAsArrayBuffer(file: Blob): ArrayBuffer };

const CONTROLS = new Map(Object.entries({ variable: 'Variable', type: 'Type' }));

let input: Input | undefined;
let wasRead = false;

export function provideInput(given: Input | undefined): void {
  input = given;
}

/** Where on the page to set the option that a parser's message asks for. */
function placeOfOption(message: string): string {
  const option = /\bset `(\w+)/.exec(message)?.[1];
  if (option === undefined) return '';
  const control = CONTROLS.get(option);
  return control ? `. Use "${control}", under "Your matrix".` : `. Options go in readInput({ ${option}: … }).`;
}

/** The matrix that the visitor typed or dropped. `options` are those of `parseMatrix`, and override the page's. */
export function readInput(options: ReadOptions<1 | 2 | 3, ElementTypeName> = {}): AnyMatrix<ElementTypeName> {
  if (!input) throw new Error('readInput: only the playground has a matrix to read');
  wasRead = true;
  const { source, ...chosen } = input;
  const data = typeof source === 'string' ? source : new FileReaderSync().readAsArrayBuffer(source);
  try {
    return parseMatrix(data, { ...chosen, ...options });
  } catch (error) {
    // Or the line that it names would be taken for the program's.
    if (error instanceof ParseError) error.message = `in your matrix, ${error.message}${placeOfOption(error.message)}`;
    throw error;
  }
}

export function showUnreadInput(): void {
  if (wasRead) return;
  print('Your matrix', () => partsOf([readInput()]));
  report({ kind: 'note', text: "To use it in the program, import { readInput } from 'playground' and call that." });
}
