/**
 * The system's BLAS and LAPACK as a backend, in Node.
 *
 * @module colt-ts/native
 */
export { type NativeBlasOptions, useNativeBlas } from '@colt-ts/native';
