import { partsOf } from './describe.js';
import { print } from './output.js';

const PRINTERS = ['log', 'info', 'debug', 'warn', 'error', 'dir', 'table', 'trace', 'group', 'groupCollapsed'] as const;

const log = (...values: unknown[]): void => print(undefined, () => partsOf(values));

function redirectClocks(): void {
  const starts = new Map<string, number>();
  console.time = (label = 'default') => void starts.set(label, performance.now());
  console.timeLog = (label = 'default', ...values) => {
    const start = starts.get(label);
    if (start === undefined) log("There is no timer '%s'.", label);
    else log('%s: %s ms', label, (performance.now() - start).toFixed(1), ...values);
  };
  console.timeEnd = (label = 'default') => {
    console.timeLog(label);
    starts.delete(label);
  };
}

function redirectCounters(): void {
  const counts = new Map<string, number>();
  console.count = (label = 'default') => {
    counts.set(label, (counts.get(label) ?? 0) + 1);
    log('%s: %d', label, counts.get(label));
  };
  console.countReset = (label = 'default') => void counts.delete(label);
}

/** Makes the console's printing methods write to the page. */
export function redirectConsole(): void {
  for (const method of PRINTERS) console[method] = log;
  console.assert = (holds?: unknown, ...values: unknown[]): void => {
    if (!holds) print('Assertion failed', () => partsOf(values));
  };
  redirectClocks();
  redirectCounters();
}
