import type { Command } from './command.js';
import { eig, lu, svd } from './decompositions.js';
import { convert, info, spy } from './inspect.js';
import { det, inverse, solve } from './systems.js';

export const COMMANDS: readonly Command[] = [info, det, solve, inverse, lu, eig, svd, convert, spy];
