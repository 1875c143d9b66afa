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

/** A sentence that says which module exports `name`, after a space, or nothing if none does. */
export function importAdvice(name: string): string {
  const home = MODULE_NAMES.find((candidate) => Object.hasOwn(MODULES[candidate], name));
  return home ? ` Import it from '${home}'.` : '';
}

/** A module, or its export `name`. */
export function importModule(specifier: string, name?: string): unknown {
  const known = MODULE_NAMES.find((candidate) => candidate === specifier);
  if (!known) {
    const problem = /^(node:|colt-ts\/(node|native)$)/.test(specifier) ? 'needs Node' : 'is not in the playground';
    throw new Error(`'${specifier}' ${problem}. Here you can import '${MODULE_NAMES.join("', '")}'.`);
  }
  if (name === undefined) return MODULES[known];
  if (Object.hasOwn(MODULES[known], name)) return MODULES[known][name];
  throw new Error(`'${specifier}' has no export named ${name}.${importAdvice(name)}`);
}

/** Stands for `import()`. */
export const importLater = (specifier: string): Promise<unknown> =>
  new Promise((resolve) => resolve(importModule(specifier)));
