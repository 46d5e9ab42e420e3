import { type Bounds, boundsOfPoints, type GeometryData } from '@ashlar/core';
import { memoize } from './memoize.ts';

export type Triple = [number, number, number];

/** A geometry and its column-major transform to the world. */
export interface Placement {
  readonly geometry: GeometryData;
  readonly matrix: Float64Array;
}

/** How far a set of placed geometries reaches, measured at their triangles' corners rather than at their boxes'. */
export class Extent {
  readonly #placements: readonly (Placement & { readonly box: Bounds })[];

  constructor(placements: readonly Placement[]) {
    const boxOf = memoize((geometry: GeometryData) => boundsOfPoints(geometry.positions));
    this.#placements = placements.flatMap(({ geometry, matrix }) => {
      const box = boxOf(geometry);
      return box && matrix.every(Number.isFinite) ? [{ geometry, matrix, box }] : [];
    });
  }

  /** The world's axis-aligned box around every triangle, or nothing if there is none. */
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
    const candidates = this.#placements.map(({ geometry, matrix, box }) => {
      const [x, y, z, offset] = [0, 4, 8, 12].map((column) => dot(direction, matrix, column));
      const local: Triple = [x, y, z];
      const corner = local.map((component, axis) => (component < 0 ? box.min : box.max)[axis]);
      return { geometry, local, offset, limit: offset + dot(local, corner, 0) };
    });
    // Most of a crowd's boxes fall short of the outermost member's corners, so their vertices are never read.
    candidates.sort((a, b) => b.limit - a.limit);
    let best = Number.NEGATIVE_INFINITY;
    for (const { geometry, local, offset, limit } of candidates) {
      if (limit <= best) break;
      best = Math.max(best, offset + localReach(geometry, local));
    }
    return best;
  }
}

function localReach({ positions, indices }: GeometryData, direction: Triple): number {
  let best = Number.NEGATIVE_INFINITY;
  const corners = indices?.length ?? positions.length / 3;
  for (let corner = 0; corner < corners; corner++) {
    const reach = dot(direction, positions, 3 * (indices ? indices[corner] : corner));
    if (reach > best && Number.isFinite(reach)) best = reach;
  }
  return best;
}

function dot(direction: ArrayLike<number>, values: ArrayLike<number>, start: number): number {
  return direction[0] * values[start] + direction[1] * values[start + 1] + direction[2] * values[start + 2];
}
