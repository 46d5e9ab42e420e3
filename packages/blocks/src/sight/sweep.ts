import { ROWS, type Rows, WHOLE_ROW } from './rows.ts';

/** An octant has a bit for each axis along which its rays run toward higher coordinates: 1 for x, 2 for y, 4 for z. */
export const OCTANTS = 8;
const GREW = 8;

/**
 * Adds to `reached` the open cells that a path can come to from `seeds`, or from the reached cells of the three sections
 * upstream (by axis), with every step in one of the octant's three directions. A straight ray takes such a path.
 * Returns 0 if no more was reached, and else `GREW`, with a bit for each axis at whose downstream side that was so.
 */
export function sweep(octant: number, open: Rows, seeds: Rows, upstream: readonly Rows[], reached: Rows): number {
  const [fromX, fromY, fromZ] = upstream;
  const eastward = (octant & 1) !== 0;
  // Counting rows through this mask visits them downstream.
  const mirror = (octant & 2 ? 0 : 0xf0) | (octant & 4 ? 0 : 0x0f);
  let grownSides = 0;
  for (let count = 0; count < ROWS; count++) {
    const row = count ^ mirror;
    if (open[row] === reached[row]) continue;
    const [y, z] = [count >> 4, count & 15];
    const alongX = eastward ? fromX[row] >> 15 : (fromX[row] & 1) << 15;
    const alongY = y === 0 ? fromY[row ^ 0xf0] : reached[(count - 16) ^ mirror];
    const alongZ = z === 0 ? fromZ[row ^ 0x0f] : reached[(count - 1) ^ mirror];
    const entered = (seeds[row] | alongX | alongY | alongZ) & open[row];
    const grown = (eastward ? runEast(entered, open[row]) : runWest(entered, open[row])) & ~reached[row];
    if (grown === 0) continue;
    reached[row] |= grown;
    grownSides |= GREW | (eastward ? grown >> 15 : grown & 1) | (y === 15 ? 2 : 0) | (z === 15 ? 4 : 0);
  }
  return grownSides;
}

/** The carry of an addition runs from each entered cell to the end of its open stretch. */
function runEast(entered: number, open: number): number {
  return (((open + entered) ^ open) | entered) & open & WHOLE_ROW;
}

/** Steps of 1, 2, 4 and 8 cells, each only where the whole step is open. */
function runWest(entered: number, open: number): number {
  let [run, clear] = [entered, open];
  for (let step = 1; step < 16; step *= 2) {
    run |= (run >> step) & clear;
    clear &= clear >> step;
  }
  return run;
}
