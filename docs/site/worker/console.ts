import { partsOf } from './describe.js';
import { print } from './output.js';

/** Makes the console's printing methods write to the page. */
export function redirectConsole(): void {
  const log = (...values: unknown[]): void => print(undefined, () => partsOf(values));
  for (const method of ['log', 'info', 'debug', 'warn', 'error', 'dir', 'table'] as const) console[method] = log;
}
