/** The name under which the eigensolvers refuse a matrix. */
export const OPERATION = 'EigenvalueDecomposition';
