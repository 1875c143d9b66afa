import * as core from 'colt-ts';
import { inspect } from 'node-inspect-extracted';
import type { Failure } from '../protocol.js';
import { importAdvice } from './modules.js';

/** The name of the visitor's program in stack traces. */
export const PROGRAM_FILE = 'your-program';

const FRAME = new RegExp(`${PROGRAM_FILE}:(\\d+)`);
/** How both parsers end their messages: with the line and the column. */
const POSITION = / \((\d+):\d+\)$/;
const MAX_LENGTH = 2000;

/** The library's subclasses keep the `name` of their parent, and their own is the one to catch. */
const classOf = (error: Error): string =>
  Object.entries(core).find(([, value]) => value === error.constructor)?.[0] ?? error.name;

/** For a name that the program forgot to import. */
function adviceOn(error: Error): string {
  const name = error instanceof ReferenceError && /^(\w+) is not defined$/.exec(error.message)?.[1];
  const advice = name && importAdvice(name);
  return advice ? `.${advice}` : '';
}

/** Whatever was thrown, as a message and the line of the program that led to it. */
export function failureOf(thrown: unknown): Failure {
  if (!(thrown instanceof Error))
    return { kind: 'failure', message: `Thrown: ${inspect(thrown).slice(0, MAX_LENGTH)}` };
  const frame = FRAME.exec(thrown.stack ?? '');
  const position = !frame && thrown instanceof SyntaxError ? POSITION.exec(thrown.message) : null;
  const message = `${classOf(thrown)}: ${String(thrown.message).slice(0, position?.index ?? MAX_LENGTH)}${adviceOn(thrown)}`;
  return { kind: 'failure', message, line: Number((frame ?? position)?.[1]) || undefined };
}
