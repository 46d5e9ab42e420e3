/** The bits that tell `count` values apart. */
export function bitsFor(count: number): number {
  return 32 - Math.clz32(Math.max(count, 1) - 1);
}

/** The longs that hold `count` values. Values either straddle two longs, or leave the rest of a long unused. */
export function longsFor(count: number, bits: number, straddles: boolean): number {
  return Math.ceil(straddles ? (count * bits) / 64 : count / Math.floor(64 / bits));
}

/**
 * Fills `values` from big-endian longs, each of which holds values of up to 16 bits from its lowest bit upward.
 * Returns the greatest.
 */
export function unpackLongs(
  bytes: Uint8Array,
  bits: number,
  straddles: boolean,
  values: Uint8Array | Uint16Array,
): number {
  const mask = (1 << bits) - 1;
  let greatest = 0;
  for (let index = 0, bit = 0; index < values.length; index++, bit += bits) {
    if (!straddles && (bit & 63) + bits > 64) bit = (bit | 63) + 1;
    // Flipping the three low bits of a byte's place reads each long from its least significant byte.
    const byte = bit >> 3;
    let window = bytes[byte ^ 7];
    if ((bit & 7) + bits > 8) window |= bytes[(byte + 1) ^ 7] << 8;
    if ((bit & 7) + bits > 16) window |= bytes[(byte + 2) ^ 7] << 16;
    const value = (window >> (bit & 7)) & mask;
    values[index] = value;
    if (value > greatest) greatest = value;
  }
  return greatest;
}
