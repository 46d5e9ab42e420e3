// Chooses the geometries of a model that get levels of detail, and those that must share a grid.

import type { Bounds, GeometryData, NodeData } from '@ashlar/core';
import { boundsOfPoints } from '@ashlar/core/internal';

/** A geometry gains from levels if it has this many triangles, and this many counting every copy. */
const MIN_TRIANGLES = 1024;
const MIN_PLACED_TRIANGLES = 20_000;
/** Among more geometries than this in one space, the small ones are left as they are. */
const MAX_FAMILY = 1024;

export interface Planned {
  readonly geometry: GeometryData;
  readonly triangles: number;
  /** Around it and all that may share vertices with it. */
  readonly bounds: Bounds | undefined;
}

/** What is placed by one and the same transform: the primitives of a mesh, or the tiles of a scan. */
interface Space {
  readonly geometries: GeometryData[];
  readonly inner: Map<string, Space>;
}

/**
 * Small geometries beside a dense one are planned too. Were only one side of a shared border rounded to a grid, the
 * border would open by a hair.
 */
export function planDetail(roots: readonly NodeData[]): Planned[] {
  const world: Space = { geometries: [], inner: new Map() };
  const spaces = new Set<Space>();
  const copies = new Map<GeometryData, number>();
  const queue = roots.map((node) => ({ node, outer: world }));
  for (const { node, outer } of queue) {
    const space = spaceOf(node, outer);
    for (const { geometry } of node.parts) {
      if (geometry.joints || geometry.morphTargets?.length) continue;
      if (!copies.has(geometry)) {
        space.geometries.push(geometry);
        spaces.add(space);
      }
      copies.set(geometry, (copies.get(geometry) ?? 0) + 1);
    }
    for (const child of node.children) queue.push({ node: child, outer: space });
  }

  const isDense = (geometry: GeometryData): boolean =>
    trianglesOf(geometry) >= Math.max(MIN_TRIANGLES, MIN_PLACED_TRIANGLES / (copies.get(geometry) ?? 1));
  return [...spaces].flatMap(({ geometries }) => {
    const worthwhile = geometries.filter((geometry) => trianglesOf(geometry) >= MIN_TRIANGLES);
    const total = worthwhile.reduce((sum, geometry) => sum + trianglesOf(geometry), 0);
    if (total < MIN_PLACED_TRIANGLES && !worthwhile.some(isDense)) return [];
    const family = geometries.length <= MAX_FAMILY ? geometries : worthwhile;
    const boxes = family.flatMap(({ positions }) => boundsOfPoints(positions) ?? []);
    const bounds = boundsOfPoints(boxes.flatMap(({ min, max }) => [...min, ...max]));
    return family
      .filter(({ hierarchy }) => !hierarchy)
      .map((geometry) => ({ geometry, triangles: trianglesOf(geometry), bounds }));
  });
}

function spaceOf({ position, quaternion, scale, parts, children }: NodeData, outer: Space): Space {
  const transform = `${position} ${quaternion} ${scale}`;
  if (transform === '0,0,0 0,0,0,1 1,1,1' || parts.length + children.length === 0) return outer;
  const space = outer.inner.get(transform) ?? { geometries: [], inner: new Map() };
  outer.inner.set(transform, space);
  return space;
}

function trianglesOf({ positions, indices }: GeometryData): number {
  return (indices?.length ?? positions.length / 3) / 3;
}
