import { type Blas, MatrixBlas } from '@colt-ts/linalg';

/**
 * What `new SmpDoubleBlas()` gives.
 *
 * @category Parallel Colt
 */
export type SmpDoubleBlas = Blas;

/**
 * The routines of `SmpBlas`, as a class. Large products use the threads that `ConcurrencyUtils` allows.
 *
 * @category Parallel Colt
 */
export const SmpDoubleBlas: new () => Blas = class extends MatrixBlas {
  constructor() {
    super((product) => product());
  }
};
