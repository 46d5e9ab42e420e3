import { SECTION_CELLS } from '../world/cells.ts';

/** A section's cells along a Morton curve. Quads that are added in this order fall into compact clusters. */
export const CELL_ORDER: Uint16Array = Uint16Array.from({ length: SECTION_CELLS }, (_, code) => {
  let cell = 0;
  for (let bit = 0; bit < 12; bit++) cell |= ((code >> bit) & 1) << (4 * (bit % 3) + Math.floor(bit / 3));
  return cell;
});
