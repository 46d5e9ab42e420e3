import { notInPalette } from '../builds/build.ts';
import { bitsFor, longsFor, unpackLongs } from '../builds/packed-longs.ts';
import { damaged } from '../errors.ts';
import { arrayAt, type Compound } from '../nbt/tags.ts';

/**
 * Unpacks a section's indices into a palette. Before 1.16 they straddled longs. The array's length tells which packing
 * it has, or else the two are the same.
 */
export function unpackIndices(
  holder: Compound,
  name: string,
  paletteLength: number,
  leastBits: number,
  indices: Uint8Array | Uint16Array,
): void {
  const data = arrayAt(holder, name, 8);
  // Some tools write wider indices than the palette needs.
  for (let bits = Math.max(leastBits, bitsFor(paletteLength)); bits <= 8 * indices.BYTES_PER_ELEMENT; bits++) {
    for (const straddles of [false, true]) {
      if (data.length !== longsFor(indices.length, bits, straddles)) continue;
      const greatest = unpackLongs(data.bytes(), bits, straddles, indices);
      if (greatest >= paletteLength) throw notInPalette(greatest);
      return;
    }
  }
  throw damaged(`A section has ${data.length} longs, which do not fit its palette of ${paletteLength}`);
}
