// The cache blocking of the SIMD product. The AssemblyScript kernels import these constants too.

/** The depth of a packed panel: a 4-wide sliver of B takes 8 KiB and stays in the level 1 cache. */
export const PANEL_DEPTH = 256;
/** The rows of a packed panel of A, which takes 256 KiB and stays in the level 2 cache. */
export const PANEL_ROWS = 128;
/** The columns of a packed panel of B. */
export const PANEL_COLUMNS = 512;
/** The largest triangle that one substitution takes; packed, it fits where the panel of A does. */
export const TRIANGLE_ORDER = 128;
/** One thread's packing area: a 4 x 4 edge tile and the two panels. */
export const PACKING_CELLS = 16 + PANEL_DEPTH * (PANEL_ROWS + PANEL_COLUMNS);
