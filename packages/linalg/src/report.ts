import { IllegalArgumentError, NotConvergedError } from '@colt-ts/kernels';

/** The value as text, or why it has none: a report describes any matrix rather than throwing. */
export function valueOrReason(value: () => unknown): string {
  try {
    const result = value();
    return Array.isArray(result) ? `[${result.join(', ')}]` : String(result);
  } catch (error) {
    if (error instanceof IllegalArgumentError || error instanceof NotConvergedError) return `(${error.message})`;
    throw error;
  }
}

/** The text of a decomposition: a ruled title, then each named result. */
export function report(title: string, results: Record<string, () => unknown>): string {
  const heading = `${title}(A) --> ${Object.keys(results).join(', ')}`;
  const rule = '-'.repeat(heading.length);
  const parts = Object.entries(results).map(([name, value]) => `${name} = ${valueOrReason(value)}`);
  return [rule, heading, rule, ...parts.map((part) => (part.includes('\n') ? `\n${part}` : part))].join('\n');
}
