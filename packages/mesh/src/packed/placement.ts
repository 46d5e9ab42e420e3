import type { QuadMesh } from '../quad/quad-mesh.ts';
import type { QuadView } from '../quad/quad-view.ts';
import { checkOrigin } from './layout.ts';
import { findOverlays } from './overlays.ts';

/** Three numbers a quad. */
export interface Placement {
  /** The block that its template's positions count from. */
  readonly blocks: Int32Array;
  /** The point that it is sorted by. */
  readonly centers: Float64Array;
}

/** How far behind a quad its block is looked for, so that a cube's faces all belong to the cube. */
const INSET = 2 ** -10;

/**
 * Gives each quad of a mesh the block behind its centre. Quads that overlap in one plane all take the place of the
 * first, so that no sorting changes which is on top.
 */
export function placeQuads(mesh: QuadMesh): Placement {
  const leaders = findOverlays(mesh);
  const blocks = new Int32Array(mesh.size * 3);
  const centers = new Float64Array(mesh.size * 3);
  const normal = new Float64Array(3);
  const block = [0, 0, 0];
  mesh.forEach((quad, index) => {
    const at = leaders[index] * 3;
    if (leaders[index] === index) {
      quad.faceNormal(normal);
      for (let axis = 0; axis < 3; axis++) {
        for (let vertex = 0; vertex < 4; vertex++) centers[at + axis] += quad.posByIndex(vertex, axis) / 4;
        block[axis] = Math.floor(centers[at + axis] - normal[axis] * INSET);
      }
      checkOrigin(block);
      blocks.set(block, at);
    }
    // A rounded position would open a crack to the next quad. Counted from zero, every position is exact.
    for (let axis = 0; axis < 3; axis++) if (!isExactFrom(quad, axis, blocks[at + axis])) blocks[at + axis] = 0;
  });
  for (let at = 0; at < blocks.length; at++) {
    const from = leaders[Math.floor(at / 3)] * 3 + (at % 3);
    blocks[at] = blocks[from];
    centers[at] = centers[from];
  }
  return { blocks, centers };
}

function isExactFrom(quad: QuadView, axis: number, block: number): boolean {
  for (let vertex = 0; vertex < 4; vertex++) {
    const position = quad.posByIndex(vertex, axis);
    if (Math.fround(position - block) + block !== position) return false;
  }
  return true;
}
