import { ALL_AROUND, type Place, sectionsNear } from '../world/cells.ts';

/** A bit for each cell of a section: bit `x` of entry `z + 16 y`. */
export type Rows = Uint16Array;

export const ROWS = 256;
export const WHOLE_ROW = 0xffff;
/** Shared, and never written. */
export const ALL_CELLS: Rows = new Uint16Array(ROWS).fill(WHOLE_ROW);
export const NO_CELLS: Rows = new Uint16Array(ROWS);

/** Blocks from `min` to `max`, both included. */
export interface BlockBox {
  readonly min: readonly number[];
  readonly max: readonly number[];
}

/** The cells of a section that lie in any of the boxes. */
export function cellsIn(boxes: readonly BlockBox[], place: Place): Rows {
  let rows = NO_CELLS;
  for (const box of boxes) {
    if (!overlaps(box, place)) continue;
    const origin = [place.x * 16, place.y * 16, place.z * 16];
    const [x0, y0, z0] = origin.map((start, axis) => Math.max(0, box.min[axis] - start));
    const [x1, y1, z1] = origin.map((start, axis) => Math.min(15, box.max[axis] - start));
    rows = rows.slice();
    for (let y = y0; y <= y1; y++) for (let z = z0; z <= z1; z++) rows[z + 16 * y] |= (2 << x1) - (1 << x0);
  }
  return rows;
}

export function overlaps({ min, max }: BlockBox, { x, y, z }: Place): boolean {
  const along = (axis: number, at: number): boolean => min[axis] < 16 * at + 16 && max[axis] >= 16 * at;
  return along(0, x) && along(1, y) && along(2, z);
}

/** A bit for each section of `AROUND` that touches a cell in which the two differ. */
export function nearDifferences(a: Rows, b: Rows): number {
  let near = 0;
  for (let row = 0; row < ROWS && near !== ALL_AROUND; row++) {
    const differing = a[row] ^ b[row];
    if (differing === 0) continue;
    near |= sectionsNear(row * 16 + (differing & 1 ? 0 : 1), 1);
    if (differing >> 15) near |= sectionsNear(row * 16 + 15, 1);
  }
  return near;
}
