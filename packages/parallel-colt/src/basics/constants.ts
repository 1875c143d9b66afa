// The shared instances, such as `DEFAULT`, which refuse every change.
import { UnsupportedOperationError } from '@colt-ts/kernels';
import { refuse } from '@colt-ts/matrix';

/** Marks a shared instance, which {@link checkChangeable} then guards. */
export function constant<Instance extends object>(instance: Instance): Instance {
  Object.freeze(instance);
  return instance;
}

export function checkChangeable(operation: string, instance: object): void {
  if (Object.isFrozen(instance)) {
    throw new UnsupportedOperationError(`${operation}: this instance is a shared constant; make one of your own`);
  }
}

/** Checks the argument of an algebra's `setProperty`, and says whether it is a new one. */
export function isReplacement<Kind>(algebra: object, held: Kind, given: Kind, kind: new () => Kind): boolean {
  if (!(given instanceof kind)) refuse('setProperty', 'a property of the same element type', given);
  if (given !== held) checkChangeable('setProperty', algebra);
  return given !== held;
}

/** An algebra that holds one of the shared properties, and cannot be changed. */
export function constantWith<Kind, Holder extends { setProperty(property: Kind): void }>(
  algebra: Holder,
  property: () => Kind,
): Holder {
  algebra.setProperty(property());
  return constant(algebra);
}
