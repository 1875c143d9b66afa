import { ParseError } from '@colt-ts/kernels';
import type { Matrix } from '../basics/any-matrix.js';
import { listNames, quote } from '../basics/messages.js';
import { checkOption } from '../basics/options.js';

/**
 * Picks one matrix out of a file that names its contents. Files without names ignore it.
 *
 * @category Files
 */
export interface VariableOptions {
  /**
   * The matrix's name in a .mat, .npz, Octave or JSON file. `'Problem.A'` is the field `A` of the struct `Problem`.
   * Without it the file must hold just one matrix.
   */
  variable?: string;
}

/** Something that a file has under a name: a matrix to read, or else words for what it holds. */
export interface Variable {
  name: string;
  content: (() => Matrix) | string;
}

export function wantedName({ variable }: VariableOptions): string | undefined {
  checkOption('variable', variable, typeof variable === 'string', 'a name');
  return variable;
}

/** Reads the variable that the options name, or the only matrix. */
export function readVariable(variables: readonly Variable[], options: VariableOptions): Matrix {
  const wanted = wantedName(options);
  const matrices = variables.filter(({ content }) => typeof content !== 'string');
  // Saving again under a name appends to the file, and the later one counts.
  const chosen =
    wanted === undefined
      ? [matrices, variables].find(({ length }) => length === 1)?.[0]
      : variables.findLast(({ name }) => name === wanted);
  if (chosen !== undefined && typeof chosen.content !== 'string') return chosen.content();

  const names = listNames([...new Set(matrices.map(({ name }) => name))]);
  const choice = matrices.length === 0 ? 'the file holds no matrix' : `set \`variable\` to one of ${names}`;
  if (chosen !== undefined) throw new ParseError(`${quote(chosen.name)} holds ${chosen.content}; ${choice}`, 1, 1);
  if (wanted !== undefined) throw new ParseError(`there is no variable ${quote(wanted)}; ${choice}`, 1, 1);
  throw new ParseError(matrices.length === 0 ? choice : `the file holds ${matrices.length} matrices; ${choice}`, 1, 1);
}

const [MOST_VARIABLES, DEEPEST_NESTING] = [2 ** 17, 64];

/** Refuses a file whose mere list of names would exhaust the heap or the stack. */
export function checkVariableCount(count: number, depth: number): void {
  if (count > MOST_VARIABLES) throw new ParseError(`the file has over ${MOST_VARIABLES} variables and fields`, 1, 1);
  if (depth > DEEPEST_NESTING) throw new ParseError(`structs are nested more than ${DEEPEST_NESTING} deep`, 1, 1);
}
