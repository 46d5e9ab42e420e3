import { QUAD_TEMPLATE_SHIFT, QUAD_WORDS } from '@ashlar/wgsl';
import { FIRST_VERTEX, VERTEX_WORDS } from '../quad/encoding.ts';
import { blockOffset, CLUSTER_FIELDS, CLUSTER_FLOATS, type QuadSection } from './layout.ts';
import type { QuadStore } from './quad-store.ts';

/** The greatest dot product of `direction` and a corner of one of a store's sections. */
export function sectionReach(store: QuadStore, section: QuadSection, direction: readonly number[]): number {
  const { origin, quads, clusters } = section;
  const [x, y, z] = direction;
  const { first, count, sphere, halfSize } = CLUSTER_FIELDS;
  const limits: { at: number; limit: number }[] = [];
  for (let at = 0; at < clusters.length; at += CLUSTER_FLOATS) {
    let limit = 0;
    for (let axis = 0; axis < 3; axis++) {
      limit +=
        direction[axis] * clusters[at + sphere + axis] + Math.abs(direction[axis]) * clusters[at + halfSize + axis];
    }
    limits.push({ at, limit });
  }

  let best = Number.NEGATIVE_INFINITY;
  // Most clusters' boxes fall short of the outermost one's corners, so their quads are never read.
  for (const { at, limit } of limits.sort((a, b) => b.limit - a.limit)) {
    if (limit <= best) break;
    const start = clusters[at + first] * QUAD_WORDS;
    for (let word = start; word < start + clusters[at + count] * QUAD_WORDS; word += QUAD_WORDS) {
      const block = x * blockOffset(quads, word, 0) + y * blockOffset(quads, word, 1) + z * blockOffset(quads, word, 2);
      const { floats, offset } = store.template(quads[word] >>> QUAD_TEMPLATE_SHIFT);
      for (let vertex = 0, corner = offset + FIRST_VERTEX; vertex < 4; vertex++, corner += VERTEX_WORDS) {
        best = Math.max(best, block + (x * floats[corner] + y * floats[corner + 1] + z * floats[corner + 2]));
      }
    }
  }
  return best + (x * origin[0] + y * origin[1] + z * origin[2]);
}
