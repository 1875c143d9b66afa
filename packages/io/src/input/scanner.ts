import { quote } from '../messages.js';
import { ParseError } from '../parse-error.js';
import { parseDecimal, parseNumber, whyNotNumber } from './numbers.js';

const [TAB, NEWLINE, SPACE, NO_BREAK_SPACE] = [9, 10, 32, 0xa0];

/** The exact decimal expansion of a double has under 1,100 characters. */
const LONGEST_WORD = 4096;

const isBlank = (code: number): boolean => code === SPACE || code === TAB || code === NO_BREAK_SPACE;

/** A line and a column, counted from 1. */
export interface Place {
  line: number;
  column: number;
}

/** Reads words and punctuation from text of any length, holding only a window of it, and knows where it is. */
export class Scanner {
  private readonly chunks: Iterator<string>;
  /** 1 for each ASCII character that ends a word. */
  private readonly endsWord = new Uint8Array(128);
  private text = '';
  private position = 0;
  /** The window is refilled once `position` passes this, so that it always holds a whole word. */
  private refillAt = -1;
  private line = 1;
  /** Where the line and the latest word start, relative to the window. */
  private lineStart = 0;
  private wordStart = 0;

  constructor(chunks: Iterable<string>, punctuation = '') {
    this.chunks = chunks[Symbol.iterator]();
    for (const character of ` \t\n${punctuation}`) this.endsWord[character.charCodeAt(0)] = 1;
  }

  /** Skips blanks, and returns the next character without consuming it: `''` at the end of the input. */
  peek(): string {
    this.skipBlanks();
    return this.position < this.text.length ? this.text[this.position] : '';
  }

  /** Like {@link peek}, but skips line ends too. */
  peekPastLines(): string {
    while (this.peek() === '\n') this.advance();
    return this.peek();
  }

  atLineEnd(): boolean {
    const next = this.peek();
    return next === '\n' || next === '';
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
    this.scanWord();
    return this.text.slice(this.wordStart, this.position);
  }

  /** Consumes a number; `expected` names it in the message if there is none. */
  number(expected: string): number {
    this.scanWord();
    if (this.position === this.wordStart) throw this.unexpected(expected);
    const plain = parseDecimal(this.text, this.wordStart, this.position);
    if (!Number.isNaN(plain)) return plain;
    const word = this.text.slice(this.wordStart, this.position);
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
      const { text } = this;
      let i = this.position;
      while (i < text.length && isBlank(text.charCodeAt(i))) i++;
      this.position = this.wordStart = i;
    } while (this.position > this.refillAt);
  }

  private scanWord(): void {
    this.skipBlanks();
    const { text, endsWord } = this;
    let i = this.position;
    for (; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code < 128 ? endsWord[code] === 1 : code === NO_BREAK_SPACE) break;
    }
    if (i - this.position >= LONGEST_WORD) {
      throw this.error(`${quote(text.slice(this.position))} runs on for ${LONGEST_WORD} characters or more`);
    }
    this.position = i;
  }

  private refill(): void {
    const pieces = [this.text.slice(this.position)];
    let ended = false;
    for (let length = pieces[0].length; length <= LONGEST_WORD && !ended;) {
      const next = this.chunks.next();
      if (next.done) ended = true;
      else length += pieces[pieces.push(next.value) - 1].length;
    }
    this.text = pieces.join(''); // unlike +, gives a flat string, which is faster to index
    this.lineStart -= this.position;
    this.wordStart -= this.position;
    this.position = 0;
    this.refillAt = this.text.length - (ended ? 0 : LONGEST_WORD);
  }
}
