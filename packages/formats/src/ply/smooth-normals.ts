import { areaNormal } from '@ashlar/mesh/internal';

/** A surface is a curved one if this share of its corners face within 30 degrees of their vertex. */
const SMOOTH_SHARE = 0.8;
const SMOOTH_COSINE = Math.cos(Math.PI / 6);

/** Normals for a mesh that came without any. Undefined for one of flat faces and sharp edges, which is shaded flat. */
export function smoothNormals(positions: Float32Array, indices: Uint32Array): Float32Array | undefined {
  const normalAt = (at: number): number[] =>
    areaNormal(positions, 3 * indices[at], 3 * indices[at + 1], 3 * indices[at + 2]);
  const sums = new Float64Array(positions.length);
  for (let at = 0; at < indices.length; at += 3) {
    const normal = normalAt(at);
    for (let corner = at; corner < at + 3; corner++) {
      for (let axis = 0; axis < 3; axis++) sums[3 * indices[corner] + axis] += normal[axis];
    }
  }
  const normals = new Float32Array(sums.length);
  for (let at = 0; at < sums.length; at += 3) {
    const length = Math.sqrt(sums[at] ** 2 + sums[at + 1] ** 2 + sums[at + 2] ** 2);
    if (length > 0) for (let axis = at; axis < at + 3; axis++) normals[axis] = sums[axis] / length;
  }
  let smooth = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const [x, y, z] = normalAt(at);
    const least = SMOOTH_COSINE * Math.sqrt(x * x + y * y + z * z);
    for (let corner = at; corner < at + 3; corner++) {
      const vertex = 3 * indices[corner];
      if (x * normals[vertex] + y * normals[vertex + 1] + z * normals[vertex + 2] >= least) smooth++;
    }
  }
  return smooth >= SMOOTH_SHARE * indices.length ? normals : undefined;
}
