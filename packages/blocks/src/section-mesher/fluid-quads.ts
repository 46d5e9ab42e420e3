import {
  BAKE_LOCK_UV,
  BAKE_ROTATE_90,
  BAKE_ROTATE_180,
  BAKE_ROTATE_270,
  BAKE_ROTATE_NONE,
  DIRECTIONS,
  type QuadEmitter,
} from '@ashlar/mesh';
import type { FluidSpec } from '../models/model-spec.ts';
import { FACE_AXES, type Rect, uncovered, WHOLE_FACE } from '../models/rects.ts';
import { UP } from '../world/cells.ts';

/**
 * Emits one face of a block of fluid, each piece as two quads: seen from outside, then from inside. `heights` are those
 * of the surface's corners, by `x + 2 * z`. `covers` are the parts of the face that the block's own model takes up.
 */
export function emitFluidFace(
  emitter: QuadEmitter,
  fluid: FluidSpec,
  face: number,
  heights: readonly number[],
  covers: readonly Rect[],
): void {
  const [, axisA, axisB] = FACE_AXES[face];
  const isSide = axisB === 1;
  const isSunken = face === UP && heights.some((height) => height < 1);
  const flow = face === UP ? flowRotation(heights) : undefined;
  for (const [minA, minB, maxA, maxB] of isSunken ? [WHOLE_FACE] : uncovered(WHOLE_FACE, covers)) {
    emitter.square(DIRECTIONS[face], 0, 0, 1, 1, 0);
    const corners = [0, 1, 2, 3].map((vertex) => {
      const corner = emitter.copyPos(vertex);
      corner[axisA] = corner[axisA] ? maxA : minA;
      corner[axisB] = corner[axisB] ? maxB : minB;
      const floor = isSide ? minB : 0;
      corner[1] = Math.max(floor, Math.min(corner[1], heightAt(heights, corner[0], corner[2])));
      return corner;
    });
    if (isSide && corners.every(([, y]) => y === minB)) continue;
    // Both sides keep the diagonal from 0 to 2, so that they are one surface even where it is bent.
    for (const order of [
      [0, 1, 2, 3],
      [0, 3, 2, 1],
    ]) {
      for (let vertex = 0; vertex < 4; vertex++) emitter.pos(vertex, corners[order[vertex]]);
      emitter
        .cullFace(isSunken ? null : DIRECTIONS[face])
        .nominalFace(DIRECTIONS[face])
        .spriteBake(isSide || flow !== undefined ? fluid.flowing : fluid.still, BAKE_LOCK_UV | (flow ?? 0))
        .renderLayer(fluid.renderLayer)
        .ambientOcclusion(false)
        .tintIndex(0)
        .emit();
    }
  }
}

function heightAt(heights: readonly number[], x: number, z: number): number {
  return (heights[0] * (1 - x) + heights[1] * x) * (1 - z) + (heights[2] * (1 - x) + heights[3] * x) * z;
}

/** The turn that points a sprite's downward, which is south on an upper face, down the slope. A level surface has none. */
function flowRotation([northWest, northEast, southWest, southEast]: readonly number[]): number | undefined {
  const east = northWest + southWest - (northEast + southEast);
  const south = northWest + northEast - (southWest + southEast);
  if (east === 0 && south === 0) return undefined;
  if (Math.abs(east) > Math.abs(south)) return east > 0 ? BAKE_ROTATE_270 : BAKE_ROTATE_90;
  return south > 0 ? BAKE_ROTATE_NONE : BAKE_ROTATE_180;
}
