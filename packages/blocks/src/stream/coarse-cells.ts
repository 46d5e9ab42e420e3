import { ALL_CELLS, type Rows, WHOLE_ROW } from '../sight/rows.ts';
import type { Sight } from '../sight/sight.ts';
import { PADDED_CELLS, paddedCell } from '../snapshot/padded.ts';
import type { TreeNode } from './node-tree.ts';

/** Some block in the cell cannot be seen through. */
export const HAS_ROCK = 1;
/** Some block in the cell is seen. A cell with none is hidden at every level. */
export const IS_SEEN = 2;

/** `HAS_ROCK` and `IS_SEEN` for a node's cells and one more on every side, laid out as a snapshot's are. */
export function coarseCells(sight: Sight, node: TreeNode): Uint8Array {
  const cells = new Uint8Array(PADDED_CELLS);
  const sections = 2 ** node.level;
  const across = 16 / sections;
  for (let y = -1; y <= sections; y++) {
    for (let z = -1; z <= sections; z++) {
      for (let x = -1; x <= sections; x++) {
        const place = [node.x * sections + x, node.y * sections + y, node.z * sections + z] as const;
        mark(cells, [x * across, y * across, z * across], node.level, sight.open(...place), sight.seen(...place));
      }
    }
  }
  return cells;
}

/** Marks the cells of one section, the first of which is at `first`. */
function mark(cells: Uint8Array, first: readonly number[], level: number, open: Rows, seen: Rows): void {
  const size = 2 ** level;
  const [x0, y0, z0] = first.map((start) => Math.max(-1 - start, 0));
  const [x1, y1, z1] = first.map((start) => Math.min(17 - start, 16 / size));
  const stride = seen === ALL_CELLS ? size : 1;
  for (let y = y0; y < y1; y++) {
    for (let z = z0; z < z1; z++) {
      let rock = 0;
      let visible = 0;
      for (let layer = y * size; layer < (y + 1) * size; layer += stride) {
        for (let row = 16 * layer + z * size, end = row + size; row < end; row += stride) {
          rock |= open[row] ^ WHOLE_ROW;
          visible |= seen[row];
        }
      }
      for (let x = x0; x < x1; x++) {
        const blocks = (2 ** size - 1) << (x * size);
        cells[paddedCell(first[0] + x, first[1] + y, first[2] + z)] =
          (rock & blocks ? HAS_ROCK : 0) | (visible & blocks ? IS_SEEN : 0);
      }
    }
  }
}
