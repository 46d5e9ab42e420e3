import Flatbush from 'flatbush';
import { FACE_FRAMES, nearestDirection } from '../quad/geometry.ts';
import type { QuadMesh } from '../quad/quad-mesh.ts';

/** Planes count as one if their normals and distances round to the same multiples of this. */
const PLANE_STEP = 2 ** -10;

/**
 * For each quad, the first of the group that it lies on top of or under: quads of one plane whose rectangles overlap,
 * directly or through others. A quad that overlaps none gives itself.
 */
export function findOverlays(mesh: QuadMesh): Int32Array {
  const planes = new Map<string, number[]>();
  /** Min x, min y, max x, max y of each quad, seen along its light face. */
  const rectangles = new Float32Array(mesh.size * 4);
  const normal = new Float64Array(3);
  const step = (value: number): number => Math.round(value / PLANE_STEP);
  mesh.forEach((quad, index) => {
    const { rightward, upward } = FACE_FRAMES[nearestDirection(snap(quad.faceNormal(normal)))];
    for (let side = 0; side < 2; side++) {
      const along = (vertex: number): number => quad.posByIndex(vertex, side === 0 ? rightward.axis : upward.axis);
      rectangles[index * 4 + side] = Math.min(along(0), along(1), along(2), along(3));
      rectangles[index * 4 + side + 2] = Math.max(along(0), along(1), along(2), along(3));
    }
    quad.faceNormal(normal);
    const distance = normal[0] * quad.x(0) + normal[1] * quad.y(0) + normal[2] * quad.z(0);
    const key = `${step(normal[0])} ${step(normal[1])} ${step(normal[2])} ${step(distance)}`;
    const members = planes.get(key);
    if (members) members.push(index);
    else planes.set(key, [index]);
  });

  const leaders = Int32Array.from({ length: mesh.size }, (_, index) => index);
  for (const members of planes.values()) if (members.length > 1) joinOverlapping(members, rectangles, leaders);
  // A quad's leader comes before it, and so is final by the time that it is read.
  for (let index = 0; index < leaders.length; index++) leaders[index] = leaders[leaders[index]];
  return leaders;
}

/** Rounds a normal as its plane's key does, so that all quads of a diagonal plane are seen along the same axis. */
function snap(normal: Float64Array): Float64Array {
  for (let axis = 0; axis < 3; axis++) normal[axis] = Math.round(normal[axis] / PLANE_STEP);
  return normal;
}

function joinOverlapping(members: readonly number[], rectangles: Float32Array, leaders: Int32Array): void {
  const tree = new Flatbush(members.length, 16, Float32Array);
  for (const index of members) {
    tree.add(rectangles[index * 4], rectangles[index * 4 + 1], rectangles[index * 4 + 2], rectangles[index * 4 + 3]);
  }
  tree.finish();
  // Whatever overlaps a rectangle inside a searched one has been found. This keeps a pile of n quads from costing n².
  const covered = new Uint8Array(members.length);
  members.forEach((index, place) => {
    if (covered[place]) return;
    const left = rectangles[index * 4];
    const bottom = rectangles[index * 4 + 1];
    const right = rectangles[index * 4 + 2];
    const top = rectangles[index * 4 + 3];
    tree.search(left, bottom, right, top, (other, minX, minY, maxX, maxY) => {
      if (minX >= right || maxX <= left || minY >= top || maxY <= bottom) return false;
      if (minX >= left && maxX <= right && minY >= bottom && maxY <= top) covered[other] = 1;
      const a = rootOf(leaders, index);
      const b = rootOf(leaders, members[other]);
      leaders[Math.max(a, b)] = Math.min(a, b);
      return false;
    });
  });
}

function rootOf(leaders: Int32Array, index: number): number {
  let root = index;
  while (leaders[root] !== root) {
    leaders[root] = leaders[leaders[root]];
    root = leaders[root];
  }
  return root;
}
