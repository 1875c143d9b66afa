import { ParseError } from '@colt-ts/kernels';
import type { AnyTypeOptions } from '../assembly/element-type.js';
import { readVariable, type VariableOptions } from '../assembly/variables.js';
import type { Matrix } from '../basics/any-matrix.js';
import { beyondLimit, limitOf } from '../basics/limits.js';
import { listNames, quote } from '../basics/messages.js';
import { type Member, membersOf } from '../compression/zip.js';
import { ByteStream, type Input } from '../input/bytes.js';
import { charactersOf } from '../input/encodings.js';
import { binaryKindOf, refuseOtherKinds } from '../input/signatures.js';
import { foreignCells, type Header, readHeader } from './header.js';
import { parseNpy, readCells } from './parse-npy.js';
import { type Arrays, type NumpyArray, readSparse } from './scipy-sparse.js';

/** The arrays of an archive, which expands only what is read, and counts that against the limit. */
class Archive implements Arrays {
  private expanded = 0;

  constructor(
    private readonly members: Map<string, Member>,
    private readonly options: AnyTypeOptions,
  ) {}

  has(name: string): boolean {
    return this.members.has(name);
  }

  header(name: string): Header {
    return this.use(name, false, readHeader);
  }

  matrix(name: string): Matrix {
    return this.use(name, true, (bytes) => parseNpy(bytes, this.options));
  }

  read(name: string): NumpyArray {
    return this.use(name, true, (bytes) => {
      const header = readHeader(bytes);
      return { ...header, cells: readCells(bytes, header, this.options) };
    });
  }

  /** The start of a string, in bytes or in UTF-32. */
  text(name: string): string {
    return this.use(name, false, (bytes) => readHeader(bytes) && charactersOf(bytes.take(64)).replaceAll('\0', ''));
  }

  private use<T>(name: string, isWhole: boolean, read: (bytes: ByteStream) => T): T {
    const [member, limit] = [this.members.get(name), limitOf(this.options)];
    if (member === undefined) throw new ParseError(`the archive lacks the array ${quote(name)}`, 1, 1);
    try {
      if (isWhole && (this.expanded += member.size) > limit) {
        throw new ParseError(`the archive expands to ${beyondLimit(limit)}`, 1, 1);
      }
      return read(new ByteStream(member.open()));
    } catch (error) {
      throw error instanceof ParseError
        ? new ParseError(`in ${quote(member.name)}, ${error.reason}`, 1, member.offset + 1)
        : error;
    }
  }
}

/** Reads what `numpy.savez`, `numpy.savez_compressed` or `scipy.sparse.save_npz` has written. */
export function parseNpz(input: Input, options: AnyTypeOptions & VariableOptions): Matrix {
  const bytes = new ByteStream(input);
  refuseOtherKinds(bytes, 'npz');
  if (binaryKindOf(bytes) !== 'npz') throw new ParseError('the data does not start like a NumPy .npz file', 1, 1);
  const files = membersOf(bytes.rest());
  const members = new Map(
    files.filter(({ name }) => name.endsWith('.npy')).map((file) => [file.name.slice(0, -4), file]),
  );
  if (members.size === 0 && files.length > 0) {
    const found = `the data is a zip archive of ${listNames(files.map(({ name }) => name))}, and no .npz`;
    throw new ParseError(`${found}; unzip it, or if it is a workbook such as .xlsx, save it as CSV`, 1, 1);
  }
  const archive = new Archive(members, options);
  if (['format', 'shape', 'data'].every((name) => members.has(name)) && /^.[SU]/.test(archive.header('format').type)) {
    return readSparse(archive.text('format'), archive, limitOf(options));
  }
  const variables = [...members.keys()].map((name) => {
    const header = archive.header(name);
    const other = foreignCells(header) ?? (header.shape.length === 0 ? 'a single number' : undefined);
    return { name, content: other ?? ((): Matrix => archive.matrix(name)) };
  });
  return readVariable(variables, options);
}
