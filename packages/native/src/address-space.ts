import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { addressSpace, UnsupportedOperationError } from '@colt-ts/kernels';
import { threadSetting } from './thread-count.js';

const MEBIBYTE = 2 ** 20;
/** Each of OpenBLAS's threads maps a buffer of 128 MiB, and the C library gives it a stack of 8 and a heap of 64. */
const MEBIBYTES_PER_THREAD = 200;
/** Loading it through koffi was seen to take up to 200 more. The rest is a margin for Node's own threads. */
const OTHER_MEBIBYTES = 320;

/** Refuses to go on where `ulimit -v` leaves too little for OpenBLAS, which would ask for its buffers for ever. */
export function checkAddressSpace(): void {
  const limit = addressSpace();
  if (limit === Infinity) return;
  const used = 1024 * Number(/^VmSize:\s*(\d+)/m.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
  const left = Math.floor((limit - used) / MEBIBYTE);
  const needed = OTHER_MEBIBYTES + MEBIBYTES_PER_THREAD * Math.min(availableParallelism(), threadSetting());
  if (left < needed) {
    throw new UnsupportedOperationError(
      `useNativeBlas: OpenBLAS needs ${needed} MiB of address space, but ${left} are left; ` +
        'raise `ulimit -v`, or lower OPENBLAS_NUM_THREADS',
    );
  }
}
