import * as core from 'colt-ts';
import * as io from 'colt-ts/io';
import * as parallelColt from 'colt-ts/parallel-colt';
import { MODULE_NAMES } from '../links.js';
import * as playground from './playground.js';

const MODULES: Record<(typeof MODULE_NAMES)[number], Record<string, unknown>> = {
  'colt-ts': core,
  'colt-ts/io': io,
  'colt-ts/parallel-colt': parallelColt,
  playground,
};

/** A module, or its export `name`. */
export function importModule(specifier: string, name?: string): unknown {
  const known = MODULE_NAMES.find((candidate) => candidate === specifier);
  if (!known) {
    const problem = /^(node:|colt-ts\/(node|native)$)/.test(specifier) ? 'needs Node' : 'is not in the playground';
    throw new Error(`'${specifier}' ${problem}. Here you can import '${MODULE_NAMES.join("', '")}'.`);
  }
  if (name === undefined) return MODULES[known];
  if (Object.hasOwn(MODULES[known], name)) return MODULES[known][name];
  const home = MODULE_NAMES.find((other) => Object.hasOwn(MODULES[other], name));
  throw new Error(`'${specifier}' has no export named ${name}.${home ? ` Import it from '${home}'.` : ''}`);
}
