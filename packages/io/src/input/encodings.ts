// TextEncoder and TextDecoder, for hosts that lack them too, such as jsdom.

const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/** A call takes this many arguments in any engine. */
const MOST_ARGUMENTS = 8192;

/** One character for each code. */
export function charactersOf(codes: Uint8Array | Uint16Array): string {
  let text = '';
  for (let start = 0; start < codes.length; start += MOST_ARGUMENTS) {
    text += String.fromCharCode(...codes.subarray(start, start + MOST_ARGUMENTS));
  }
  return text;
}

export function toUtf8(text: string): Uint8Array {
  if (typeof TextEncoder !== 'undefined') return new TextEncoder().encode(text);
  const bytes = encodeURIComponent(text.replace(/\p{Cs}/gu, '\ufffd')).replace(/%(..)/g, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return Uint8Array.from(bytes, (byte) => byte.charCodeAt(0));
}

/** Undefined unless the bytes are UTF-8. */
export function fromUtf8(bytes: Uint8Array): string | undefined {
  try {
    if (typeof TextDecoder !== 'undefined')
      return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
    return decodeURIComponent(
      charactersOf(bytes).replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`),
    );
  } catch {
    return undefined;
  }
}

/** Decodes the next chunk of a stream; without one, what is left at its end. */
export type Decoder = (chunk?: Uint8Array) => string;

function plainUtf16(littleEndian: boolean): Decoder {
  let held: number[] = [];
  return (chunk) => {
    if (chunk === undefined) return '\ufffd'.repeat(held.length);
    const bytes = Uint8Array.from([...held, ...chunk]);
    const data = new DataView(bytes.buffer);
    held = [...bytes.subarray(bytes.length & ~1)];
    return charactersOf(new Uint16Array(bytes.length >> 1).map((_, i) => data.getUint16(2 * i, littleEndian)));
  };
}

export const fromWindows1252 = (bytes: Uint8Array): string =>
  charactersOf(bytes).replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);

/** A name in a binary file, which does not tell its encoding. */
export const decodeName = (bytes: Uint8Array): string => fromUtf8(bytes) ?? fromWindows1252(bytes);

/** The decoder for an encoding, if the host knows it. */
export function decoderFor(encoding: string): Decoder | undefined {
  try {
    const decoder = new TextDecoder(encoding);
    return (chunk) => decoder.decode(chunk, { stream: chunk !== undefined });
  } catch {
    if (/^utf-16[lb]e$/i.test(encoding)) return plainUtf16(/le$/i.test(encoding));
    return /^(?:windows-1252|latin1)$/i.test(encoding) ? (chunk) => (chunk ? fromWindows1252(chunk) : '') : undefined;
  }
}
