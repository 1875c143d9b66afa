// When Jacobi's method stops. The AssemblyScript kernel imports these constants too.

/** Convergence is quadratic, and takes about six sweeps. */
export const MAX_SWEEPS = 16;
/** Where angles and relative couplings have squares below this, their products, which a sweep leaves, are below eps. */
export const SETTLED = 1e-18;
/** A square below this has lost digits to underflow, and is nothing beside ordinary cells. */
export const VANISHING = 1e-290;
