const CRC_POLYNOMIAL = 0xedb88320;
const ADLER_MODULUS = 65521;
/** Adler's sums stay below 2^31 for this many bytes. */
const ADLER_RUN = 3800;

let crcTable: Int32Array | undefined;

/** Row k holds the remainder of each byte that k zero bytes follow. */
function tabulateCrc(): Int32Array {
  const table = new Int32Array(4 * 256);
  for (let k = 0; k < table.length; k++) {
    let remainder = k < 256 ? k : table[k - 256];
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? CRC_POLYNOMIAL : 0);
    table[k] = remainder;
  }
  return table;
}

/** The CRC-32 of gzip and zip, continued from that of the bytes before, which starts at 0. Four bytes at a time. */
export function crc32(bytes: Uint8Array, before: number): number {
  const table = (crcTable ??= tabulateCrc());
  let crc = ~before;
  let i = 0;
  for (; i + 4 <= bytes.length; i += 4) {
    crc =
      table[768 + ((crc ^ bytes[i]) & 255)] ^
      table[512 + (((crc >> 8) ^ bytes[i + 1]) & 255)] ^
      table[256 + (((crc >> 16) ^ bytes[i + 2]) & 255)] ^
      table[(crc >>> 24) ^ bytes[i + 3]];
  }
  for (; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** The Adler-32 of zlib, continued from that of the bytes before, which starts at 1. */
export function adler32(bytes: Uint8Array, before: number): number {
  let [a, b] = [before & 0xffff, before >>> 16];
  for (let i = 0; i < bytes.length; a %= ADLER_MODULUS, b %= ADLER_MODULUS) {
    for (const end = Math.min(i + ADLER_RUN, bytes.length); i < end; i++) b += a += bytes[i];
  }
  return b * 2 ** 16 + a;
}
