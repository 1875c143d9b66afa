import { formatWithOptions } from 'node-inspect-extracted';
import type { Part } from '../protocol.js';
import { isMatrix } from './matrices.js';
import { snapshot } from './snapshot.js';

const MAX_TEXT = 20_000;
/** An array or object with more members than this is printed as text, whatever they are. */
const MAX_MEMBERS = 12;

function textPart(values: unknown[]): Part {
  const text = formatWithOptions({ breakLength: 100 }, ...values);
  return { kind: 'text', text: text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}…` : text };
}

/** The members of a small array or plain object that holds a matrix, such as `{ values, vectors }`. */
function membersBesideMatrix(value: unknown): [string, unknown][] | undefined {
  const isPlain = Array.isArray(value) ? value.length <= MAX_MEMBERS : value?.constructor === Object;
  const members = isPlain ? Object.entries(value as object) : [];
  return members.length <= MAX_MEMBERS && members.some(([, member]) => isMatrix(member)) ? members : undefined;
}

/** The arguments of `console.log` as Node prints them, except for the matrices. */
export function partsOf(values: unknown[]): Part[] {
  const parts: Part[] = [];
  const waiting: unknown[] = [];
  const add = (value: unknown): void => {
    if (!isMatrix(value)) waiting.push(value);
    else parts.push(...flush(), snapshot(value));
  };
  const flush = (): Part[] => (waiting.length > 0 ? [textPart(waiting.splice(0))] : []);
  for (const value of values) {
    const members = membersBesideMatrix(value);
    if (!members) add(value);
    for (const [name, member] of members ?? []) {
      parts.push(...flush());
      add(`${name}:`);
      add(member);
    }
  }
  return [...parts, ...flush()];
}
