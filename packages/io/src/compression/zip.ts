// fflate's readers expand a member whole and unchecked, so only its writer and its inflater are used.
import { IllegalArgumentError, ParseError } from '@colt-ts/kernels';
import { Zip, ZipDeflate, ZipPassThrough } from 'fflate/browser';
import { quote } from '../basics/messages.js';
import { CHUNK_LENGTH, dataOf } from '../input/bytes.js';
import { decodeName } from '../input/encodings.js';
import { crc32 } from './checksums.js';
import { damaged, inflate } from './deflate.js';

const enum Mark {
  LocalHeader = 0x04034b50,
  DirectoryEntry = 0x02014b50,
  End = 0x06054b50,
  Zip64Locator = 0x07064b50,
  /** In place of a number that needs 64 bits. */
  Overflow = 0xffffffff,
}

const [STORED, DEFLATED] = [0, 8];
const END_LENGTH = 22;

/** A file in an archive. */
export interface Member {
  name: string;
  /** Where it is in the archive, and the bytes that it expands to. */
  offset: number;
  size: number;
  /** Its bytes, which are verified once the last has been taken. */
  open(): Iterable<Uint8Array>;
}

const failureAt = (offset: number): ParseError => damaged('the zip archive (.npz, .xlsx or another)', offset);

/** Reads little-endian numbers, and refuses any that lies outside the archive. */
function numbersIn(archive: Uint8Array): (offset: number, bytes: 2 | 4 | 8) => number {
  const data = dataOf(archive);
  return (offset, bytes) => {
    if (offset < 0 || offset + bytes > archive.length) throw failureAt(archive.length);
    if (bytes === 2) return data.getUint16(offset, true);
    return data.getUint32(offset, true) + (bytes === 8 ? 2 ** 32 * data.getUint32(offset + 4, true) : 0);
  };
}

function* expand(
  stored: Uint8Array,
  method: number,
  { name, offset, size }: Member,
  checksum: number,
): Generator<Uint8Array> {
  const failure = (): ParseError => damaged(`${quote(name)} in the archive`, offset);
  let [seenSize, seenChecksum] = [0, 0];
  const steps = method === STORED ? slices(stored) : inflate(stored, failure);
  for (const [output] of steps) {
    if ((seenSize += output.length) > size) throw failure();
    seenChecksum = crc32(output, seenChecksum);
    yield output;
  }
  if (seenSize !== size || seenChecksum !== checksum) throw failure();
}

function* slices(bytes: Uint8Array): Generator<[Uint8Array]> {
  for (let start = 0; start < bytes.length; start += CHUNK_LENGTH) yield [bytes.subarray(start, start + CHUNK_LENGTH)];
}

/** The member that the directory describes at `entry`, and where the next entry is. */
function readEntry(archive: Uint8Array, entry: number): [Member, next: number] {
  const number = numbersIn(archive);
  if (number(entry, 4) !== Mark.DirectoryEntry) throw failureAt(entry);
  const extrasStart = entry + 46 + number(entry + 28, 2);
  const extrasEnd = extrasStart + number(entry + 30, 2);
  // The extra field with the tag 1 lists the numbers that overflow.
  let wide = extrasStart;
  while (wide < extrasEnd && number(wide, 2) !== 1) wide += 4 + number(wide + 2, 2);
  const [size, storedSize, offset] = [24, 20, 42].map((field) =>
    number(entry + field, 4) === Mark.Overflow ? number((wide += 8) - 4, 8) : number(entry + field, 4),
  );
  const name = decodeName(archive.subarray(entry + 46, extrasStart));
  const open = (): Iterable<Uint8Array> => {
    const [isEncrypted, method] = [number(entry + 8, 2) & 1, number(entry + 10, 2)];
    if (isEncrypted || (method !== STORED && method !== DEFLATED)) {
      throw new ParseError(
        `${quote(name)} is encrypted, or compressed otherwise than by deflate; unzip it`,
        1,
        entry + 1,
      );
    }
    if (number(offset, 4) !== Mark.LocalHeader) throw failureAt(offset);
    const start = offset + 30 + number(offset + 26, 2) + number(offset + 28, 2);
    return expand(archive.subarray(start, start + storedSize), method, member, number(entry + 16, 4));
  };
  const member = { name, offset, size, open };
  return [member, extrasEnd + number(entry + 32, 2)];
}

/** Lists an archive from its central directory, and expands nothing. */
export function membersOf(archive: Uint8Array): Member[] {
  const number = numbersIn(archive);
  let end = archive.length - END_LENGTH;
  while (number(end, 4) !== Mark.End) end--;
  const wideEnd = end >= 20 && number(end - 20, 4) === Mark.Zip64Locator ? number(end - 12, 8) : undefined;
  const count = wideEnd === undefined ? number(end + 10, 2) : number(wideEnd + 32, 8);
  let entry = wideEnd === undefined ? number(end + 16, 4) : number(wideEnd + 48, 8);
  const members: Member[] = [];
  while (members.length < count) [members[members.length], entry] = readEntry(archive, entry);
  return members;
}

/** The bytes of an archive of these files. */
export function* zip(
  operation: string,
  files: Iterable<[name: string, chunks: Iterable<Uint8Array>]>,
  isCompressed: boolean,
): Generator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const archive = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece);
  });
  let size = 0;
  for (const [name, chunks] of files) {
    const file = isCompressed ? new ZipDeflate(name) : new ZipPassThrough(name);
    file.mtime = new Date(2000, 0); // the same matrix gives the same bytes
    archive.add(file);
    for (const chunk of chunks) {
      // The margin is for headers, and for data that deflate makes longer.
      if ((size += chunk.length) > 4e9)
        throw new IllegalArgumentError(`${operation}: .npz is written up to 4 GB; use .npy`);
      file.push(chunk);
      yield* pieces.splice(0);
    }
    file.push(new Uint8Array(0), true);
  }
  archive.end();
  yield* pieces;
}
