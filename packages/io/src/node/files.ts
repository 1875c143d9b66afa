import * as fs from 'node:fs';
import { CHUNK_LENGTH } from '../input/bytes.js';

const RETRY_MILLISECONDS = 5;

/** Waits out a pipe or terminal that another process has left in non-blocking mode. */
function blocking(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0; // how Windows ends a pipe
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}

/** The bytes of an open file, pipe or terminal. Each piece is a new array. */
export function* readChunks(descriptor: number): Generator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_LENGTH);
  for (;;) {
    const length = blocking(() => fs.readSync(descriptor, buffer));
    if (length === 0) return;
    yield buffer.slice(0, length);
  }
}

/** Writes every byte to an open file, pipe or terminal. */
export function writeChunks(descriptor: number, chunks: Iterable<Uint8Array>): void {
  for (const chunk of chunks) {
    for (let done = 0; done < chunk.length;) done += blocking(() => fs.writeSync(descriptor, chunk, done));
  }
}

/** Runs `use` on the opened file, and closes it whatever happens. */
export function withFile<T>(path: string, flags: string, use: (descriptor: number) => T): T {
  const descriptor = fs.openSync(path, flags);
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
