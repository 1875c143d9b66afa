import type { AnyTypeOptions } from '../assembly/element-type.js';
import { denseOf } from '../assembly/storages.js';
import { checkVariableCount } from '../assembly/variables.js';
import type { Matrix } from '../basics/any-matrix.js';
import { listNames, quote } from '../basics/messages.js';
import { JsonReader } from './reader.js';
import { buildSaved, errorAt, readMember, type Saved } from './saved.js';

/** Finds the one matrix to read: the whole text, or the member of an object that `variable` names. */
export class MatrixFinder {
  /** The arrays and objects that have been passed, as `variable` would name them. */
  private readonly names: string[] = [];

  constructor(
    private readonly json: JsonReader,
    private readonly options: AnyTypeOptions & { missing?: number },
  ) {}

  /** Reads an array or a saved matrix; or in another object, the member that is `wanted`. */
  read(wanted: string | undefined, prefix = ''): Matrix {
    const { json, options } = this;
    if (json.peekPastLines() === '[') {
      const { shape, cells } = json.numberArray(options.missing);
      return denseOf(shape, cells);
    }
    const [start, saved, before] = [json.place(), {} as Saved, this.names.length];
    let found: Matrix | undefined;
    json.members((key) => {
      this.note(prefix + key, 0);
      if (saved.format === 'colt-ts' || wanted === undefined) readMember(json, key, saved, options);
      else if (key === 'format' && json.peek() === '"') saved.format = json.string();
      else found = this.search(key, wanted, 1) ?? found;
    });
    if (found !== undefined) return found;
    if (saved.format === 'colt-ts') return buildSaved(saved, start, options);
    const fault =
      wanted === undefined
        ? 'this object is not a matrix: it lacks "format": "colt-ts"'
        : `no matrix is named ${quote(wanted)}`;
    const names = this.names.slice(before);
    const choice = `; set \`variable\` to one of ${listNames(names)}, or if it is a report of colt, write it with --to json`;
    throw errorAt(start, fault + (names.length > 0 ? choice : ''));
  }

  /** Consumes the value of the member `name`, and returns the matrix that is `wanted` if it is there. */
  private search(name: string, wanted: string, depth: number): Matrix | undefined {
    const { json } = this;
    if (name === wanted && /[[{]/.test(json.peek())) return this.read(undefined, `${name}.`);
    let found: Matrix | undefined;
    if (json.peek() !== '{' || !wanted.startsWith(`${name}.`)) json.skipValue();
    else {
      json.members((key) => {
        this.note(`${name}.${key}`, depth);
        found = this.search(`${name}.${key}`, wanted, depth + 1) ?? found;
      });
    }
    return found;
  }

  private note(name: string, depth: number): void {
    checkVariableCount(this.names.length, depth);
    if (/[[{]/.test(this.json.peek())) this.names.push(name);
  }
}
