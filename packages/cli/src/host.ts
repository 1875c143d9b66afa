import { encodeChunks } from '@colt-ts/io';

/** Standard output or standard error. */
export interface Outlet {
  write(chunks: Iterable<Uint8Array>): void;
  /** The width, if this is a terminal. */
  columns?: number;
}

/** The command's surroundings, which tests replace. */
export interface Host {
  stdin: { chunks: Iterable<Uint8Array>; isTerminal: boolean };
  stdout: Outlet;
  stderr: Outlet;
  /** Puts off interrupts until the command ends, as it is about to replace files. */
  holdInterrupts?(): void;
}

/** Shows control characters as escapes, so that a name from a file cannot drive a terminal. */
export function harmless(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Writes text or bytes. A terminal gets only text, in chunks of whole characters, which is made harmless. */
export function send(outlet: Outlet, chunks: Iterable<Uint8Array>): void {
  if (outlet.columns === undefined) return outlet.write(chunks);
  for (const chunk of chunks) print(outlet, harmless(Buffer.from(chunk).toString()));
}

export function print(outlet: Outlet, text: string): void {
  outlet.write(encodeChunks([text]));
}
