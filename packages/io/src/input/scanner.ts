import { ParseError } from '@colt-ts/kernels';
import { quote } from '../messages.js';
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
  const { read, written } = new TextEncoder().encodeInto(text, codes);
  if (read !== text.length || written !== text.length) {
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

  /** Like {@link number}, but faster where it is usually a small integer. */
  index(expected: string): number {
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
      const next = this.chunks.next();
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
