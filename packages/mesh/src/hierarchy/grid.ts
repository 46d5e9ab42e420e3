import type { Bounds } from '@ashlar/core';
import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { HIERARCHY } from './layout.ts';

/** A triangle that is fewer steps across than this is visibly bent by rounding. */
const TINY_STEPS = 16;
const SHARED_TINY_STEPS = 64;
/** Fewer tiny triangles than this, with no larger one beside them, are specks and not detail. */
const SPECKS = 8;

export interface Grid {
  readonly origin: readonly [number, number, number];
  readonly step: number;
}

/** The grid around `shared` if that is fine enough, else the mesh's own. Undefined if even that is too coarse. */
export function chooseGrid(
  positions: Float32Array,
  indices: Uint32Array,
  own: Bounds,
  shared?: Bounds,
): Grid | undefined {
  const encloses = ({ min, max }: Bounds): boolean =>
    [0, 1, 2].every((axis) => min[axis] <= own.min[axis] && own.max[axis] <= max[axis]);
  // Triangles are beside each other wherever they share a position, indexed or not.
  const firsts = MeshoptSimplifier.generatePositionRemap(positions, 3);
  const welded = indices.map((vertex) => firsts[vertex]);
  const grid = gridAround(own);
  const common = shared && encloses(shared) ? gridAround(shared) : undefined;
  if (common && Number.isFinite(common.step)) {
    // Sharing is only a nicety, so it may cost less.
    const tiny = (common.step > grid.step ? SHARED_TINY_STEPS : TINY_STEPS) * common.step;
    if (!hasDetailBelow(tiny, positions, welded)) return common;
  }
  return hasDetailBelow(TINY_STEPS * grid.step, positions, welded) ? undefined : grid;
}

/** The finest grid that holds a box. Its origin is a multiple of its step, so round numbers stay exact. */
function gridAround({ min, max }: Bounds): Grid {
  const extent = Math.max(...min.map((low, axis) => max[axis] - low));
  const step = 2 ** Math.ceil(Math.log2(Math.max(extent, 2 ** -100) / (HIERARCHY.gridMax - 2)));
  const [x, y, z] = min.map((low) => Math.floor(low / step) * step + 0);
  return { origin: [x, y, z], step };
}

/** Whether some part of the mesh has only triangles smaller than `least`. A scan's lone slivers do not count. */
function hasDetailBelow(least: number, positions: Float32Array, indices: Uint32Array): boolean {
  const touchesLarger = new Uint8Array(positions.length / 3);
  const tiny: number[] = [];
  for (let at = 0; at < indices.length; at += 3) {
    let size = 0;
    for (let axis = 0; axis < 3; axis++) {
      const a = positions[3 * indices[at] + axis];
      const b = positions[3 * indices[at + 1] + axis];
      const c = positions[3 * indices[at + 2] + axis];
      size = Math.max(size, Math.max(a, b, c) - Math.min(a, b, c));
    }
    if (size >= least) for (let corner = at; corner < at + 3; corner++) touchesLarger[indices[corner]] = 1;
    else if (size > 0) tiny.push(at);
  }
  const isAlone = (at: number): boolean => indices.subarray(at, at + 3).every((vertex) => !touchesLarger[vertex]);
  return tiny.filter(isAlone).length >= SPECKS;
}
