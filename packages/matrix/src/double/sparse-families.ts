import { SparseFamily } from '../regions/sparse-family.js';
import { CompressedStore } from '../stores/compressed-store.js';
import { HashStore } from '../stores/hash-store.js';
import { DENSE } from './dense-family.js';
import { generalView } from './general-view.js';
import { RCDoubleMatrix2D } from './rc-double-matrix-2d.js';
import { SparseCCDoubleMatrix2D } from './sparse-cc-double-matrix-2d.js';
import { SparseDoubleMatrix1D } from './sparse-double-matrix-1d.js';
import { SparseDoubleMatrix2D } from './sparse-double-matrix-2d.js';
import { SparseDoubleMatrix3D } from './sparse-double-matrix-3d.js';

export const HASH: SparseFamily = /* @__PURE__ */ new SparseFamily({
  dense: DENSE,
  open(region) {
    if (region.rank === 1) return new SparseDoubleMatrix1D(region);
    return region.rank === 2 ? new SparseDoubleMatrix2D(region) : new SparseDoubleMatrix3D(region);
  },
  store: () => new HashStore(),
});

export const ROW_COMPRESSED: SparseFamily = /* @__PURE__ */ new SparseFamily({
  dense: DENSE,
  open: (region) => (region.rank === 2 ? new RCDoubleMatrix2D(region) : generalView(region)),
  store: (shape) => (shape.length === 2 ? new CompressedStore('row-compressed', shape[0], shape[1]) : HASH),
});

export const COLUMN_COMPRESSED: SparseFamily = /* @__PURE__ */ new SparseFamily({
  dense: DENSE,
  open: (region) => (region.rank === 2 ? new SparseCCDoubleMatrix2D(region) : generalView(region)),
  store: (shape) => (shape.length === 2 ? new CompressedStore('column-compressed', shape[1], shape[0]) : HASH),
});
