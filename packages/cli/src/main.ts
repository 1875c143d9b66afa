#!/usr/bin/env node
import { isatty } from 'node:tty';
import { readChunks, writeChunks } from '@colt-ts/io/node';
import type { Outlet } from './host.js';
import { run } from './run.js';

// Writes go straight to the descriptors, so that a slow reader holds the command back and a closed pipe stops it.
function outlet(descriptor: number, stream: 'stdout' | 'stderr'): Outlet {
  return {
    write: (chunks) => writeChunks(descriptor, chunks),
    columns: isatty(descriptor) ? process[stream].columns || 80 : undefined,
  };
}

/** A listener runs only after the command, which is synchronous. The signal then takes its usual course. */
function holdInterrupts(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.once(signal, () => process.kill(process.pid, signal));
  setImmediate(() => setImmediate(() => undefined)); // listeners alone do not keep the process for them
}

process.exitCode = run(process.argv.slice(2), {
  stdin: { chunks: readChunks(0), isTerminal: isatty(0) },
  stdout: outlet(1, 'stdout'),
  stderr: outlet(2, 'stderr'),
  holdInterrupts,
});
