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
}

export function print(outlet: Outlet, text: string): void {
  outlet.write(encodeChunks([text]));
}
