import { QuadMesh, type QuadView } from '@ashlar/mesh';
import { STEP_Z } from '../meshing/padded.ts';
import type { ModelSpec } from '../models/model-spec.ts';
import { EPSILON, FACE_AXES } from '../models/rects.ts';
import type { Place } from '../world/cells.ts';
import type { Sight } from './sight.ts';

/*
 * The places from which a block's quad can show, as bits: 0 to 5 for the cells beyond its faces, then these two.
 */
export const FROM_WITHIN = 1 << 6;
/** The quad leaves its block, so it is kept whatever is seen. */
export const FROM_AFAR = 1 << 7;
export const FROM_ANYWHERE = 2 * FROM_AFAR - 1;

const protruding = new WeakMap<ModelSpec, boolean>();

export function sidesThatShow(quad: QuadView): number {
  const spans = [0, 1, 2].map((axis) => [0, 1, 2, 3].map((vertex) => quad.posByIndex(vertex, axis)));
  if (spans.flat().some((at) => at < -EPSILON || at > 1 + EPSILON)) return FROM_ANYWHERE;
  const lies = FACE_AXES.map(([axis], face) => spans[axis].every((at) => Math.abs(at - (face & 1)) <= EPSILON));
  return lies.reduce((sides, is, face) => sides | (Number(is) << face), FROM_WITHIN);
}

export function protrudes(spec: ModelSpec): boolean {
  let result = protruding.get(spec);
  if (result === undefined) {
    result = false;
    QuadMesh.decode(spec.mesh).forEach((quad) => {
      result ||= sidesThatShow(quad) === FROM_ANYWHERE;
    });
    protruding.set(spec, result);
  }
  return result;
}

/** What is seen in a section and beyond its faces, by row of a snapshot: bit `x + 1` of entry `z + 1 + 18 (y + 1)`. */
export function paddedSeen(sight: Sight, { x, y, z }: Place): Int32Array {
  const padded = new Int32Array(STEP_Z * STEP_Z);
  const [own, west, east] = [0, -1, 1].map((step) => sight.seen(x + step, y, z));
  const [below, above] = [-1, 1].map((step) => sight.seen(x, y + step, z));
  const [north, south] = [-1, 1].map((step) => sight.seen(x, y, z + step));
  for (let a = 0; a < 16; a++) {
    for (let b = 0, row = 16 * a; b < 16; b++, row++) {
      padded[b + 1 + STEP_Z * (a + 1)] = (west[row] >> 15) | (own[row] << 1) | ((east[row] & 1) << 17);
    }
    padded[a + 1] = below[a + 240] << 1;
    padded[a + 1 + STEP_Z * 17] = above[a] << 1;
    padded[STEP_Z * (a + 1)] = north[15 + 16 * a] << 1;
    padded[17 + STEP_Z * (a + 1)] = south[16 * a] << 1;
  }
  return padded;
}

/** The places around a block of a snapshot that are seen. */
export function seenSides(padded: Int32Array, x: number, y: number, z: number): number {
  const row = z + 1 + STEP_Z * (y + 1);
  const at = (step: number): number => (padded[row + step] >> (x + 1)) & 1;
  const alongX = padded[row] >> x;
  const faces =
    at(-STEP_Z) | (at(STEP_Z) << 1) | (at(-1) << 2) | (at(1) << 3) | ((alongX & 1) << 4) | ((alongX & 4) << 3);
  return faces | (alongX & 2 ? FROM_WITHIN : 0) | FROM_AFAR;
}
