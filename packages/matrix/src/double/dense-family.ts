import { DOUBLE } from '../elements/double.js';
import { doubles } from '../hierarchy/abstract-matrix.js';
import { Loops } from '../loops/loops.js';
import { Family } from '../regions/family.js';
import type { Region } from '../regions/region.js';
import { StridedRegion } from '../regions/strided-region.js';
import { DOUBLE_ARITHMETIC } from './arithmetic.js';
import { BareVector } from './dense-double-matrix-1d.js';
import { BareMatrix } from './dense-double-matrix-2d.js';
import { DenseDoubleMatrix3D } from './dense-double-matrix-3d.js';
import { generalView } from './general-view.js';

function openDense(region: Region): unknown {
  if (!(region instanceof StridedRegion)) return generalView(region);
  if (region.rank === 1) return new BareVector(region);
  return region.rank === 2 ? new BareMatrix(region) : new DenseDoubleMatrix3D(region);
}

export const DENSE: Family = (doubles.dense = new Family(new Loops(DOUBLE), openDense, DOUBLE_ARITHMETIC));
