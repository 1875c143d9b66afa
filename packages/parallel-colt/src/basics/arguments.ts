import { IllegalArgumentError, SingularMatrixError } from '@colt-ts/kernels';
import { refuse } from '@colt-ts/matrix';

export function checkFlag(operation: string, flag: unknown): boolean {
  return typeof flag === 'boolean' ? flag : refuse(operation, 'true or false', flag);
}

export function checkMember<Member extends string>(operation: string, members: Member[], name: string): Member {
  return members.find((member) => member === name) ?? refuse(operation, `one of ${members.join(', ')}`, name);
}

/** The ordering that Parallel Colt's `order` stands for. Its other numbers name kinds of minimum degree. */
export function orderingOf(operation: string, order: number, highest: number): 'natural' | 'fill-reducing' {
  if (!Number.isInteger(order) || order < 0 || order > highest) {
    refuse(operation, `an order from 0 to ${highest}`, order);
  }
  return order === 0 ? 'natural' : 'fill-reducing';
}

export function notDefinite(operation: string, A: { toStringShort(): string }, kind = 'symmetric'): Error {
  return new IllegalArgumentError(`${operation}: the ${A.toStringShort()} is not ${kind} positive definite`);
}

export function rankDeficient(rows: number, columns: number): Error {
  return new SingularMatrixError(`solve: the ${rows} x ${columns} matrix is rank deficient`, NaN);
}
