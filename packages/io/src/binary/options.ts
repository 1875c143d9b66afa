import type { LimitOptions } from '../basics/limits.js';
import { checkChoice, checkOption } from '../basics/options.js';

/**
 * How to write NumPy's .npz and MATLAB's .mat.
 *
 * @category Files
 */
export interface ArchiveWriteOptions extends LimitOptions {
  /** The matrix's name in the file: by default `A` in .mat and `arr_0` in .npz. A sparse .npz has no name. */
  variable?: string;
  /** Whether to compress the numbers. The default is true. */
  compress?: boolean;
}

export function checkArchiveOptions({ variable, compress }: ArchiveWriteOptions): void {
  const isName = typeof variable === 'string' && /^[a-z]\w{0,62}$/i.test(variable);
  checkOption('variable', variable, isName, 'a letter followed by at most 62 letters, digits and underscores');
  checkChoice('compress', compress, [true, false]);
}
