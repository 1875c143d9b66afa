import type { AbstractMatrix } from '../hierarchy/abstract-matrix.js';
import { DoubleMatrix1D } from '../hierarchy/double-matrix-1d.js';
import { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import { DoubleMatrix3D } from '../hierarchy/double-matrix-3d.js';
import type { Region } from '../region.js';

class DoubleMatrix1DView extends DoubleMatrix1D {}
class DoubleMatrix2DView extends DoubleMatrix2D {}
class DoubleMatrix3DView extends DoubleMatrix3D {}

/** A view that its storage has no class for, such as a selection of dense cells or a row of a compressed matrix. */
export function generalView(region: Region): AbstractMatrix {
  const rank = region.layout.axes.length;
  return new (rank === 1 ? DoubleMatrix1DView : rank === 2 ? DoubleMatrix2DView : DoubleMatrix3DView)(region);
}
