import { FACE_AXES } from '../models/rects.ts';
import { AXIS_STEPS, FACE_OFFSETS, paddedCell } from '../snapshot/padded.ts';
import { IS_SEEN } from './coarse-cells.ts';

/** A face on a node's side. It belongs to `cell`, moved by `shifts` along the face's two axes. */
export interface Skirt {
  readonly face: number;
  readonly cell: readonly number[];
  readonly shifts: readonly number[];
}

/**
 * The buried faces on a node's sides that border on bare ones. Where a finer neighbour's corner lies on a coarse edge,
 * rounding can leave a crack of one pixel, and these are what shows through it.
 */
export function skirtsOf(cells: Uint8Array): Skirt[] {
  const skirts: Skirt[] = [];
  FACE_AXES.forEach(([normal, axisA, axisB], face) => {
    const corner = paddedCell(0, 0, 0) + 15 * (face & 1) * AXIS_STEPS[normal];
    const cellAt = (a: number, b: number): number => corner + a * AXIS_STEPS[axisA] + b * AXIS_STEPS[axisB];
    // By b + 2, with a row to spare at each end: bit a + 1 is set if the cell beyond is seen.
    const bare = new Int32Array(20);
    for (let b = -1; b <= 16; b++) {
      for (let a = -1; a <= 16; a++)
        if (cells[cellAt(a, b) + FACE_OFFSETS[face]] & IS_SEEN) bare[b + 2] |= 1 << (a + 1);
    }
    for (let b = -1; b <= 16; b++) {
      const beside = bare[b + 1] | bare[b + 2] | bare[b + 3];
      const bordering = (beside | (beside << 1) | (beside >> 1)) & ~bare[b + 2];
      for (let a = -1; a <= 16; a++) {
        if (!(bordering & (1 << (a + 1)))) continue;
        const cell = [0, 0, 0].with(normal, 15 * (face & 1));
        [cell[axisA], cell[axisB]] = [a, b].map((at) => Math.min(Math.max(at, 0), 15));
        const shifts = [a - cell[axisA], b - cell[axisB]];
        // Past the node's edge, only a cell with nothing seen in it is filled at every level.
        const kind = cells[cellAt(a, b)];
        if (shifts.some(Boolean) ? !(kind & IS_SEEN) : kind !== IS_SEEN) skirts.push({ face, cell, shifts });
      }
    }
  });
  return skirts;
}
