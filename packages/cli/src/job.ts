import { existsSync, statSync } from 'node:fs';
import { asRowsAndColumns, type Contents, shapeOf } from '@colt-ts/io';
import { readContents, readStream } from '@colt-ts/io/node';
import type { DoubleMatrix2D } from '@colt-ts/matrix';
import type { Host } from './host.js';
import { type Options, UsageError } from './options.js';
import type { Progress } from './progress.js';

/** From these sizes on, reading or factoring takes long enough to notice. */
const LONG_BYTES = 2 ** 20;
const LONG_SIDE = 300;

/** What is taken for a literal if no file has that name: numbers and separators, but no folder or extension. */
const LITERAL = /^(?!.*(?:[/\\]|\.[a-z]+$))(?:\[|.*[,;]|[-+.\d][-+.\de ]*$)/is;

/** What a command works with: its operands and options, and a place to report its stage. */
export class Job {
  constructor(
    readonly operands: readonly string[],
    readonly options: Options,
    readonly progress: Progress,
    private readonly stdin: Host['stdin'],
  ) {}

  /** Reads an operand: a file, a literal or standard input. A name in place of a position is that of an option. */
  read(position: number | string): Contents {
    const operand = typeof position === 'string' ? this.options.text(position) : this.operands.at(position);
    if (operand === undefined && this.stdin.isTerminal) throw new UsageError('give a file, or pipe a matrix in');
    const contents = operand === undefined || operand === '-' ? this.readStdin() : this.readNamed(operand);
    if (Math.max(...shapeOf('colt', contents.matrix)) >= LONG_SIDE) this.progress.expectLongWork();
    return contents;
  }

  /** Reads an operand that must have rows and columns. A vector becomes a column. */
  readMatrix(position: number | string): DoubleMatrix2D {
    const { matrix } = this.read(position);
    const shape = shapeOf('colt', matrix);
    if (shape.length === 3)
      throw new Error(`this command needs rows and columns, but the input is ${shape.join(' x ')}`);
    return asRowsAndColumns('colt', matrix);
  }

  private readNamed(operand: string): Contents {
    const options = this.options.forReading();
    if (LITERAL.test(operand) && !existsSync(operand)) {
      return readStream('the literal', [new TextEncoder().encode(operand)], { ...options, format: 'literal' });
    }
    this.progress.enter(`reading ${operand}`);
    const file = statSync(operand);
    if (file.isDirectory()) throw new Error(`${operand}: is a directory`);
    if (file.size >= LONG_BYTES) this.progress.expectLongWork();
    return readContents(operand, options);
  }

  private readStdin(): Contents {
    const { progress, stdin } = this;
    function* watched(): Generator<Uint8Array> {
      let bytes = 0;
      for (const chunk of stdin.chunks) {
        if ((bytes += chunk.length) >= LONG_BYTES) progress.expectLongWork();
        yield chunk;
      }
    }
    progress.enter('reading standard input');
    return readStream('standard input', watched(), this.options.forReading());
  }
}
