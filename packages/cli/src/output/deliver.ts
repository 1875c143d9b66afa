import { encodeChunks, type Format, formatChunks, matArchiveChunks, type Matrix, npzArchiveChunks } from '@colt-ts/io';
import { writeFiles } from '@colt-ts/io/node';
import type { Result } from '../commands/command.js';
import { isSparse } from '../commands/dense.js';
import { type Host, print, send } from '../host.js';
import type { Job } from '../job.js';
import { UsageError } from '../options.js';
import { checkNotInput, type Destination } from './destination.js';
import { resultJson } from './json.js';
import { factLines, readable } from './readable.js';

/** Bytes for a file, or without a path for standard output. */
interface Output {
  path?: string;
  chunks: Iterable<Uint8Array>;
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

/** One file if the format can hold all the matrices, and otherwise a file for each. */
function matrixOutputs(
  { matrices = {}, writeOptions }: Result,
  format: Format,
  { path, maxBytes }: Destination,
): Output[] {
  const [operation, options, named] = [`writing ${format}`, { ...writeOptions, maxBytes }, Object.entries(matrices)];
  const chunksOf = (A: Matrix): Iterable<Uint8Array> => formatChunks(operation, A, format, options);
  const isArchive = format === 'mat' || (format === 'npz' && !Object.values(matrices).some(isSparse));
  if (isArchive && writeOptions === undefined) {
    return [{ path, chunks: (format === 'mat' ? matArchiveChunks : npzArchiveChunks)(operation, matrices, options) }];
  }
  if (named.length === 1) return [{ path, chunks: chunksOf(named[0][1]) }];
  if (path === undefined) throw new UsageError('the result has several matrices; pass -o FILE or --json');
  return named.map(([name, A]) => ({ path: withInfix(path, name), chunks: chunksOf(A) }));
}

function write(outputs: Output[], { progress }: Job, host: Host): void {
  const files = outputs.flatMap(({ path, chunks }) => (path === undefined ? [] : [{ path, chunks }]));
  if (files.length > 0) progress.enter(`writing ${files.map(({ path }) => path).join(', ')}`);
  writeFiles(files, host.holdInterrupts);
  progress.clear();
  if (files.length === 0) send(host.stdout, outputs[0].chunks);
}

/** Writes the result. Facts that a matrix file cannot hold go to whichever standard stream is free. */
export function deliver(result: Result, destination: Destination, job: Job, host: Host): void {
  const { path, form } = destination;
  const several = Object.keys(result.matrices ?? {}).length > 1;
  const isJson = form === 'report' || (form === 'json' && several);
  if (isJson || form === 'readable' || (form === 'txt' && several)) {
    if (path !== undefined) checkNotInput(path, [...job.operands, job.options.text('mass') ?? '-', '-']);
    const texts = isJson ? resultJson(result) : readable(result, path === undefined ? host.stdout.columns : undefined);
    return write([{ path, chunks: encodeChunks(batched(texts)) }], job, host);
  }
  const outputs = matrixOutputs(result, form, destination);
  write(outputs, job, host);
  if (path === undefined && (form === 'json' || form === 'literal')) print(host.stdout, '\n');
  const facts = factLines({
    ...result.facts,
    files: outputs.length > 1 ? outputs.map((output) => output.path ?? '') : undefined,
  });
  print(path === undefined ? host.stderr : host.stdout, facts.join(''));
}
