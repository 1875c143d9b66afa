import type { Command } from './command.js';
import { convert } from './convert.js';
import { det } from './det.js';
import { eig } from './eig.js';
import { info } from './info.js';
import { inverse } from './inverse.js';
import { lu } from './lu.js';
import { solve } from './solve.js';
import { spy } from './spy.js';
import { svd } from './svd.js';

export const COMMANDS: readonly Command[] = [info, det, solve, inverse, lu, eig, svd, convert, spy];
