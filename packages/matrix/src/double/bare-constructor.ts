import type { REGION } from '../regions/region.js';
import type { StridedRegion } from '../regions/strided-region.js';

export type Bare<Matrix> = new (region: StridedRegion) => Matrix;

/**
 * Makes `setUp` a constructor of instances of `Class`. Views and small results are made with it, since passing through
 * the chain of base constructors, which all classes share, takes longer than the rest of a view does.
 */
export function bare<Matrix>(
  Class: { prototype: Matrix },
  setUp: (this: { [REGION]: StridedRegion }, region: StridedRegion) => void,
): Bare<Matrix> {
  setUp.prototype = Class.prototype;
  return setUp as unknown as Bare<Matrix>;
}
