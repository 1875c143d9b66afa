// Writing that leaves either all the old files or all the new ones, and nothing beside them.
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { withFile, writeChunks } from './files.js';

export interface NewFile {
  path: string;
  chunks: Iterable<Uint8Array>;
}

/** A file whose new bytes wait in a spool. */
interface Staged {
  target: string;
  existing?: fs.Stats;
  spool: number;
}

/** The system's limit for a chain of links, beyond which opening the path fails. */
const MOST_LINKS = 40;
const DESCRIPTOR_FOLDER = new RegExp(`^/(?:dev|proc/${process.pid}(?:/task/\\d+)?)/fd$`);
const COPY_LENGTH = 2 ** 20;

const besideOf = (target: string): string => join(dirname(target), `.colt-${randomUUID()}.tmp`);

/** The file that `path` names or links to, whether or not it exists yet, or the descriptor that it stands for. */
function targetOf(path: string, links = 0): string | number {
  const folder = fs.realpathSync(dirname(path));
  if (DESCRIPTOR_FOLDER.test(folder) && /^\d+$/.test(basename(path))) return Number(basename(path));
  if (links === MOST_LINKS || !fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return targetOf(resolve(folder, fs.readlinkSync(path)), links + 1);
}

/** The open descriptor that a path such as /dev/stdout stands for, if it does. */
export function descriptorNamed(path: string): number | undefined {
  const target = targetOf(path);
  return typeof target === 'number' ? target : undefined;
}

/** Makes the bytes, which is the slow part, in a file with no name. That vanishes however the process ends. */
function stage({ path, chunks }: NewFile, staged: Staged[]): void {
  const [target, existing] = [targetOf(path), fs.statSync(path, { throwIfNoEntry: false })];
  // Opening it again would erase a log that the shell has opened to append to.
  if (typeof target === 'number') return writeChunks(target, chunks);
  if (existing !== undefined && !existing.isFile()) {
    return withFile(path, 'w', (descriptor) => writeChunks(descriptor, chunks)); // a device or a pipe
  }
  // A rename would ignore the file's own permissions, and other errors would name the temporary file.
  fs.accessSync(dirname(target), fs.constants.W_OK);
  if (existing !== undefined) fs.accessSync(target, fs.constants.W_OK);
  const name = besideOf(target);
  const spool = fs.openSync(name, 'wx+', 0o600);
  staged.push({ target, existing, spool });
  fs.unlinkSync(name);
  writeChunks(spool, chunks);
}

function copyOut({ spool, existing }: Staged, path: string): void {
  const buffer = new Uint8Array(Math.min(COPY_LENGTH, fs.fstatSync(spool).size + 1));
  withFile(path, 'wx', (descriptor) => {
    if (existing !== undefined) fs.fchmodSync(descriptor, existing.mode);
    for (let at = 0, length; (length = fs.readSync(spool, buffer, 0, buffer.length, at)) > 0; at += length) {
      writeChunks(descriptor, [buffer.subarray(0, length)]);
    }
    fs.fsyncSync(descriptor);
  });
}

/** Gives the new bytes their names. If one rename fails, those before it are undone. */
function commit(staged: Staged[]): void {
  const [fresh, old] = [0, 1].map(() => staged.map(({ target }) => besideOf(target)));
  const undo: (() => void)[] = [];
  try {
    staged.forEach((file, k) => copyOut(file, fresh[k]));
    staged.forEach(({ target, existing }, k) => {
      if (existing !== undefined && k < staged.length - 1) {
        fs.renameSync(target, old[k]);
        undo.unshift(() => fs.renameSync(old[k], target));
      }
      fs.renameSync(fresh[k], target);
      if (existing === undefined) undo.unshift(() => fs.rmSync(target));
    });
  } catch (error) {
    for (const step of undo) step();
    throw error;
  } finally {
    for (const path of fresh) fs.rmSync(path, { force: true });
  }
  for (const path of old) fs.rmSync(path, { force: true });
}

/** Replaces the files. `beforeVisible` is called once all bytes are made, before the first temporary name appears. */
export function replaceFiles(files: NewFile[], beforeVisible?: () => void): void {
  const staged: Staged[] = [];
  try {
    for (const file of files) stage(file, staged);
    if (staged.length > 0) beforeVisible?.();
    commit(staged);
  } finally {
    for (const { spool } of staged) fs.closeSync(spool);
  }
}
