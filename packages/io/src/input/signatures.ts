import { ParseError } from '@colt-ts/kernels';
import type { ByteStream } from './bytes.js';
import { charactersOf } from './encodings.js';

export const NPY_SIGNATURE = '\x93NUMPY';

/** Binary data that we read. */
export type BinaryKind = 'gzip' | 'npy' | 'npz' | 'mat';

/** What the data has at an offset, what to tell someone who expected another format, and its kind if we read it. */
type Signature = [offset: number, bytes: string[], reason: string, kind?: BinaryKind];

const RESAVE = 'save it again with "save -v7"';

const SIGNATURES: Signature[] = [
  [0, ['\x1f\x8b'], 'the data is gzip-compressed; decompress it first, as parseMatrix and readMatrix do once', 'gzip'],
  [0, [NPY_SIGNATURE], 'the data is a NumPy .npy file', 'npy'],
  [0, ['PK\x03\x04', 'PK\x05\x06'], 'the data is a zip archive; if it is .xlsx, save it as CSV', 'npz'],
  [257, ['ustar\0', 'ustar  \0'], 'the data is a tar archive; unpack it with "tar -xf", and read the matrix in it'],
  [124, ['\0\x01IM', '\x01\0MI'], 'the data is a MATLAB .mat file', 'mat'],
  [124, ['\0\x02IM', '\x02\0MI'], `the data is a MATLAB 7.3 file, which is HDF5; ${RESAVE}`],
  [0, ['\x89HDF\r\n'], 'the data is an HDF5 file; export the dataset as .npy or CSV, with h5py for example'],
  [0, ['Octave-1-'], `the data is in Octave's binary format; ${RESAVE}`],
  [4, ['1AY&SY', '\x17rE8P\x90'], 'the data is bzip2-compressed; decompress it with "bunzip2"'],
  [0, ['\xfd7zXZ\0'], 'the data is xz-compressed; decompress it with "unxz"'],
  [0, ['\x28\xb5\x2f\xfd'], 'the data is Zstandard-compressed; decompress it with "unzstd"'],
  [0, ['\x1f\x9d'], 'the data is a .Z file; decompress it with "gunzip"'],
  [0, ['7z\xbc\xaf', 'Rar!\x1a'], 'the data is a 7z or RAR archive; unpack it, and read the matrix in it'],
  [0, ['PAR1\x15', 'ARROW1\0'], 'the data is a Parquet or Arrow table; export it as CSV'],
  [0, ['RDX2\n', 'RDX3\n', 'X\n\0\0'], "the data is in R's binary format; export it with write.csv or writeMM"],
  [0, ['\xd0\xcf\x11\xe0'], 'the data is an Office document, such as .xls; save it as CSV'],
  [0, ['\xff\xfe\0\0', '\0\0\xfe\xff'], 'the text is in UTF-32; save it as UTF-8'],
];

function signatureOf(bytes: ByteStream): Signature | undefined {
  const start = charactersOf(bytes.peek(272));
  return SIGNATURES.find(([offset, choices]) => choices.some((choice) => start.startsWith(choice, offset)));
}

export const binaryKindOf = (bytes: ByteStream): BinaryKind | undefined => signatureOf(bytes)?.[3];

/** Refuses, by its name, data that is known to be of another kind than `expected`, which by default is text. */
export function refuseOtherKinds(bytes: ByteStream, expected?: BinaryKind): void {
  const signature = signatureOf(bytes);
  if (signature && (expected === undefined || signature[3] !== expected)) throw new ParseError(signature[2], 1, 1);
}
