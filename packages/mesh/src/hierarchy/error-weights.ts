// The simplifier takes a change of 1 / weight in an attribute, over some distance, to be as bad as moving that far.

import type { Vertices } from './vertices.ts';

/**
 * Shading is kept best when attributes outweigh positions in the choice of what to collapse. So the weights are this
 * many times too large, the simplifier's error is divided by it, and the distance is measured apart.
 */
export const EMPHASIS = 4;
/** Set so that a scan at one pixel of error keeps its shading, to within 3/255 on average. */
const NORMAL_WEIGHT = 0.125;
const COLOR_WEIGHT = 1;
/** Flat shading shows every facet, so a change of shape counts this many times as much. */
const FLAT_SHAPE_WEIGHT = 4;
/** UVs that cover no area, such as those into a palette, have no scale to go by. */
const PALETTE_WEIGHT = 32;
const MAX_UV_WEIGHT = 4096;

/** What the error of a change in shape is multiplied by. */
export function shapeWeight({ isFlat }: Vertices): number {
  return isFlat ? FLAT_SHAPE_WEIGHT : 1;
}

/** A weight for each float of a vertex after its point, for simplifying the triangles of `corners`. */
export function errorWeights(vertices: Vertices, corners: Uint32Array): number[] {
  const { uvs, uvs1, colors } = vertices.offsets;
  const weights = new Array<number>(vertices.stride).fill(0).fill(NORMAL_WEIGHT, 3, 6);
  if (colors) weights.fill(COLOR_WEIGHT, colors, colors + 4);
  for (const offset of [uvs, uvs1]) if (offset) weights.fill(uvWeight(vertices, corners, offset), offset, offset + 2);
  return weights.slice(3).map((weight, at) => (EMPHASIS * weight) / (at < 3 ? 1 : shapeWeight(vertices)));
}

/** Makes a texture that slides over the surface count as much as the surface moving, whatever the UVs' scale. */
function uvWeight({ rows, stride }: Vertices, corners: Uint32Array, offset: number): number {
  const areas = new Float32Array(corners.length / 3).map((_, triangle) => {
    const a = corners[3 * triangle] * stride + offset;
    const b = corners[3 * triangle + 1] * stride + offset;
    const c = corners[3 * triangle + 2] * stride + offset;
    return Math.abs(
      (rows[b] - rows[a]) * (rows[c + 1] - rows[a + 1]) - (rows[c] - rows[a]) * (rows[b + 1] - rows[a + 1]),
    );
  });
  const mapped = areas.filter((area) => area > 0).sort();
  if (mapped.length === 0) return PALETTE_WEIGHT;
  // Six triangles meet at a vertex, and these are twice their areas.
  return Math.min(1 / Math.sqrt(3 * mapped[mapped.length >> 1]), MAX_UV_WEIGHT);
}
