import { inspect } from 'node-inspect-extracted';
import type { Failure } from '../protocol.js';

/** The name of the visitor's program in stack traces. */
export const PROGRAM_FILE = 'your-program';

const FRAME = new RegExp(`${PROGRAM_FILE}:(\\d+)`);
/** How both parsers end their messages: with the line and the column. */
const POSITION = / \((\d+):\d+\)$/;
const MAX_LENGTH = 2000;

/** Whatever was thrown, as a message and the line of the program that led to it. */
export function failureOf(thrown: unknown): Failure {
  if (!(thrown instanceof Error))
    return { kind: 'failure', message: `Thrown: ${inspect(thrown).slice(0, MAX_LENGTH)}` };
  const frame = FRAME.exec(thrown.stack ?? '');
  const position = !frame && thrown instanceof SyntaxError ? POSITION.exec(thrown.message) : null;
  const message = `${thrown.name}: ${thrown.message.slice(0, position?.index ?? MAX_LENGTH)}`;
  return { kind: 'failure', message, line: Number((frame ?? position)?.[1]) || undefined };
}
