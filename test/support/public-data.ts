import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** The public matrices are not in the repository. Tests that read them skip where the folder is absent. */
export const MATRICES =
  process.env.COLT_MATRICES ?? fileURLToPath(new URL('../../../shared/matrices', import.meta.url));
export const hasMatrices = existsSync(MATRICES);
