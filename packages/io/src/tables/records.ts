import { IllegalArgumentError } from '@colt-ts/kernels';
import type { DoubleMatrix2D } from '@colt-ts/matrix';
import { asRowsAndColumns, type Matrix, type MatrixOf } from '../basics/any-matrix.js';
import { describe, listNames } from '../basics/messages.js';
import { checkOptionNames } from '../basics/options.js';
import { parseNumber } from '../input/numbers.js';

/**
 * Picks the records of one group out of a table that holds several matrices.
 *
 * @category Tables
 */
export interface GroupOptions {
  /** The column that tells the groups apart: a name, or a position for records that are arrays. */
  groupColumn?: string | number;
  /** The group to take. A number matches the same value as a bigint, a string or a decimal, and a date its time. */
  groupValue?: unknown;
}

/** A record, with its position in the caller's table for messages. */
export interface TableRow {
  fields: Record<string, unknown>;
  index: number;
}

const isDecimal = (value: unknown): value is { toNumber(): unknown } =>
  typeof (value as { toNumber?: unknown } | null | undefined)?.toNumber === 'function';

/** Drivers give DECIMAL as a string or as an object, and BIGINT as a string or a bigint. */
function toNumber(value: unknown): number | undefined {
  if (typeof value === 'number') return value;
  if (typeof value !== 'string' && typeof value !== 'bigint' && !isDecimal(value)) return undefined;
  // The text comes first, as some classes' `toNumber` refuses to round.
  return parseNumber(String(value).trim()) ?? (isDecimal(value) ? parseNumber(String(value.toNumber())) : undefined);
}

function sameKey(a: unknown, b: unknown): boolean {
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  if (isDecimal(a) && isDecimal(b)) return toNumber(a) === toNumber(b) && String(a) === String(b);
  if (a === b || typeof a === typeof b) return a === b;
  const [x, y] = [toNumber(a), toNumber(b)];
  // Keys beyond 2^53 can differ yet round to the same double.
  return x !== undefined && x === y && (Math.abs(x) <= Number.MAX_SAFE_INTEGER || String(a) === String(b));
}

/** `matrix` with rows and columns. Refuses all but real cells, which read as doubles do whatever their type. */
export function asRealTable(operation: string, matrix: Matrix): MatrixOf<2, 'double' | 'float' | 'int'> {
  const A = asRowsAndColumns(operation, matrix);
  if (A.elementType() !== 'complex') return A as DoubleMatrix2D;
  throw new IllegalArgumentError(
    `${operation}: a record has no place for complex cells; pass viewReal() or viewImaginary()`,
  );
}

/** The records of one operation: a whole table, or one group of it. */
export class Table {
  readonly rows: TableRow[];
  /** The columns, the group's aside, in the order in which they first occur. */
  readonly columns: string[];

  constructor(
    private readonly operation: string,
    records: Iterable<object>,
    options: GroupOptions,
  ) {
    checkOptionNames(operation, options);
    const { groupColumn, groupValue } = options;
    if (typeof records !== 'object' || !(Symbol.iterator in Object(records))) {
      throw this.error(`expected an array of records, but got ${describe(records)}`);
    }
    if ((groupColumn === undefined) !== (groupValue === undefined)) {
      throw this.error('`groupColumn` and `groupValue` must be given together');
    }
    const all = Array.from(records, (fields, index): TableRow => {
      if (typeof fields === 'object' && fields !== null) return { fields: fields as TableRow['fields'], index };
      throw this.error(`row ${index} must be an object or an array, but is ${describe(fields)}`);
    });
    const names = new Set<string>();
    for (const { fields } of all) for (const name of Object.keys(fields)) names.add(name);
    this.columns = [...names];
    this.rows = all;
    if (groupColumn === undefined) return;

    const group = all.length === 0 ? String(groupColumn) : this.column(groupColumn);
    this.columns = this.columns.filter((name) => name !== group);
    this.rows = all.filter(({ fields }) => sameKey(fields[group], groupValue));
    if (this.rows.length === 0) throw this.error(`no row has ${describe(groupValue)} in column ${describe(group)}`);
  }

  error(reason: string): IllegalArgumentError {
    return new IllegalArgumentError(`${this.operation}: ${reason}`);
  }

  /** The column with this name; failing that, as in SQL, the only one that has it in another case. */
  find(name: string | number): string | undefined {
    if (this.columns.includes(String(name))) return String(name);
    const alike = this.columns.filter((column) => column.toLowerCase() === String(name).toLowerCase());
    return alike.length === 1 ? alike[0] : undefined;
  }

  /** Like {@link find}, but refuses an unknown name. */
  column(name: string | number): string {
    const found = this.find(name);
    // The getters of an ORM's models are not listed as keys.
    if (found !== undefined || this.rows.every(({ fields }) => name in fields)) return found ?? String(name);
    throw this.error(`there is no column ${describe(name)}; the columns are ${listNames(this.columns)}`);
  }

  /** The error for a field, which is or holds `what`. */
  fieldError({ index }: TableRow, column: string, what: string): IllegalArgumentError {
    return this.error(`row ${index}, column ${describe(column)} is ${what}`);
  }

  number(row: TableRow, column: string): number {
    const field = row.fields[column];
    const value = toNumber(field);
    if (value !== undefined) return value;
    const what = field === null ? 'NULL' : field === undefined ? 'missing' : `${describe(field)}, not a number`;
    throw this.fieldError(row, column, what);
  }
}
