import { ParseError } from '@colt-ts/kernels';
import { quote } from '../basics/messages.js';
import { DecimalReader } from './decimal-reader.js';
import { parseNumber, whyNotNumber } from './numbers.js';

const enum Kind {
  Word,
  Blank,
  Stop,
}

const NEWLINE = 10;

/** The exact decimal expansion of a double has under 1,100 characters. */
const LONGEST_WORD = 4096;

const LAST_CODE = 0xff;

/** One byte for each character, and a line end after them. */
function codesOf(text: string): Uint8Array {
  const codes = new Uint8Array(text.length + 1);
  const done = typeof TextEncoder === 'undefined' ? undefined : new TextEncoder().encodeInto(text, codes);
  if (done?.read !== text.length || done.written !== text.length) {
    for (let i = 0; i < text.length; i++) codes[i] = Math.min(text.charCodeAt(i), LAST_CODE);
  }
  codes[text.length] = NEWLINE;
  return codes;
}

/** A line and a column, counted from 1. */
export interface Place {
  line: number;
  column: number;
}

/** Reads words and punctuation from text of any length, holding only a window of it, and knows where it is. */
export class Scanner {
  /** Whether the source of the text has thrown. */
  isBroken = false;
  private readonly chunks: Iterator<string>;
  /** The kind of each code. */
  private readonly kinds = new Uint8Array(LAST_CODE + 1);
  private readonly decimals = new DecimalReader();
  private text = '';
  /** A code for each character of the window, as bytes scan much faster than strings; then a line end to stop at. */
  private codes: Uint8Array = new Uint8Array(0);
  private position = 0;
  /** The window is refilled once `position` passes this, so that it always holds a whole word. */
  private refillAt = -1;
  private line = 1;
  /** Where the line and the latest word start, relative to the window. */
  private lineStart = 0;
  private wordStart = 0;
  private hasReadLine = false;

  constructor(chunks: Iterable<string>, punctuation = '') {
    this.chunks = chunks[Symbol.iterator]();
    for (const character of ' \t\u00a0') this.kinds[character.charCodeAt(0)] = Kind.Blank;
    for (const character of `\n${punctuation}`) this.kinds[character.charCodeAt(0)] = Kind.Stop;
  }

  /** Skips blanks, and returns the next character without consuming it: `''` at the end of the input. */
  peek(): string {
    this.skipBlanks();
    return this.position < this.text.length ? this.text[this.position] : '';
  }

  /** Like {@link peek}, but skips line ends too. */
  peekPastLines(): string {
    while (this.atLineEnd() && this.position < this.text.length) {
      this.line++;
      this.lineStart = ++this.position;
    }
    return this.text.charAt(this.position);
  }

  atLineEnd(): boolean {
    this.skipBlanks();
    return this.codes[this.position] === NEWLINE;
  }

  /** Consumes one character, blank or not, and returns it. */
  advance(): string {
    if (this.position > this.refillAt) this.refill();
    if (this.position === this.text.length) return '';
    const character = this.text[this.position++];
    if (character === '\n') {
      this.line++;
      this.lineStart = this.position;
    }
    return character;
  }

  /** Consumes `character` if it is next. */
  accept(character: string): boolean {
    return this.peek() === character && this.advance() === character;
  }

  /** Moves to the end of the line. */
  skipLine(): void {
    while (!this.atLineEnd()) {
      const end = this.text.indexOf('\n', this.position);
      this.position = end < 0 ? this.text.length : end;
    }
  }

  /** Moves to the end of the line, and returns what it passed, or the start of it if it is longer than any word. */
  restOfLine(): string {
    if (this.position > this.refillAt) this.refill();
    const [text] = this.text.slice(this.position, this.position + LONGEST_WORD).split('\n', 1);
    this.skipLine();
    return text;
  }

  /** The same for the first line, or else the one after the line that has been read. Undefined at the end. */
  wholeLine(): string | undefined {
    if (this.hasReadLine && this.advance() === '') return undefined;
    this.hasReadLine = true;
    const text = this.restOfLine();
    this.wordStart = this.lineStart;
    return text === '' && this.peek() === '' ? undefined : text;
  }

  /** Moves to the next line with content. Unless `anywhere`, nothing may be left in this one. */
  nextLine(anywhere: boolean): void {
    if (!anywhere && !this.atLineEnd()) throw this.unexpected('the end of the line');
    this.peekPastLines();
  }

  /** Consumes the next word, which is empty before punctuation and line ends. */
  word(): string {
    this.skipBlanks();
    while (this.kinds[this.codes[this.position]] === Kind.Word) this.position++;
    const word = this.text.slice(this.wordStart, this.position);
    if (word.length < LONGEST_WORD) return word;
    throw this.error(`${quote(word)} runs on for ${LONGEST_WORD} characters or more`);
  }

  /** Consumes a number; `expected` names it in the message if there is none. */
  number(expected: string): number {
    this.skipBlanks();
    const value = this.decimals.read(this.codes, this.position);
    const { end } = this.decimals;
    // The window's end looks like a line end, and only a word too long to be a number can reach it.
    if (Number.isNaN(value) || this.kinds[this.codes[end]] === Kind.Word || end - this.position >= LONGEST_WORD) {
      return this.unusualNumber(expected);
    }
    this.position = end;
    return value;
  }

  /** Consumes a whole number. */
  count(name: string): number {
    const count = this.number(name);
    if (Number.isInteger(count) && count >= 0) return Math.abs(count);
    throw this.error(`${name} must be a whole number, but is ${count}`);
  }

  /** Consumes an index from 1 to `size`, and returns it counted from 0. */
  indexFrom1(name: string, size: number): number {
    const index = this.smallInteger(name);
    if (index >= 1 && index <= size && Number.isInteger(index)) return index - 1;
    throw this.error(`expected ${name} from 1 to ${size}, but found ${index}`);
  }

  /** Like {@link number}, but faster where it is usually a small integer. */
  private smallInteger(expected: string): number {
    this.skipBlanks();
    const value = this.decimals.readSmallInteger(this.codes, this.position);
    if (value < 0 || this.kinds[this.codes[this.decimals.end]] === Kind.Word) return this.number(expected);
    this.position = this.decimals.end;
    return value;
  }

  private unusualNumber(expected: string): number {
    const word = this.word();
    if (word === '') throw this.unexpected(expected);
    const value = parseNumber(word);
    if (value === undefined) throw this.error(`expected ${expected}, but ${quote(word)} ${whyNotNumber(word)}`);
    return value;
  }

  /** The start of the latest word, or of the character that was last peeked at. */
  place(): Place {
    return { line: this.line, column: Math.max(1, this.wordStart - this.lineStart + 1) };
  }

  error(reason: string, { line, column } = this.place()): ParseError {
    return new ParseError(reason, line, column);
  }

  /** The error for finding what comes next in place of `expected`. */
  unexpected(expected: string): ParseError {
    const next = this.peek();
    const found = this.atLineEnd() ? `the end of the ${next === '' ? 'input' : 'line'}` : quote(this.word() || next);
    return this.error(`expected ${expected}, but found ${found}`);
  }

  private skipBlanks(): void {
    do {
      if (this.position > this.refillAt) this.refill();
      const { codes, kinds } = this;
      let i = this.position;
      while (kinds[codes[i]] === Kind.Blank) i++;
      this.position = this.wordStart = i;
    } while (this.position > this.refillAt);
  }

  private refill(): void {
    const pieces = [this.text.slice(this.position)];
    let ended = false;
    for (let length = pieces[0].length; length <= LONGEST_WORD && !ended;) {
      this.isBroken = true;
      const next = this.chunks.next();
      this.isBroken = false;
      if (next.done) ended = true;
      else length += pieces[pieces.push(next.value) - 1].length;
    }
    this.text = pieces.join('');
    this.codes = codesOf(this.text);
    this.lineStart -= this.position;
    this.wordStart -= this.position;
    this.position = 0;
    this.refillAt = this.text.length - (ended ? 0 : LONGEST_WORD);
  }
}
