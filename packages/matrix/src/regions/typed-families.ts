import type { ElementTypeName } from '../elements/element-type.js';
import type { StorageKind } from '../stores/store.js';
import type { Family } from './family.js';

/**
 * The families of every element type but doubles.
 * Each enters as it is made, so `fromMessage` finds those that a bundle has.
 */
export const typedFamilies: Partial<Record<`${ElementTypeName} ${StorageKind}`, Family>> = {};
