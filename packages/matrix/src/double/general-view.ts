import { DoubleMatrix1D } from '../hierarchy/double-matrix-1d.js';
import { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import { DoubleMatrix3D } from '../hierarchy/double-matrix-3d.js';
import type { Region } from '../regions/region.js';

class DoubleMatrix1DView extends DoubleMatrix1D {}
class DoubleMatrix2DView extends DoubleMatrix2D {}
class DoubleMatrix3DView extends DoubleMatrix3D {}

/** A view that its storage has no class for, such as a selection of dense cells or a row of a compressed matrix. */
export function generalView(region: Region): DoubleMatrix1D | DoubleMatrix2D | DoubleMatrix3D {
  if (region.rank === 1) return new DoubleMatrix1DView(region);
  return region.rank === 2 ? new DoubleMatrix2DView(region) : new DoubleMatrix3DView(region);
}
