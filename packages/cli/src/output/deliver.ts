import { accessSync, constants } from 'node:fs';
import { dirname } from 'node:path';
import { encodeChunks, type Format, formatChunks } from '@colt-ts/io';
import { formatOfPath, writeFile } from '@colt-ts/io/node';
import type { Command, Result } from '../commands/command.js';
import { type Host, type Outlet, print } from '../host.js';
import { type Options, UsageError } from '../options.js';
import type { Progress } from '../progress.js';
import { resultJson } from './json.js';
import { factLines, readable } from './readable.js';

/** Where a result goes, and in what form. */
export interface Destination {
  /** Undefined for standard output. */
  path?: string;
  /** The whole result, or only its matrices in a file format. */
  form: 'readable' | 'report' | Format;
  maxBytes?: number;
}

function formOf({ name, gives }: Command, path: string | undefined, options: Options): Destination['form'] {
  const to = options.text<Format>('to');
  if (to !== undefined && options.switch('json')) throw new UsageError('give either --to or --json');
  if (to !== undefined && gives === 'facts') throw new UsageError(`${name} gives no matrix for --to to write`);
  if (options.switch('json')) return gives === 'file' ? 'json' : 'report';
  const format = to ?? (path === undefined ? undefined : formatOfPath(path));
  if (gives === 'facts') return format === 'json' ? 'report' : 'readable';
  if (format !== undefined || gives !== 'file') return format ?? 'readable';
  throw new UsageError(`${name} needs --to FORMAT, or an output file that ends in .mtx, .npy, .csv, .tsv or .json`);
}

/** Settles the destination, so that a mistake in it shows before the work and not after. */
export function destinationOf(command: Command, operands: string[], options: Options, stdout: Outlet): Destination {
  const paths = [options.text('output'), operands[command.operands.indexOf('[OUT]')]].filter(Boolean);
  if (paths.length > 1) throw new UsageError('give the output file once');
  const path = paths[0] === '-' ? undefined : paths[0];
  const form = formOf(command, path, options);
  if (path !== undefined) accessSync(dirname(path), constants.F_OK);
  else if (form === 'npy' && stdout.columns !== undefined) throw new UsageError('.npy is binary; pass -o FILE');
  return { path, form, maxBytes: options.forReading().maxBytes };
}

/** Joins short texts, so that each write is worth its system call. */
function* batched(texts: Iterable<string>): Generator<string> {
  let batch = '';
  for (const text of texts) {
    batch += text;
    if (batch.length < 2 ** 16) continue;
    yield batch;
    batch = '';
  }
  yield batch;
}

/** `out.mtx.gz` with the name `L` gives `out.L.mtx.gz`. */
const withInfix = (path: string, name: string): string => path.replace(/(\.\w+)?(\.gz)?$/i, `.${name}$&`);

/** Writes the result. Facts that a matrix file cannot hold go to whichever standard stream is free. */
export function deliver(result: Result, { path, form, maxBytes }: Destination, host: Host, progress: Progress): void {
  const send = (file: string | undefined, chunks: Iterable<Uint8Array>): void => {
    if (file !== undefined) {
      progress.enter(`writing ${file}`);
      writeFile(file, chunks);
    }
    progress.clear();
    if (file === undefined) host.stdout.write(chunks);
  };
  const matrices = Object.entries(result.matrices ?? {});
  const several = matrices.length > 1;
  if (form === 'report' || (form === 'json' && several)) return send(path, encodeChunks(batched(resultJson(result))));
  if (form === 'readable' || (form === 'txt' && several)) {
    return send(path, encodeChunks(batched(readable(result, path === undefined ? host.stdout.columns : undefined))));
  }

  if (several && path === undefined) throw new UsageError('the result has several matrices; pass -o FILE or --json');
  const files = matrices.map(([name, matrix]) => {
    const file = several && path !== undefined ? withInfix(path, name) : path;
    send(file, formatChunks(`writing ${form}`, matrix, form, { ...result.writeOptions, maxBytes }));
    return file ?? '';
  });
  if (path === undefined && (form === 'json' || form === 'literal')) print(host.stdout, '\n');
  const facts = factLines({ ...result.facts, files: several ? files : undefined });
  print(path === undefined ? host.stderr : host.stdout, facts.join(''));
}
