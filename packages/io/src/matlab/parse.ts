import { ParseError } from '@colt-ts/kernels';
import type { AnyTypeOptions } from '../assembly/element-type.js';
import {
  checkVariableCount,
  readVariable,
  type Variable,
  type VariableOptions,
  wantedName,
} from '../assembly/variables.js';
import type { Matrix } from '../basics/any-matrix.js';
import { beyondLimit, cellCount, limitOf } from '../basics/limits.js';
import { unzlib } from '../compression/zlib.js';
import { ByteStream, dataOf, type Input } from '../input/bytes.js';
import { binaryKindOf, refuseOtherKinds } from '../input/signatures.js';
import { type ArrayHeader, foreignContents, nameIn, readArray, readArrayHeader } from './arrays.js';
import { ArrayClass, Element, ElementReader, HEADER_LENGTH } from './elements.js';

/** Starts to read one of the file's own variables. With a `spend`, it reports the bytes that it expands. */
type Opener = (spend?: (bytes: number) => void) => ElementReader;

/** Finds the file's own variables, and expands none. */
function* openersIn(file: Uint8Array, limit: number): Generator<Opener> {
  const [data, littleEndian] = [dataOf(file), file[HEADER_LENGTH - 1] === 'M'.charCodeAt(0)];
  for (let next = HEADER_LENGTH; next < file.length;) {
    const start = next;
    next = start + 8 > file.length ? Infinity : start + 8 + data.getUint32(start + 4, littleEndian);
    if (next > file.length) throw new ParseError('the variable that starts here is cut short', 1, start + 1);
    const stored = file.subarray(start, next);
    const isCompressed = data.getUint32(start, littleEndian) === Element.Compressed;
    yield (spend) => {
      function* expanded(): Generator<Uint8Array> {
        for (const piece of unzlib(stored.subarray(8), start)) {
          spend?.(piece.length);
          yield piece;
        }
      }
      return new ElementReader(new ByteStream(isCompressed ? expanded() : stored), littleEndian, start, limit);
    };
  }
}

/** Counts expanded bytes, and refuses more than `limit`. */
function budgetOf(limit: number): (bytes: number) => void {
  let spent = 0;
  return (bytes) => {
    if ((spent += bytes) > limit) throw new ParseError(`the file expands to ${beyondLimit(limit)}`, 1, 1);
  };
}

const isStruct = ({ arrayClass, shape }: ArrayHeader): boolean =>
  arrayClass === ArrayClass.Struct && cellCount(shape) === 1;

/** Lists the variables, with the fields of the structs that `enters` accepts. */
function listVariables(file: Uint8Array, options: AnyTypeOptions, enters: (name: string) => boolean): Variable[] {
  const [variables, limit] = [[] as Variable[], limitOf(options)];
  const spend = budgetOf(limit);
  for (const open of openersIn(file, limit)) {
    // Only a struct is expanded beyond its header.
    let isEntered = false;
    const elements = open((bytes) => isEntered && spend(bytes));
    const visit = (parent?: string, depth = 0): number => {
      const start = elements.position;
      const header = readArrayHeader(elements);
      const name = parent ?? header.name;
      checkVariableCount(variables.length, depth);
      const read = (): Matrix => {
        const again = open(budgetOf(limit));
        again.skipTo(start);
        const A = readArray(again, readArrayHeader(again), options);
        again.finish();
        return A;
      };
      // A variable with no name holds the data of MATLAB's own objects.
      if (name !== '')
        variables.push({ name, content: isStruct(header) ? 'a struct' : (foreignContents(header) ?? read) });
      if (!isStruct(header) || !enters(name)) return header.end;
      isEntered = true;
      const [[nameLength], names] = [elements.list(), elements.raw()];
      for (let at = 0; nameLength > 0 && at < names.length; at += nameLength) {
        elements.skipTo(visit(`${name}.${nameIn(names.subarray(at, at + nameLength))}`, depth + 1));
      }
      return header.end;
    };
    visit();
  }
  return variables;
}

/** Reads a MAT-file of MATLAB's versions 5 to 7. */
export function parseMat(input: Input, options: AnyTypeOptions & VariableOptions): Matrix {
  const bytes = new ByteStream(input);
  refuseOtherKinds(bytes, 'mat');
  if (binaryKindOf(bytes) !== 'mat') {
    throw new ParseError(
      'the data is no MAT-file of version 5 to 7; if it has version 4, save it again with "save -v7"',
      1,
      1,
    );
  }
  const [file, wanted] = [bytes.rest(), wantedName(options)];
  const near = wanted === undefined ? [] : listVariables(file, options, (name) => wanted.startsWith(`${name}.`));
  const isFound = near.some(({ name, content }) => name === wanted && typeof content !== 'string');
  return readVariable(isFound ? near : listVariables(file, options, () => true), options);
}
