const CELL_BITS = 10;

/**
 * Sorts quads along a Morton curve through their centres, so that any run of them is compact. Quads with one centre
 * keep their order.
 */
export function sortSpatially(members: readonly number[], centers: Float64Array): number[] {
  const min = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  let extent = 0;
  for (let axis = 0; axis < 3; axis++) {
    for (const index of members) min[axis] = Math.min(min[axis], centers[index * 3 + axis]);
    for (const index of members) extent = Math.max(extent, centers[index * 3 + axis] - min[axis]);
  }
  if (extent === 0) return [...members];
  // A power of two, so that the curve's cells line up with blocks.
  const scale = 2 ** (CELL_BITS - Math.floor(Math.log2(extent)) - 1);
  // The place on the curve above the place in the list, in a double's 53 bits: a plain numeric sort is the fastest.
  const keys = new Float64Array(members.length);
  for (let place = 0; place < keys.length; place++) {
    let code = 0;
    for (let axis = 0; axis < 3; axis++) {
      code |= spreadBits((centers[members[place] * 3 + axis] - min[axis]) * scale) << axis;
    }
    keys[place] = code * keys.length + place;
  }
  return Array.from(keys.sort(), (key) => members[key % keys.length]);
}

/** Puts two zeros after each of ten bits. */
function spreadBits(value: number): number {
  let bits = value & 0x3ff;
  bits = (bits | (bits << 16)) & 0x030000ff;
  bits = (bits | (bits << 8)) & 0x0300f00f;
  bits = (bits | (bits << 4)) & 0x030c30c3;
  return (bits | (bits << 2)) & 0x09249249;
}
