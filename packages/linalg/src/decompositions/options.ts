import { refuse } from '@colt-ts/matrix';

/** The option's value, which must be one of `choices`. The first is the default. */
export function choiceOf<T extends string | boolean>(
  operation: string,
  name: string,
  value: T | undefined,
  ...choices: T[]
): T {
  if (value === undefined) return choices[0];
  if (choices.includes(value)) return value;
  return refuse(operation, `${name} to be ${choices.map((choice) => JSON.stringify(choice)).join(' or ')}`, value);
}

/** Refuses a tolerance that is given, but is not a number of at least 0. */
export function checkTolerance(operation: string, tolerance: unknown = 0): void {
  if (typeof tolerance !== 'number' || !(tolerance >= 0)) refuse(operation, 'a tolerance of at least 0', tolerance);
}
