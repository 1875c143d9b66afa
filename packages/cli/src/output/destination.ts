import { accessSync, constants, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Format } from '@colt-ts/io';
import { descriptorNamed, extensionOf, formatOfPath } from '@colt-ts/io/node';
import type { Command } from '../commands/command.js';
import type { Outlet } from '../host.js';
import { type Options, UsageError } from '../options.js';

/** Where a result goes, and in what form. */
export interface Destination {
  /** Undefined for standard output. */
  path?: string;
  /** The whole result, for a person or as JSON (`report`); or only its matrices, in a file format. */
  form: 'readable' | 'report' | Format;
  maxBytes?: number;
}

const EXTENSIONS = '.mtx, .npy, .npz, .mat, .csv, .tsv, .txt or .json';
const BINARY: string[] = ['npy', 'npz', 'mat'];
const DELIMITED: string[] = ['csv', 'tsv', 'txt'];
/** Extensions that promise no more than text, and those that promise a format which we never write. */
const TEXT = /^(?:|\.(?:txt|text|dat|log|out|md|tmp|\d+))$/;
const FOREIGN =
  /^\.(?:xls[xmb]?|ods|numbers|docx?|pdf|ps|eps|svgz?|png|jpe?g|gif|bmp|tiff?|webp|html?|xml|h5|hdf5?|nc|parquet|feather|arrow|pkl|pickle|rds|rdata|zip|tar|tgz|bz2|xz|zst|7z|hb|rb|[rcip][suhzr][ae])$/;

function formOf({ name, gives }: Command, path: string | undefined, options: Options): Destination['form'] {
  const to = options.text<Format>('to');
  if (to !== undefined && options.switch('json')) throw new UsageError('give either --to or --json');
  if (to !== undefined && (gives === 'facts' || gives === 'picture'))
    throw new UsageError(`${name} gives no matrix for --to to write`);
  if (options.switch('json')) return gives === 'file' ? 'json' : 'report';
  const format = to ?? (path === undefined ? undefined : formatOfPath(path));
  if (gives === 'facts' || gives === 'picture') return format === 'json' ? 'report' : 'readable';
  if (format !== undefined || gives !== 'file') return format ?? 'readable';
  throw new UsageError(`${name} needs --to FORMAT, or an output file that ends in ${EXTENSIONS}`);
}

/** Refuses to write one format under the name of another. */
function checkName({ name, gives }: Command, path: string, form: Destination['form']): void {
  const [extension, named] = [extensionOf(path), formatOfPath(path)];
  const format = form === 'report' ? 'json' : form;
  const isPicture = form === 'readable' && gives === 'picture';
  const fits = (): boolean => {
    if (isPicture) return /^(?:|\.(?:svg|xml|html?|tmp))$/.test(extension);
    if (form === 'readable') return TEXT.test(extension);
    if (named === undefined) return !FOREIGN.test(extension);
    if (named === 'txt') return extension === '.dat' || !BINARY.includes(format);
    return named === format || (DELIMITED.includes(named) && DELIMITED.includes(format));
  };
  if (fits()) return;
  if (form !== 'readable') throw new UsageError(`${path} cannot hold the format ${format}; rename it`);
  const choices = isPicture ? '.svg' : gives === 'facts' ? '.txt or .json' : EXTENSIONS;
  throw new UsageError(`${name} cannot write ${extension} files; end the name in ${choices}`);
}

/** Refuses to put a report in the place of the matrix that it is about. */
export function checkNotInput(path: string, inputs: readonly string[]): void {
  const identity = (file: string): string | undefined => {
    try {
      const stats = statSync(file === '-' ? '/dev/stdin' : file, { bigint: true });
      return stats.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
    } catch {
      return undefined; // a literal, or a new file
    }
  };
  const output = identity(path);
  if (output === undefined || !inputs.some((input) => identity(input) === output)) return;
  throw new UsageError(`${path} is the input, and the report would replace it`);
}

/** Settles the destination, so that a mistake in it shows before the work and not after. */
export function destinationOf(command: Command, operands: string[], options: Options, stdout: Outlet): Destination {
  const paths = [options.text('output'), operands[command.operands.indexOf('[OUT]')]].filter(Boolean);
  if (paths.length > 1) throw new UsageError('give the output file once');
  if (paths[0] !== undefined) accessSync(dirname(paths[0]), constants.F_OK);
  const named = paths[0] === '-' ? undefined : paths[0];
  const path = named !== undefined && descriptorNamed(named) === 1 ? undefined : named;
  if (path !== undefined && statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`${path}: is a directory`);
  }
  const form = formOf(command, named, options);
  if (path === undefined && BINARY.includes(form) && stdout.columns !== undefined) {
    throw new UsageError(`.${form} is binary; pass -o FILE`);
  }
  if (path !== undefined) checkName(command, path, form);
  return { path, form, maxBytes: options.forReading().maxBytes };
}
