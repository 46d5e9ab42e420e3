import { viewOf } from '../bytes/data-view.ts';

const [PRIME_1, PRIME_2, PRIME_3, PRIME_4, PRIME_5] = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f, 0x165667b1];
/** Four lanes of a word each. */
const STRIPE = 16;

function rotated(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** XXH32, as a signed word. */
export function xxhash32(bytes: Uint8Array, seed: number): number {
  const view = viewOf(bytes);
  const lanes = Int32Array.of(seed + PRIME_1 + PRIME_2, seed + PRIME_2, seed, seed - PRIME_1);
  let at = 0;
  for (const end = bytes.length - (bytes.length % STRIPE); at < end; at += 4) {
    const lane = (at >> 2) & 3;
    lanes[lane] = Math.imul(rotated(lanes[lane] + Math.imul(view.getInt32(at, true), PRIME_2), 13), PRIME_1);
  }
  const merged = rotated(lanes[0], 1) + rotated(lanes[1], 7) + rotated(lanes[2], 12) + rotated(lanes[3], 18);
  let hash = (at > 0 ? merged : seed + PRIME_5) + bytes.length;
  for (; at + 4 <= bytes.length; at += 4) {
    hash = Math.imul(rotated(hash + Math.imul(view.getInt32(at, true), PRIME_3), 17), PRIME_4);
  }
  for (; at < bytes.length; at++) hash = Math.imul(rotated(hash + Math.imul(bytes[at], PRIME_5), 11), PRIME_1);
  hash = Math.imul(hash ^ (hash >>> 15), PRIME_2);
  hash = Math.imul(hash ^ (hash >>> 13), PRIME_3);
  return hash ^ (hash >>> 16);
}
