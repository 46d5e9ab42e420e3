import { QUAD_LIGHT_BITS, QUAD_UNOCCLUDED } from '@ashlar/wgsl';

const CHANNEL = (1 << QUAD_LIGHT_BITS) - 1;
const BRIGHTNESS_SHIFT = 2 * QUAD_LIGHT_BITS;
const LIGHT = (1 << BRIGHTNESS_SHIFT) - 1;

/*
 * A cell's sample has its light where a packed corner has, then two counters of three bits. The sum of the four samples
 * around a vertex is therefore its light in quarter levels, and how many of the cells are open and how many occlude.
 */
/** Light can be in the cell, so it counts toward the mean. */
export const OPEN = 1 << BRIGHTNESS_SHIFT;
/** The cell darkens the corners that it touches. */
export const OCCLUDES = OPEN << 3;
/** Fifteenths of brightness lost to each occluding cell. */
const OCCLUSION_STEP = 3;

/** By the number of open cells and their summed light: the mean, in quarter levels. */
const MEANS = Uint8Array.from({ length: 5 << QUAD_LIGHT_BITS }, (_, index) =>
  Math.round((4 * (index & CHANNEL)) / Math.max(1, index >> QUAD_LIGHT_BITS)),
);

/** `flags` are `OPEN` and `OCCLUDES`; `levels` is the cell's byte of light. */
export function sampleOf(flags: number, levels: number): number {
  const light = levels & -((flags >> BRIGHTNESS_SHIFT) & 1);
  return flags | (light >> 4) | ((light & 15) << QUAD_LIGHT_BITS);
}

/**
 * The packed corner amid four samples. Opaque cells are left out of the mean light: the darkness beside them is ambient
 * occlusion's to add. The diagonal cell cannot be seen between two blocks that meet at an edge.
 */
export function cornerOf(middle: number, sideA: number, sideB: number, diagonal: number): number {
  const seen = (sideA | sideB) & OPEN ? diagonal : diagonal & OCCLUDES;
  const sum = middle + sideA + sideB + (seen | (sideA & sideB & OCCLUDES));
  const row = ((sum >> BRIGHTNESS_SHIFT) & 7) << QUAD_LIGHT_BITS;
  const sky = MEANS[row | (sum & CHANNEL)];
  const block = MEANS[row | ((sum >> QUAD_LIGHT_BITS) & CHANNEL)];
  const brightness = QUAD_UNOCCLUDED - OCCLUSION_STEP * (sum >> (BRIGHTNESS_SHIFT + 3));
  return sky | (block << QUAD_LIGHT_BITS) | (brightness << BRIGHTNESS_SHIFT);
}

/** The occlusion of one corner with the light of another. */
export function withLightOf(corner: number, other: number): number {
  return (corner & ~LIGHT) | (other & LIGHT);
}

/** The weighted mean of some of `corners`. */
export function blendCorners(corners: Int32Array, indices: readonly number[], weights: readonly number[]): number {
  let sky = 0.5;
  let block = 0.5;
  let brightness = 0.5;
  for (let term = 0; term < indices.length; term++) {
    const corner = corners[indices[term]];
    sky += weights[term] * (corner & CHANNEL);
    block += weights[term] * ((corner >> QUAD_LIGHT_BITS) & CHANNEL);
    brightness += weights[term] * (corner >> BRIGHTNESS_SHIFT);
  }
  return sky | (block << QUAD_LIGHT_BITS) | (brightness << BRIGHTNESS_SHIFT);
}

/**
 * Whether to split a quad from corner 1 to corner 3. A corner that differs from the other three would streak along a
 * diagonal that ended in it, so the split avoids the more occluded pair, and else the more lit one.
 */
export function shouldFlip(corner0: number, corner1: number, corner2: number, corner3: number): boolean {
  const lead =
    (corner1 >> BRIGHTNESS_SHIFT) +
    (corner3 >> BRIGHTNESS_SHIFT) -
    (corner0 >> BRIGHTNESS_SHIFT) -
    (corner2 >> BRIGHTNESS_SHIFT);
  if (lead !== 0) return lead > 0;
  return totalLight(corner1) + totalLight(corner3) < totalLight(corner0) + totalLight(corner2);
}

function totalLight(corner: number): number {
  return (corner & CHANNEL) + ((corner >> QUAD_LIGHT_BITS) & CHANNEL);
}
