import { IllegalArgumentError } from '@colt-ts/kernels';
import type { DoubleMatrix2D } from '@colt-ts/matrix';
import type { Property } from './property.js';

const MEASURES = [
  'density',
  'isDiagonal',
  'isDiagonallyDominantByColumn',
  'isDiagonallyDominantByRow',
  'isIdentity',
  'isLowerBidiagonal',
  'isLowerTriangular',
  'isNonNegative',
  'isOrthogonal',
  'isPositive',
  'isSingular',
  'isSkewSymmetric',
  'isSquare',
  'isStrictlyLowerTriangular',
  'isStrictlyTriangular',
  'isStrictlyUpperTriangular',
  'isSymmetric',
  'isTriangular',
  'isTridiagonal',
  'isUnitTriangular',
  'isUpperBidiagonal',
  'isUpperTriangular',
  'isZero',
  'lowerBandwidth',
  'semiBandwidth',
  'upperBandwidth',
] as const;

/** The text of `Property.toString(A)`. */
export function describeProperties(property: Property, A: DoubleMatrix2D): string {
  const width = Math.max(...MEASURES.map((name) => name.length));
  const valueOf = (name: (typeof MEASURES)[number]): string => {
    try {
      return String(property[name](A));
    } catch (error) {
      if (error instanceof IllegalArgumentError) return error.message.replace(`${name}: `, '');
      throw error;
    }
  };
  return MEASURES.map((name) => `${name.padEnd(width)} : ${valueOf(name)}`).join('\n');
}
