// Of two coplanar faces the later wins, but clustering shuffles a mesh's triangles. So those that lie on an earlier
// one are found beforehand, and keep their order.

import Flatbush from 'flatbush';
import { areaNormal } from './area-normal.ts';

/** In a larger plane, testing costs more than it is worth: all its triangles keep their order. */
const MAX_TESTED = 20_000;
/** Likewise for a triangle whose box meets this many others. */
const MAX_NEIGHBOURS = 200;
/** Once this many of a plane's triangles have been so crowded, as in a fan, the rest are taken to be. */
const MAX_CROWDED = 1000;
/** Up to this many triangles of a plane are tested pair by pair, with no index. */
const FEW = 12;

/** 1 for each triangle that may overlap an earlier one in the same plane. */
export function findOverlays(positions: Float32Array, indices: Uint32Array): Uint8Array {
  const overlays = new Uint8Array(indices.length / 3);
  visitOverlaps(positions, indices, MAX_TESTED, (later) => {
    overlays[later] = 1;
  });
  return overlays;
}

/** Visits each pair of coplanar triangles that overlap. One that would take too long to test is paired with itself. */
export function visitOverlaps(
  positions: Float32Array,
  indices: Uint32Array,
  maxTested: number,
  visit: (later: number, earlier: number) => void,
): void {
  const planes = new Int32Array(indices.length / 3);
  for (let triangle = 0; triangle < planes.length; triangle++)
    planes[triangle] = planeKey(positions, indices, triangle);

  for (const members of groupsOf(planes)) {
    if (members.length > maxTested) {
      for (const triangle of members) visit(triangle, triangle);
      continue;
    }
    const flat = members.map((triangle) => flatten(positions, indices, triangle, planes[triangle] & 3));
    const neighboursOf = neighbourSearch(flat);
    let crowded = 0;
    flat.forEach((corners, member) => {
      const near = crowded < MAX_CROWDED ? neighboursOf(member) : undefined;
      const isTested = near && near.length <= MAX_NEIGHBOURS;
      if (!isTested) crowded++;
      const beneath = isTested ? near.filter((other) => other < member && overlap(corners, flat[other])) : [member];
      for (const other of beneath) visit(members[member], members[other]);
    });
  }
}

/** A hash of the plane, whichever way it faces, with its main axis in the low two bits; 3 there if it has no area. */
function planeKey(points: Float32Array, indices: Uint32Array, triangle: number): number {
  const a = indices[3 * triangle] * 3;
  const b = indices[3 * triangle + 1] * 3;
  const c = indices[3 * triangle + 2] * 3;
  const [x, y, z] = areaNormal(points, a, b, c);
  const axis = Math.abs(x) >= Math.max(Math.abs(y), Math.abs(z)) ? 0 : Math.abs(y) >= Math.abs(z) ? 1 : 2;
  const main = axis === 0 ? x : axis === 1 ? y : z;
  if (main === 0) return 3;
  const offset = (x * points[a] + y * points[a + 1] + z * points[a + 2]) / main;
  return (mix(mix(mix(mix(0, x / main), y / main), z / main), offset) << 2) | axis;
}

const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

/** Takes in the top 14 bits of a number's mantissa. */
function mix(hash: number, value: number): number {
  float[0] = value + 0;
  const mixed = Math.imul(hash ^ ((floatBits[0] + 256) >> 9), 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

/** The triangles, in order, of each plane that has several. A Map of a million planes would take a second. */
function groupsOf(planes: Int32Array): Iterable<number[]> {
  const mask = 2 ** Math.ceil(Math.log2(2 * planes.length + 1)) - 1;
  const firsts = new Int32Array(mask + 1).fill(-1);
  const groups = new Map<number, number[]>();
  planes.forEach((plane, triangle) => {
    if ((plane & 3) === 3) return;
    let slot = (plane >>> 2) & mask;
    while (firsts[slot] >= 0 && planes[firsts[slot]] !== plane) slot = (slot + 1) & mask;
    if (firsts[slot] < 0) firsts[slot] = triangle;
    else if (!groups.get(slot)?.push(triangle)) groups.set(slot, [firsts[slot], triangle]);
  });
  return groups.values();
}

/** x, y of each corner, seen along an axis. */
function flatten(positions: Float32Array, indices: Uint32Array, triangle: number, axis: number): number[] {
  const corners: number[] = [];
  for (let at = 3 * triangle; at < 3 * triangle + 3; at++) {
    corners.push(positions[indices[at] * 3 + ((axis + 1) % 3)], positions[indices[at] * 3 + ((axis + 2) % 3)]);
  }
  return corners;
}

function neighbourSearch(flat: readonly number[][]): (member: number) => number[] {
  if (flat.length <= FEW) return () => [...flat.keys()];
  const boxOf = ([ax, ay, bx, by, cx, cy]: number[]): [number, number, number, number] => [
    Math.min(ax, bx, cx),
    Math.min(ay, by, cy),
    Math.max(ax, bx, cx),
    Math.max(ay, by, cy),
  ];
  const index = new Flatbush(flat.length);
  for (const corners of flat) index.add(...boxOf(corners));
  index.finish();
  return (member) => index.search(...boxOf(flat[member]));
}

/** Whether the insides meet: a shared edge or corner does not count. */
function overlap(a: number[], b: number[]): boolean {
  return !hasSeparatingEdge(a, b) && !hasSeparatingEdge(b, a);
}

function hasSeparatingEdge(own: number[], other: number[]): boolean {
  for (let from = 0; from < 6; from += 2) {
    const to = (from + 2) % 6;
    const side = (points: number[], at: number): number =>
      (own[to] - own[from]) * (points[at + 1] - own[from + 1]) -
      (own[to + 1] - own[from + 1]) * (points[at] - own[from]);
    const inward = Math.sign(side(own, (from + 4) % 6));
    if (side(other, 0) * inward <= 0 && side(other, 2) * inward <= 0 && side(other, 4) * inward <= 0) return true;
  }
  return false;
}
