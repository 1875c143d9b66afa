import { join } from 'node:path';
import { UnsupportedOperationError } from '@colt-ts/kernels';

/** OpenBLAS's threaded LU keeps megabytes on the stack, and overruns koffi's default. */
const STACK_BYTES = 16 * 2 ** 20;
/** From 3.2.0 to 3.3.3, koffi takes a new stack size when it is already in use, and reports it, but keeps its stack. */
const MISREPORTS_STACK = /^3\.(2\.\d+|3\.[0-3])\b/;

export type NativeFunction = (...parameters: unknown[]) => unknown;

export interface SharedLibrary {
  /** Throws if the library lacks the function. */
  func(name: string, result: string, parameters: string[]): NativeFunction;
}

/** The little of koffi that is used, so that building does not depend on an optional package. */
export interface Koffi {
  version: string;
  config(settings?: { sync_stack_size: number }): { sync_stack_size: number };
  load(path: string): SharedLibrary;
}

/** A bundler blanks or freezes a module's own address, so the search goes on from the program and the working folder. */
function requireKoffi(): Koffi {
  if (!process.getBuiltinModule) {
    throw new UnsupportedOperationError(`useNativeBlas: Node 20.19 or later is needed, but this is ${process.version}`);
  }
  // Bundlers rewrite an imported createRequire, and would try to bundle the addon.
  const { createRequire } = process.getBuiltinModule('node:module');
  const ownFile = typeof __filename === 'string' ? __filename : undefined;
  for (const origin of [import.meta.url, ownFile, process.argv[1], join(process.cwd(), 'index.js')]) {
    let load;
    try {
      load = createRequire(origin as string);
      load.resolve('koffi');
    } catch {
      continue;
    }
    try {
      return load('koffi') as Koffi;
    } catch (cause) {
      throw new UnsupportedOperationError(`useNativeBlas: koffi is installed, but does not load: ${cause}`, { cause });
    }
  }
  throw new UnsupportedOperationError('useNativeBlas: the package koffi is needed; run `npm install koffi`');
}

export function loadKoffi(): Koffi {
  const koffi = requireKoffi();
  try {
    koffi.config({ sync_stack_size: STACK_BYTES });
  } catch {
    // The settings are fixed once koffi is in use; hasLargeStack tells what they are.
  }
  return koffi;
}

export function hasLargeStack(koffi: Koffi): boolean {
  return !MISREPORTS_STACK.test(koffi.version) && koffi.config().sync_stack_size >= STACK_BYTES / 2;
}
