import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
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

/** The file that `path` names or links to, whether or not it exists yet. */
function linkTarget(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return linkTarget(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

/** Writes a new file beside `path` and renames it into place, so that a failure leaves the old one whole. */
export function replaceFile(path: string, chunks: Iterable<Uint8Array>): void {
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  if (existing !== undefined && !existing.isFile()) {
    return withFile(path, 'w', (descriptor) => writeChunks(descriptor, chunks)); // a device or a pipe
  }
  const target = linkTarget(path);
  // A rename would ignore the file's own permissions, and other errors would name the temporary file.
  fs.accessSync(dirname(target), fs.constants.W_OK);
  if (existing !== undefined) fs.accessSync(target, fs.constants.W_OK);
  const temporary = join(dirname(target), `.colt-${randomUUID()}.tmp`);
  try {
    withFile(temporary, 'wx', (descriptor) => {
      if (existing !== undefined) fs.fchmodSync(descriptor, existing.mode);
      writeChunks(descriptor, chunks);
      fs.fsyncSync(descriptor);
    });
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
