const LONGEST_EXCERPT = 40;

/** Text from the input, made safe and short for a one-line message. */
export function quote(text: string): string {
  const excerpt = text.length > LONGEST_EXCERPT ? `${text.slice(0, LONGEST_EXCERPT)}...` : text;
  const escape = (control: string): string => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(excerpt).replace(/[\p{Cc}\p{Cf}`]/gu, escape);
}

/** Any value, for a message. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return Array.isArray(value) ? 'an array' : value instanceof Date ? 'a date' : 'an object';
}

const MOST_NAMES_SHOWN = 20;

/** The first of some names, for a message. */
export function listNames(names: readonly string[]): string {
  return names.slice(0, MOST_NAMES_SHOWN).map(quote).join(', ') + (names.length > MOST_NAMES_SHOWN ? ', ...' : '');
}

/** A count with its noun: "1 row", "2 rows". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
