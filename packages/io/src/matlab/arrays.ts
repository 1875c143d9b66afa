import { rankProblem } from '../assembly/dimensions.js';
import { type AnyTypeOptions, complexProblem } from '../assembly/element-type.js';
import { interleave, linesOf, toRowMajor } from '../assembly/order.js';
import { compressedOf, denseOf, isWithinShape, type Parsed } from '../assembly/storages.js';
import { cellCount, denseBytes, limitOf, sizeProblem, sparseBytes } from '../basics/limits.js';
import { decodeName } from '../input/encodings.js';
import { ArrayClass, ArrayFlag, Element, type ElementReader } from './elements.js';

/** What comes before an array's contents. */
export interface ArrayHeader {
  /** Undefined for an array with no contents at all, as an unset field has. */
  arrayClass?: ArrayClass;
  flags: number;
  shape: number[];
  name: string;
  end: number;
}

export function nameIn(bytes: Uint8Array): string {
  return decodeName(bytes).split('\0', 1)[0];
}

export function readArrayHeader(elements: ElementReader): ArrayHeader {
  const { type, length, end } = elements.tag();
  if (type !== Element.Matrix) throw elements.damaged();
  if (length === 0) return { flags: 0, shape: [], name: '', end };
  const [flags = 0] = elements.list();
  const arrayClass: ArrayClass = flags & 0xff;
  const shape = arrayClass === ArrayClass.Opaque ? [] : elements.list();
  if (!shape.every((size) => Number.isInteger(size) && size >= 0)) throw elements.damaged();
  return { arrayClass, flags, shape, name: nameIn(elements.raw()), end };
}

/** What the array holds, unless it is numbers. */
export function foreignContents({ arrayClass }: ArrayHeader): string | undefined {
  if (arrayClass === undefined) return 'nothing';
  if (arrayClass >= ArrayClass.Sparse && arrayClass <= ArrayClass.UInt64) return undefined;
  if (arrayClass === ArrayClass.Struct) return 'an array of structs';
  return arrayClass === ArrayClass.Cell ? 'a cell array' : arrayClass === ArrayClass.Char ? 'text' : 'an object';
}

/** The first `count` values, with complex ones interleaved. Sparse arrays may have room for more. */
function readValues(elements: ElementReader, { flags, arrayClass }: ArrayHeader, count: number): Float64Array {
  const readPart = (): Float64Array => {
    const tag = elements.tag();
    // MATLAB tags the bytes of a sparse logical array as doubles.
    const isBytes = flags & ArrayFlag.Logical && tag.type === Element.Double && tag.length < 8 * count;
    const part = elements.numbers(tag, isBytes ? 'u1' : undefined);
    if (arrayClass === ArrayClass.Sparse ? part.length < count : part.length !== count) throw elements.damaged();
    return part.subarray(0, count);
  };
  return flags & ArrayFlag.Complex ? interleave(readPart(), readPart()) : readPart();
}

/** Reads the contents of an array of numbers. */
export function readArray(elements: ElementReader, header: ArrayHeader, options: AnyTypeOptions): Parsed {
  const { shape } = header;
  const isComplex = (header.flags & ArrayFlag.Complex) !== 0;
  const check = (bytes: number): void => {
    const problem =
      rankProblem(shape) ?? complexProblem(isComplex, options) ?? sizeProblem(shape, bytes, limitOf(options));
    if (problem !== undefined) throw elements.error(problem);
  };
  if (header.arrayClass !== ArrayClass.Sparse) {
    check(denseBytes(cellCount(shape), isComplex));
    return denseOf(shape, toRowMajor(readValues(elements, header, cellCount(shape)), shape, isComplex), isComplex);
  }
  const [rows, pointers] = [elements.numbers(), elements.numbers()];
  const columns = pointers.length === shape[1] + 1 ? linesOf(pointers, rows.length) : undefined;
  if (columns === undefined) throw elements.damaged();
  check(sparseBytes(columns.length, isComplex));
  const indexes = [rows.subarray(0, columns.length), columns];
  const entries = { shape, indexes, values: readValues(elements, header, columns.length), isComplex };
  if (!isWithinShape(entries)) throw elements.damaged();
  return compressedOf(entries, 'column-compressed');
}
