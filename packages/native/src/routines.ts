import {
  type Accelerator,
  allocateCells,
  ArithmeticError,
  Block,
  type ComplexBlock,
  type ComplexScalar,
  copyBlock,
  type Strided,
  stridedTranspose,
  NotConvergedError,
  threadsInUse,
} from '@colt-ts/kernels';
import {
  arrayOf,
  checkShapes,
  inPlaceOperand,
  isColumnMajor,
  isInterleaved,
  operandOf,
  overwriteColumnMajor,
  vectorBeside,
} from './layout.js';
import { type Argument, type Library, MAX_INTEGER, type Routine } from './library.js';

/** Beyond this order, the work array of divide and conquer has more cells than a 32-bit integer counts. */
const MAX_SPECTRAL_ORDER = 20_000;

/** LAPACK counts a work array of up to this many cells for each row and column, in a 32-bit integer. */
const WORK_PER_LINE = 64;
/** LU keeps a copy of its matrix, of at most 128 MiB. The kernels halve a larger one, and offer the halves. */
const MAX_LU_CELLS = 2 ** 24;
const SMALLEST_NORMAL = 2 ** -1022;

const workIsCountable = (A: Block): boolean => WORK_PER_LINE * (A.rows + A.columns) <= MAX_INTEGER;

/** The library multiplies by the reciprocal of a pivot, which overflows unless that is a normal number. */
function hasTinyPivot(T: Block): boolean {
  for (let i = 0; i < T.rows && i < T.columns; i++) {
    if (Math.abs(T.get(i, i)) < SMALLEST_NORMAL) return true;
  }
  return false;
}

/** What stands in for a matrix that a routine is told not to compute. */
const unusedMatrix = (): [Float64Array, number] => [new Float64Array(1), 1];

/** The kernels' large jobs, in terms of BLAS and LAPACK. */
export class NativeRoutines implements Accelerator {
  /** Room for LU's copy. Fresh pages would cost as much as the factorization, so it stays until the collector wants it. */
  private spare: WeakRef<Float64Array> | undefined;

  /** @param minSize - Jobs of less work than a cube of this side are left to the kernels. */
  constructor(
    private readonly library: Library,
    private readonly minSize: number,
  ) {}

  gemm(alpha: number, A: Block, B: Block, beta: number, C: Block): boolean {
    // With alpha 0, BLAS would not let a NaN in A or B through.
    if (alpha === 0 || !this.takes(C.rows, C.columns, A.columns)) return false;
    if (!isColumnMajor(C) && isColumnMajor(C.transposed())) {
      return this.gemm(alpha, B.transposed(), A.transposed(), beta, C.transposed());
    }
    checkShapes(A.rows === C.rows && B.columns === C.columns && A.columns === B.rows);
    const [[opA, ...a], [opB, ...b]] = [operandOf(A), operandOf(B)];
    overwriteColumnMajor(C, (c) => {
      this.call(
        'dgemm',
        opA,
        opB,
        C.rows,
        C.columns,
        A.columns,
        { real: alpha },
        ...a,
        ...b,
        { real: beta },
        ...arrayOf(c),
      );
    });
    return true;
  }

  gemmFloat(
    alpha: number,
    A: Strided<Float32Array>,
    B: Strided<Float32Array>,
    beta: number,
    C: Strided<Float32Array>,
  ): boolean {
    if (alpha === 0 || !this.takes(C.rows, C.columns, A.columns)) return false;
    return this.gemmInPlace('sgemm', Float32Array.of(alpha), A, false, B, false, Float32Array.of(beta), C);
  }

  gemmComplex(
    alpha: ComplexScalar,
    A: ComplexBlock,
    conjugateA: boolean,
    B: ComplexBlock,
    conjugateB: boolean,
    beta: ComplexScalar,
    C: ComplexBlock,
  ): boolean {
    if (alpha.every((part) => part === 0) || !this.takes(C.re.rows, C.re.columns, A.re.columns)) return false;
    if (![A, B, C].every(isInterleaved)) return false;
    const [factor, kept] = [alpha, beta].map((scalar) => Float64Array.from(scalar));
    return this.gemmInPlace('zgemm', factor, A.re, conjugateA, B.re, conjugateB, kept, C.re);
  }

  solveTriangular(T: Block, B: Block, lower: boolean, unit: boolean): boolean {
    if (!this.takes(T.rows, T.rows, B.columns)) return false;
    checkShapes(T.rows === T.columns && T.rows === B.rows);
    if (!unit && hasTinyPivot(T)) return false;
    const [op, ...t] = operandOf(T);
    const stored = lower === (op === 'N') ? 'L' : 'U';
    const solve = (side: string, transposition: string, X: Block): void => {
      this.call(
        'dtrsm',
        side,
        stored,
        transposition,
        unit ? 'U' : 'N',
        X.rows,
        X.columns,
        { real: 1 },
        ...t,
        ...arrayOf(X),
      );
    };
    if (!isColumnMajor(B) && isColumnMajor(B.transposed())) solve('R', op === 'N' ? 'T' : 'N', B.transposed());
    else overwriteColumnMajor(B, (X) => solve('L', op, X));
    return true;
  }

  lu(A: Block, swaps: number): boolean {
    const steps = Math.min(A.rows, A.columns);
    if (!this.library.hasLargeStack || A.rows * A.columns > MAX_LU_CELLS) return false;
    if (!this.takes(A.rows, A.columns, steps)) return false;
    const distances = vectorBeside(A, swaps, steps);
    const pivots = new Int32Array(steps);
    // Only the elimination tells what the pivots are.
    const original = this.spareCopy(A);
    this.status('dgetrf', A.rows, A.columns, ...arrayOf(A), pivots);
    if (hasTinyPivot(A)) {
      copyBlock(original, A);
      return false;
    }
    pivots.forEach((row, i) => (distances[i] = row - 1 - i));
    return true;
  }

  cholesky(A: Block): number | undefined {
    if (!this.takesSquare(A)) return undefined;
    const failedAt = this.status('dpotrf', 'L', A.rows, ...arrayOf(A));
    return failedAt === 0 ? A.rows : failedAt - 1;
  }

  qr(A: Block, tau: number): boolean {
    const steps = Math.min(A.rows, A.columns);
    if (!workIsCountable(A) || !this.takes(A.rows, A.columns, steps)) return false;
    this.withWork('dgeqrf', [A.rows, A.columns, ...arrayOf(A), vectorBeside(A, tau, steps)], []);
    return true;
  }

  symmetricEigen(A: Block, values: number, V: Block | undefined): boolean {
    const n = A.rows;
    if (n > MAX_SPECTRAL_ORDER || !this.takesSquare(A, V)) return false;
    const integers = new Int32Array(5 * n + 3);
    const given = [V ? 'V' : 'N', 'L', n, ...arrayOf(V ? copyBlock(A, V) : A), vectorBeside(A, values, n)];
    this.withWork('dsyevd', given, [integers, integers.length]);
    return true;
  }

  schur(A: Block, Z: Block | undefined): boolean {
    const n = A.rows;
    if (!this.takesSquare(A, Z)) return false;
    const values = [new Int32Array(1), new Float64Array(n), new Float64Array(n)];
    const given = [Z ? 'V' : 'N', 'N', null, n, ...arrayOf(A), ...values, ...(Z ? arrayOf(Z) : unusedMatrix())];
    this.withWork('dgees', given, [new Int32Array(n)]);
    return true;
  }

  svd(A: Block, values: number, vectors: { U: Block; V: Block } | undefined): boolean {
    const { rows: m, columns: n } = A;
    if (n > MAX_SPECTRAL_ORDER || !workIsCountable(A) || !this.takes(m, n, n)) return false;
    const given = [m, n, ...arrayOf(A), vectorBeside(A, values, n)];
    const integers = [new Int32Array(8 * n)];
    checkShapes(m >= n);
    if (!vectors) {
      this.withWork('dgesdd', ['N', ...given, ...unusedMatrix(), ...unusedMatrix()], integers);
      return true;
    }
    const { U, V } = vectors;
    checkShapes(U.rows === m && (U.columns === n || U.columns === m) && V.rows === n && V.columns === n);
    const Vt = Block.columnMajor(n, n);
    this.withWork('dgesdd', [U.columns === n ? 'S' : 'A', ...given, ...arrayOf(U), ...arrayOf(Vt)], integers);
    copyBlock(Vt.transposed(), V);
    return true;
  }

  /** A product whose operands BLAS can take where they lie. Complex ones are given by their real parts. */
  private gemmInPlace<Cells extends Float32Array | Float64Array>(
    routine: 'sgemm' | 'zgemm',
    alpha: Cells,
    A: Strided<Cells>,
    conjugateA: boolean,
    B: Strided<Cells>,
    conjugateB: boolean,
    beta: Cells,
    C: Strided<Cells>,
  ): boolean {
    checkShapes(A.rows === C.rows && B.columns === C.columns && A.columns === B.rows);
    const width = alpha.length;
    const [a, b, c] = [
      inPlaceOperand(A, width, conjugateA),
      inPlaceOperand(B, width, conjugateB),
      inPlaceOperand(C, width, false),
    ];
    if (c?.[0] === 'T') {
      const [At, Bt, Ct] = [A, B, C].map(stridedTranspose);
      return this.gemmInPlace(routine, alpha, Bt, conjugateB, At, conjugateA, beta, Ct);
    }
    if (!a || !b || !c) return false;
    this.call(routine, a[0], b[0], C.rows, C.columns, A.columns, alpha, a[1], a[2], b[1], b[2], beta, c[1], c[2]);
    return true;
  }

  private spareCopy(A: Block): Block {
    let cells = this.spare?.deref();
    if (!cells || cells.length < A.rows * A.columns) {
      // Doubling bounds what piles up, since a weak reference holds its target until the program yields.
      cells = allocateCells(2 ** Math.ceil(Math.log2(A.rows * A.columns)), 'lu');
      this.spare = new WeakRef(cells);
    }
    return copyBlock(A, Block.columnMajor(A.rows, A.columns, cells));
  }

  /** Products with a vector are limited by memory, and gain nothing from the library. */
  private takes(m: number, n: number, k: number): boolean {
    return Math.min(m, n, k) >= Math.min(2, this.minSize) && m * n * k >= this.minSize ** 3;
  }

  private takesSquare(A: Block, vectors = A): boolean {
    checkShapes(A.rows === A.columns && vectors.rows === A.rows && vectors.columns === A.rows);
    return this.takes(A.rows, A.rows, A.rows);
  }

  private call(routine: Routine, ...parameters: Argument[]): void {
    this.library.useThreads?.(threadsInUse());
    this.library.call(routine, ...parameters);
  }

  /** Calls a LAPACK routine, and returns its INFO. */
  private status(routine: Routine, ...parameters: Argument[]): number {
    const info = new Int32Array(1);
    this.call(routine, ...parameters, info);
    if (info[0] < 0) throw new ArithmeticError(`${routine}: the native library refused argument ${-info[0]}`);
    return info[0];
  }

  /** Asks the routine what work array it wants between the two groups of arguments, then calls it with one. */
  private withWork(routine: Routine, before: Argument[], after: Argument[]): void {
    const wanted = new Float64Array(1);
    this.status(routine, ...before, wanted, -1, ...after);
    const work = allocateCells(Math.max(1, Math.ceil(wanted[0])), routine);
    const info = this.status(routine, ...before, work, work.length, ...after);
    if (info > 0) throw new NotConvergedError(`${routine}: the native library did not converge (INFO ${info})`, NaN);
  }
}
