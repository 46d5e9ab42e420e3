import { boundsOfPoints, vec3d } from '@ashlar/core/internal';
import { CLUSTER_TRIANGLES } from '@ashlar/wgsl';
import { areaNormal } from './area-normal.ts';

/** A triangle names its vertices with a byte each. */
export const CLUSTER_VERTICES = 255;
/** How much a narrow cone of normals counts against a small sphere. */
export const CONE_WEIGHT = 0.5;
/** A cone whose normals stray further from its axis than this cosine would hardly ever be culled. */
const WIDEST_CONE = 0.1;

/** A cluster with lists of its own. */
export interface Meshlet {
  readonly vertices: ArrayLike<number>;
  /** Three a triangle, into `vertices`. */
  readonly triangles: ArrayLike<number>;
  readonly sphere: readonly number[];
  readonly cone: readonly number[];
}

export function keepTriangles(indices: Uint32Array, keeps: (triangle: number) => boolean): Uint32Array {
  const kept = new Uint32Array(indices.length);
  let length = 0;
  for (let at = 0; at < indices.length; at += 3) {
    if (!keeps(at / 3)) continue;
    for (let corner = 0; corner < 3; corner++) kept[length++] = indices[at + corner];
  }
  return kept.subarray(0, length);
}

/** Fills one meshlet after another. */
export function meshletsInOrder(positions: Float32Array, indices: Uint32Array): Meshlet[] {
  const meshlets: Meshlet[] = [];
  for (let at = 0; at < indices.length; ) {
    const local = new Map<number, number>();
    const points: number[] = [];
    const triangles: number[] = [];
    while (at < indices.length && triangles.length < 3 * CLUSTER_TRIANGLES && local.size + 3 <= CLUSTER_VERTICES) {
      for (const end = at + 3; at < end; at++) {
        const vertex = indices[at];
        if (!local.has(vertex)) {
          local.set(vertex, local.size);
          points.push(positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]);
        }
        triangles.push(local.get(vertex) as number);
      }
    }
    meshlets.push({
      vertices: [...local.keys()],
      triangles,
      sphere: sphereOf(points),
      cone: coneOf(new Float32Array(points), triangles),
    });
  }
  return meshlets;
}

function sphereOf(points: readonly number[]): number[] {
  const bounds = boundsOfPoints(points);
  const [x, y, z] = bounds ? vec3d.lerp(bounds.min, bounds.max, 0.5).map(Math.fround) : [0, 0, 0];
  let squared = 0;
  for (let at = 0; at < points.length; at += 3) {
    squared = Math.max(squared, (points[at] - x) ** 2 + (points[at + 1] - y) ** 2 + (points[at + 2] - z) ** 2);
  }
  return [x, y, z, Math.sqrt(squared)];
}

function coneOf(points: Float32Array, triangles: readonly number[]): number[] {
  const normals: number[][] = [];
  const sum = [0, 0, 0];
  for (let at = 0; at < triangles.length; at += 3) {
    const normal = areaNormal(points, 3 * triangles[at], 3 * triangles[at + 1], 3 * triangles[at + 2]);
    const area = vec3d.length(normal);
    if (area === 0) continue;
    for (let axis = 0; axis < 3; axis++) {
      normal[axis] /= area;
      sum[axis] += normal[axis];
    }
    normals.push(normal);
  }
  const axis = vec3d.normalize(sum);
  const cosine = Math.min(1, ...normals.map((normal) => vec3d.dot(normal, axis)));
  return normals.length > 0 && cosine > WIDEST_CONE ? [...axis, Math.sqrt(1 - cosine ** 2)] : [0, 0, 0, 1];
}
