import type { Bounds } from '@ashlar/core';

export type Triple = [number, number, number];

/** A set of corners, in their own space. */
export interface Shape {
  /** Holds them all, perhaps loosely. Undefined if there are none. */
  readonly box: Bounds | undefined;
  /** The greatest dot product of `direction` and a corner. */
  reach(direction: Triple): number;
}

/** A shape and its column-major transform to the world. */
export interface Placement {
  readonly shape: Shape;
  readonly matrix: Float64Array;
}

/** How far a set of placed shapes reaches, measured at their own corners rather than at their boxes'. */
export class Extent {
  readonly #placements: readonly (Placement & { readonly box: Bounds })[];

  constructor(placements: readonly Placement[]) {
    this.#placements = placements.flatMap(({ shape, matrix }) =>
      shape.box && matrix.every(Number.isFinite) ? [{ shape, matrix, box: shape.box }] : [],
    );
  }

  /** The world's axis-aligned box around every corner, or nothing if there is none. */
  bounds(): Bounds | undefined {
    const along = (sign: number): Triple => [
      sign * this.reach([sign, 0, 0]) + 0,
      sign * this.reach([0, sign, 0]) + 0,
      sign * this.reach([0, 0, sign]) + 0,
    ];
    const [min, max] = [along(-1), along(1)];
    return min[0] <= max[0] ? { min, max } : undefined;
  }

  /** The greatest dot product of `direction` and a corner; `-Infinity` without corners. */
  reach(direction: ArrayLike<number>): number {
    const candidates = this.#placements.map(({ shape, matrix, box }) => {
      const [x, y, z, offset] = [0, 4, 8, 12].map((column) => dot(direction, matrix, column));
      const local: Triple = [x, y, z];
      const corner = local.map((component, axis) => (component < 0 ? box.min : box.max)[axis]);
      return { shape, local, offset, limit: offset + dot(local, corner, 0) };
    });
    // Most of a crowd's boxes fall short of the outermost member's corners, so their vertices are never read.
    candidates.sort((a, b) => b.limit - a.limit);
    let best = Number.NEGATIVE_INFINITY;
    for (const { shape, local, offset, limit } of candidates) {
      if (limit <= best) break;
      best = Math.max(best, offset + shape.reach(local));
    }
    return best;
  }
}

/** Of `direction` and the three values from `start`. */
export function dot(direction: ArrayLike<number>, values: ArrayLike<number>, start: number): number {
  return direction[0] * values[start] + direction[1] * values[start + 1] + direction[2] * values[start + 2];
}
