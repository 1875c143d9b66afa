// OpenBLAS called directly, as the ceiling for the native backend.
import { createRequire } from 'node:module';
import type { Problem } from './dense-jobs.js';

type NativeFunction = (...parameters: unknown[]) => unknown;

export interface DirectJobs {
  mult: () => Float64Array;
  /** Returns the packed factors, column by column. */
  lu: () => Float64Array;
}

/** Like the library's own calls, each job leaves its operands alone and returns a new array. */
export function directOpenBlas(path: string, { A, B }: Problem): DirectJobs {
  const koffi = createRequire(import.meta.url)('koffi') as {
    load(path: string): { func(declaration: string): NativeFunction };
  };
  const library = koffi.load(path);
  const gemm = library.func(
    'void cblas_dgemm(int, int, int, int, int, int, double, void *, int, void *, int, double, void *, int)',
  );
  const getrf = library.func('void dgetrf_(void *, void *, void *, void *, void *, void *)');
  const [ROW_MAJOR, AS_STORED] = [101, 111];
  const n = A.rows();
  const byColumns = A.viewDice().copy().elements();
  return {
    mult() {
      const C = new Float64Array(n * n);
      gemm(ROW_MAJOR, AS_STORED, AS_STORED, n, n, n, 1, A.elements(), n, B.elements(), n, 0, C, n);
      return C;
    },
    lu() {
      const [LU, order] = [byColumns.slice(), Int32Array.of(n)];
      getrf(order, order, LU, order, new Int32Array(n), new Int32Array(1));
      return LU;
    },
  };
}
