import { QUAD_AXIS_BITS, QUAD_LEVEL_SHIFT, QUAD_TEMPLATE_SHIFT, QUAD_WORDS } from '@ashlar/wgsl';
import { CLUSTER_FIELDS } from './layout.ts';
import { SHAPE_COSINE, SHAPE_FLOATS, SHAPE_MAX, SHAPE_NORMAL } from './template-traits.ts';

const AXIS_MASK = (1 << QUAD_AXIS_BITS) - 1;
const { first: FIRST, count: COUNT, sphere: SPHERE, cone: CONE, halfSize: HALF_SIZE } = CLUSTER_FIELDS;
/** Covers the rounding of bounds to single precision. */
const SLACK = 2 ** -20;

/** Fills in the sphere, cone and box of the cluster at `at`, whose range is set. `quads` index `shapes` by their templates. */
export function boundCluster(quads: Uint32Array, shapes: Float64Array, clusters: Float32Array, at: number): void {
  const start = (clusters[at + FIRST] | 0) * QUAD_WORDS;
  const end = start + (clusters[at + COUNT] | 0) * QUAD_WORDS;
  boundPositions(quads, start, end, shapes, clusters, at + SPHERE);
  boundNormals(quads, start, end, shapes, clusters, at + CONE);
}

function boundPositions(
  quads: Uint32Array,
  start: number,
  end: number,
  shapes: Float64Array,
  sphere: Float32Array,
  at: number,
): void {
  let squaredRadius = 0;
  for (let axis = 0; axis < 3; axis++) {
    const shift = axis * QUAD_AXIS_BITS;
    let min = Number.POSITIVE_INFINITY;
    let max = Number.NEGATIVE_INFINITY;
    for (let word = start; word < end; word += QUAD_WORDS) {
      const shape = (quads[word] >>> QUAD_TEMPLATE_SHIFT) * SHAPE_FLOATS + axis;
      const block = ((quads[word] >>> shift) & AXIS_MASK) << (quads[word + 3] >>> QUAD_LEVEL_SHIFT);
      const low = block + shapes[shape];
      const high = block + shapes[shape + SHAPE_MAX];
      if (low < min) min = low;
      if (high > max) max = high;
    }
    sphere[at + axis] = (min + max) / 2;
    const reach = Math.max(max - sphere[at + axis], sphere[at + axis] - min);
    sphere[at + HALF_SIZE - SPHERE + axis] = reach * (1 + SLACK);
    squaredRadius += reach * reach;
  }
  sphere[at + 3] = Math.sqrt(squaredRadius) * (1 + SLACK);
}

function boundNormals(
  quads: Uint32Array,
  start: number,
  end: number,
  shapes: Float64Array,
  cone: Float32Array,
  at: number,
): void {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let word = start; word < end; word += QUAD_WORDS) {
    const normal = (quads[word] >>> QUAD_TEMPLATE_SHIFT) * SHAPE_FLOATS + SHAPE_NORMAL;
    x += shapes[normal];
    y += shapes[normal + 1];
    z += shapes[normal + 2];
  }
  const length = Math.sqrt(x * x + y * y + z * z);
  x = length > 0 ? x / length : 0;
  y = length > 0 ? y / length : 1;
  z = length > 0 ? z / length : 0;

  let cosine = 1;
  for (let word = start; word < end && cosine > 0; word += QUAD_WORDS) {
    const shape = (quads[word] >>> QUAD_TEMPLATE_SHIFT) * SHAPE_FLOATS;
    const normal = shape + SHAPE_NORMAL;
    const toQuad = x * shapes[normal] + y * shapes[normal + 1] + z * shapes[normal + 2];
    const toTriangle = shapes[shape + SHAPE_COSINE];
    // The cosine of the sum of the two angles.
    let widest = toQuad;
    if (toQuad <= 0 || toTriangle <= 0) widest = 0;
    else if (toTriangle < 1) {
      widest = toQuad * toTriangle - Math.sqrt(Math.max(0, (1 - toQuad * toQuad) * (1 - toTriangle * toTriangle)));
    }
    if (widest < cosine) cosine = widest;
  }
  cone[at] = x;
  cone[at + 1] = y;
  cone[at + 2] = z;
  cone[at + 3] = cosine > 0 ? Math.min(1, Math.sqrt(1 - cosine * cosine) + SLACK) : 1;
}
