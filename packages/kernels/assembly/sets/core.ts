// The primitives that every engine has, which src/machinery/primitives/primitives.ts documents.
export { copy } from '../copy';
export { eliminate, eliminateColumn } from '../elimination';
export { gemm, microkernel } from '../gemm';
export { gemv, gemvTransposed, ger, sumMagnitudes } from '../matrix-vector';
export { solveLower, solveLowerVector } from '../triangular';
export { axpy, divide, dot, indexOfLargest, scale, sumAbs, swap, swapRows } from '../vector';
