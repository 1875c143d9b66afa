import { IllegalArgumentError } from '@colt-ts/kernels';
import { hasLargeStack, type Koffi, type NativeFunction } from './koffi.js';
import { threadSetter } from './thread-count.js';

/** A Fortran argument: an option letter, an INTEGER, a DOUBLE PRECISION scalar, or an array (null if unused). */
export type Argument = string | number | { real: number } | Float64Array | Float32Array | Int32Array | null;

/** Each routine's number of arguments, and how many of them are letters, whose lengths Fortran takes at the end. */
const ROUTINES = {
  dgemm: [13, 2],
  sgemm: [13, 2],
  zgemm: [13, 2],
  dtrsm: [11, 4],
  dgetrf: [6, 0],
  dpotrf: [5, 1],
  dgeqrf: [8, 0],
  dsyevd: [11, 2],
  dgees: [15, 2],
  dgesdd: [14, 1],
} as const;
export type Routine = keyof typeof ROUTINES;

export const MAX_INTEGER = 2 ** 31 - 1;

/** A shared library that exports the Fortran BLAS and LAPACK. */
export class Library {
  readonly hasLargeStack: boolean;
  readonly useThreads: ((count: number) => void) | undefined;
  private readonly routines = {} as Record<Routine, NativeFunction>;
  /** Scalars are passed by address, each in 8 bytes, so that a library with 64-bit integers reads them safely too. */
  private readonly slots = Array.from({ length: 16 }, () => new DataView(new ArrayBuffer(8)));
  private readonly slotBytes = this.slots.map(({ buffer }) => new Uint8Array(buffer));

  /** Throws if the file cannot be loaded or lacks a routine. */
  constructor(koffi: Koffi, path: string) {
    const handle = koffi.load(path);
    this.hasLargeStack = hasLargeStack(koffi);
    for (const [name, [count, letters]] of Object.entries(ROUTINES)) {
      const types = [...Array<string>(count).fill('void *'), ...Array<string>(letters).fill('size_t')];
      this.routines[name as Routine] = handle.func(`${name}_`, 'void', types);
    }
    this.useThreads = threadSetter(koffi, handle, path);
  }

  call(routine: Routine, ...parameters: Argument[]): void {
    const addresses = parameters.map((parameter, i) => {
      if (parameter === null || ArrayBuffer.isView(parameter)) return parameter;
      const slot = this.slots[i];
      if (typeof parameter === 'object') {
        slot.setFloat64(0, parameter.real, true);
      } else {
        const value = typeof parameter === 'string' ? parameter.charCodeAt(0) : parameter;
        if (!(Number.isInteger(value) && value >= -1 && value <= MAX_INTEGER)) {
          throw new IllegalArgumentError(
            `${routine}: argument ${i + 1} is ${value}, which the native library cannot take`,
          );
        }
        slot.setBigInt64(0, BigInt(value), true);
      }
      return this.slotBytes[i];
    });
    this.routines[routine](...addresses, ...Array<number>(ROUTINES[routine][1]).fill(1));
  }
}
