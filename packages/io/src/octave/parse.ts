import { ParseError } from '@colt-ts/kernels';
import {
  checkVariableCount,
  readVariable,
  type Variable,
  type VariableOptions,
  wantedName,
} from '../assembly/variables.js';
import type { Matrix } from '../basics/any-matrix.js';
import { cellCount } from '../basics/limits.js';
import { quote } from '../basics/messages.js';
import { checkMissing } from '../basics/options.js';
import type { Input } from '../input/bytes.js';
import { textChunks, type TextOptions } from '../input/decode.js';
import { Scanner } from '../input/scanner.js';
import { countIn, type Keywords, NUMERIC_TYPE, readShape, type ValueOptions, ValueReader } from './values.js';

const KEYWORD = /^[#%] *(\w+): *(.*?)\s*$/;
const OTHER_TYPE = /^(?:(?:scalar )?struct|cell|(?:null_)?(?:sq_)?string|function handle|class)$/;

/** Whether the comments at the start of a text declare a variable as Octave does. */
export function isOctave(comments: string): boolean {
  const [, type = ''] = /^[#%] name: .*\n[#%] type: (?:global )?(.*?)\s*$/m.exec(comments) ?? [];
  return NUMERIC_TYPE.test(type) || OTHER_TYPE.test(type);
}

/** Walks through the variables once, and reads only the one that can be the result. */
class VariableWalker {
  readonly variables: Variable[] = [];
  /** The name in a line that has been consumed, and that starts the next variable. */
  private nextName: string | undefined;
  private hasMatrix = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly options: ValueOptions & VariableOptions,
  ) {}

  walk(): void {
    this.skipToName(new Map());
    while (this.nextName !== undefined) this.visit('', 0);
  }

  /** Consumes the variable that comes next. Within a cell or an object there is no `prefix`, and nothing is listed. */
  private visit(prefix: string | undefined, depth: number): void {
    const { scanner, variables } = this;
    if (this.nextName === undefined) throw scanner.unexpected('a line "# name:"');
    checkVariableCount(variables.length, depth);
    const name = `${prefix ?? ''}${this.nextName}`;
    const keywords: Keywords = new Map();
    this.nextName = undefined;
    this.readKeywords(keywords);
    const type = keywords.get('type')?.replace(/^global /, '') ?? '';
    const isStruct = type === 'scalar struct';
    if (prefix !== undefined) {
      const other = isStruct ? 'a struct' : `the type ${quote(type)}`;
      variables.push({ name, content: NUMERIC_TYPE.test(type) ? this.matrix(name, type, keywords) : other });
    }
    const cells = type === 'cell' ? cellCount(readShape(scanner, keywords)) : undefined;
    this.skipToName(keywords);
    const children =
      cells ?? (keywords.has('length') && !type.endsWith('string') ? countIn(scanner, keywords, 'length') : 0);
    for (let k = 0; k < children; k++) this.visit(isStruct && prefix !== undefined ? `${name}.` : undefined, depth + 1);
  }

  /** A fault in a matrix counts only once that matrix is chosen. */
  private matrix(name: string, type: string, keywords: Keywords): () => Matrix {
    const wanted = wantedName(this.options);
    let outcome: Matrix | ParseError | undefined;
    try {
      if (wanted === undefined ? !this.hasMatrix : name === wanted) {
        outcome = new ValueReader(this.scanner, type, keywords, this.options).read();
        const next = this.scanner.peekPastLines();
        if (!'#%'.includes(next)) throw this.scanner.unexpected(`the end of ${quote(name)}`);
      }
    } catch (error) {
      // After an error in decoding or decompressing, the rest of the input is lost.
      if (!(error instanceof ParseError) || this.scanner.isBroken) throw error;
      outcome = error;
    }
    this.hasMatrix = true;
    return () => {
      if (outcome instanceof ParseError) throw outcome;
      return outcome as Matrix;
    };
  }

  /** Consumes comment lines, up to the data or the next variable's name. */
  private readKeywords(keywords: Keywords): void {
    while (this.nextName === undefined && /[#%]/.test(this.scanner.peekPastLines())) {
      const [, key, value] = KEYWORD.exec(this.scanner.restOfLine()) ?? [];
      if (key === 'name') this.nextName = value;
      else if (key !== undefined && keywords.size < 64) keywords.set(key, value);
      if (key === 'length' && keywords.get('type')?.endsWith('string')) this.skipText(Number(value));
    }
  }

  private skipToName(keywords: Keywords): void {
    for (
      this.readKeywords(keywords);
      this.nextName === undefined && this.scanner.peek() !== '';
      this.readKeywords(keywords)
    ) {
      this.scanner.skipLine();
    }
  }

  /** Skips the line end and a string of `length` bytes, which may look like anything. */
  private skipText(length: number): void {
    for (let done = -1; done < length;) {
      const character = this.scanner.advance();
      if (character === '') return;
      const code = character.charCodeAt(0);
      done += code < 0x80 ? 1 : code < 0x800 || (code >= 0xd800 && code < 0xe000) ? 2 : 3;
    }
  }
}

/** Reads the text that Octave's `save` writes by default. */
export function parseOctave(input: Input, options: TextOptions & ValueOptions & VariableOptions): Matrix {
  checkMissing(options);
  const walker = new VariableWalker(new Scanner(textChunks(input, options), '(),'), options);
  walker.walk();
  return readVariable(walker.variables, options);
}
