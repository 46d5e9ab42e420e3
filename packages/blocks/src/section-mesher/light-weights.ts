import { DIRECTIONS, type QuadView } from '@ashlar/mesh';
import { EPSILON, FACE_AXES } from '../models/rects.ts';

/*
 * Smooth light is known at 48 probes around a block. Each face has two planes of cells: the outer one in front of it,
 * and the inner one that the block itself is in. Each plane has a probe at the four corners of the face.
 *
 * | bits of a probe | 0             | 1             | 2             | 3-5  |
 * |-----------------|---------------|---------------|---------------|------|
 * |                 | high side of a | high side of b | inner plane | face |
 */
export const PROBES = 48;

/** Nearly all vertices lie on a grid of sixteenths and face along an axis. Those share their blends. */
const GRID = 16;
const onGrid = new Map<number, Blend>();

/** How much each probe counts at one vertex. The weights add up to 1. */
export interface Blend {
  readonly probes: readonly number[];
  readonly weights: readonly number[];
  /** The only probe, as at a corner of a full face, or -1. */
  readonly sole: number;
}

/**
 * Within a face a vertex blends the four corners, and by its depth the two planes, so that a partial or inset quad
 * agrees with the full faces that it meets. A slanted quad blends up to three faces, by its normal.
 */
export function blendAt(quad: QuadView, vertex: number): Blend {
  const position = quad.copyPos(vertex).map((value) => Math.min(1, Math.max(0, value)));
  const shares = faceShares(quad, vertex);
  const face = shares.indexOf(1);
  if (face < 0 || !position.every((value) => Number.isInteger(value * GRID))) return blendOf(position, shares);
  const key = position.reduce((number, value) => number * (GRID + 1) + value * GRID, face);
  const blend = onGrid.get(key) ?? blendOf(position, shares);
  onGrid.set(key, blend);
  return blend;
}

function blendOf(position: readonly number[], shares: readonly number[]): Blend {
  const probes: number[] = [];
  const weights: number[] = [];
  shares.forEach((share, face) => {
    if (share < EPSILON) return;
    const [along, a, b] = FACE_AXES[face].map((axis) => position[axis]);
    const depth = face & 1 ? 1 - along : along;
    for (let probe = 0; probe < 8; probe++) {
      const weight = share * (probe & 1 ? a : 1 - a) * (probe & 2 ? b : 1 - b) * (probe & 4 ? depth : 1 - depth);
      if (weight < EPSILON) continue;
      probes.push(face * 8 + probe);
      weights.push(weight);
    }
  });
  return { probes, weights, sole: probes.length === 1 ? probes[0] : -1 };
}

/** A bit for each plane that the blends draw on. A probe's plane is its number without the corner's bits. */
export function planesOf(blends: readonly Blend[]): number {
  let planes = 0;
  for (const { probes } of blends) for (const probe of probes) planes |= 1 << (probe >> 2);
  return planes;
}

function faceShares(quad: QuadView, vertex: number): number[] {
  const normal = quad.copyNormal(vertex) ?? quad.faceNormal();
  const squaredLength = normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2;
  if (quad.shadeMode() === 'vanilla' || squaredLength === 0) {
    const lightFace = quad.lightFace();
    return DIRECTIONS.map((direction) => Number(direction === lightFace));
  }
  return FACE_AXES.map(([axis], face) => Math.max(0, face & 1 ? normal[axis] : -normal[axis]) ** 2 / squaredLength);
}
