import { noise2 } from '../chance.ts';
import { distanceToPath, LAKE, reach } from './plan.ts';
import { type Column, columnAt } from './relief.ts';

export type Cover = 'turf' | 'rock' | 'snow' | 'sand' | 'path';

const [HALF_WIDTH, HALF_DEPTH] = [72, 56];

export const SIDES = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
] as const;

/** The land's columns, and what can be told from their neighbours. */
export class Terrain {
  readonly columns: readonly Column[];
  readonly #grid: (Column | undefined)[][] = [];

  constructor() {
    for (let z = -HALF_DEPTH; z <= HALF_DEPTH; z++) {
      this.#grid.push(Array.from({ length: 2 * HALF_WIDTH + 1 }, (_, index) => columnAt(index - HALF_WIDTH, z)));
    }
    this.columns = this.#grid.flat().filter((column) => column !== undefined);
  }

  at(x: number, z: number): Column | undefined {
    return this.#grid[z + HALF_DEPTH]?.[x + HALF_WIDTH];
  }

  /** The block in which something that stands on the ground begins: on a slab, it takes the slab's place. */
  footing(x: number, z: number): number {
    const column = this.at(x, z);
    if (!column) throw new RangeError(`The island has no ground at ${x}, ${z}.`);
    return Math.floor(column.top);
  }

  /** How far the ground falls to the lowest neighbour: without end at the rim. */
  drop({ x, z, top }: Column): number {
    return top - Math.min(...SIDES.map(([dx, dz]) => this.at(x + dx, z + dz)?.top ?? Number.NEGATIVE_INFINITY));
  }

  cover(column: Column): Cover {
    const { x, z, top, water } = column;
    if (water !== undefined) return 'sand';
    if (distanceToPath(x, z) < 1.3) return 'path';
    if (top <= 1 && reach(LAKE, x, z) < 1.3) return 'sand';
    const altitude = top + 2.5 * noise2(x / 5, z / 5);
    return altitude > 30 ? 'snow' : altitude > 21 ? 'rock' : 'turf';
  }
}
