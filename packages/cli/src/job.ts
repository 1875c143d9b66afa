import { existsSync, statSync } from 'node:fs';
import {
  type AnyMatrix,
  type AnyReadOptions,
  asRowsAndColumns,
  type Contents,
  encodeChunks,
  type Matrix,
  type MatrixOf,
  type NumericTypeName,
  shapeOf,
} from '@colt-ts/io';
import { readContents, readStream } from '@colt-ts/io/node';
import {
  type DComplexMatrix2D,
  DenseDoubleMatrix1D,
  DenseDoubleMatrix2D,
  DenseDoubleMatrix3D,
  type DoubleMatrix2D,
  SparseDoubleMatrix1D,
  SparseDoubleMatrix2D,
  SparseDoubleMatrix3D,
  storageOf,
} from '@colt-ts/matrix';
import type { Host } from './host.js';
import { type Options, UsageError } from './options.js';
import type { Progress } from './progress.js';

/** From these sizes on, reading or factoring takes long enough to notice. */
const LONG_BYTES = 2 ** 20;
const LONG_SIDE = 300;

/** What is taken for a literal if no file has that name: numbers and separators, but no folder or extension. */
const LITERAL = /^(?!.*(?:[/\\]|\.[a-z]+$))(?:\s*\[|.*[,;]|[-+.\d][-+.\de ]*[ij]?$)/is;

/** Nested arrays, which are JSON. */
const NESTED = /^\s*\[\s*\[/;

/** Floats and integers are measured and decomposed as doubles. */
export function asDoubles(A: Matrix): AnyMatrix {
  if (A.elementType() === 'double') return A as AnyMatrix;
  const classes =
    storageOf(A) === 'dense'
      ? [DenseDoubleMatrix1D, DenseDoubleMatrix2D, DenseDoubleMatrix3D]
      : [SparseDoubleMatrix1D, SparseDoubleMatrix2D, SparseDoubleMatrix3D];
  return classes[shapeOf('colt', A).length - 1].from(A as never);
}

/** What a command works with: its operands and options, and a place to report its stage. */
export class Job {
  constructor(
    readonly operands: readonly string[],
    readonly options: Options,
    readonly progress: Progress,
    private readonly stdin: Host['stdin'],
  ) {}

  /** Refuses, before either is read, two inputs that are both standard input. */
  checkOneStdin(second: string | undefined, names: string): void {
    const isStdin = (operand = '-'): boolean => operand === '-';
    if (isStdin(this.operands.at(0)) && isStdin(second))
      throw new UsageError(`only one of ${names} can be standard input`);
  }

  /**
   * Reads an operand: a file, a literal or standard input. A name in place of a position is that of an option, whose
   * file counts as the second input.
   */
  read(position: number | string): Contents {
    const operand = typeof position === 'string' ? this.options.text(position) : this.operands.at(position);
    if (operand === undefined && this.stdin.isTerminal) throw new UsageError('give a file, or pipe a matrix in');
    const options = this.options.forReading(typeof position === 'string' ? 1 : position);
    const contents =
      operand === undefined || operand === '-' ? this.readStdin(options) : this.readNamed(operand, options);
    if (Math.max(...shapeOf('colt', contents.matrix)) >= LONG_SIDE) this.progress.expectLongWork();
    return contents;
  }

  /** Reads an operand that must have rows and columns. A vector becomes a column. */
  readTable(position: number | string): MatrixOf<2, NumericTypeName> {
    const { matrix } = this.read(position);
    const shape = shapeOf('colt', matrix);
    if (shape.length === 3)
      throw new Error(`this command needs rows and columns, but the input is ${shape.join(' x ')}`);
    return asRowsAndColumns('colt', matrix);
  }

  /** The same as doubles. */
  readMatrix(position: number | string): DoubleMatrix2D {
    return asDoubles(this.readTable(position)) as DoubleMatrix2D;
  }

  /** The same with `--type complex`. */
  readComplex(position: number): DComplexMatrix2D {
    return this.readTable(position) as DComplexMatrix2D;
  }

  private readNamed(operand: string, options: AnyReadOptions): Contents {
    if (LITERAL.test(operand) && !existsSync(operand)) {
      return readStream('the literal', encodeChunks([operand]), {
        ...options,
        format: NESTED.test(operand) ? 'json' : 'literal',
      });
    }
    this.progress.enter(`reading ${operand}`);
    const file = statSync(operand);
    if (file.isDirectory()) throw new Error(`${operand}: is a directory`);
    if (file.size >= LONG_BYTES) this.progress.expectLongWork();
    return readContents(operand, options);
  }

  private readStdin(options: AnyReadOptions): Contents {
    const { progress, stdin } = this;
    function* watched(): Generator<Uint8Array> {
      let bytes = 0;
      for (const chunk of stdin.chunks) {
        if ((bytes += chunk.length) >= LONG_BYTES) progress.expectLongWork();
        yield chunk;
      }
      if (bytes === 0)
        throw new UsageError('standard input is empty; give the file to read, and for convert the one to write');
    }
    progress.enter('reading standard input');
    return readStream('standard input', watched(), options);
  }
}
