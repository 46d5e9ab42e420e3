import { MeshoptClusterizer } from 'meshoptimizer/clusterizer';
import { HIERARCHY } from './layout.ts';
import { partition } from './partition.ts';
import type { Workspace } from './piece.ts';
import { simplify } from './simplify.ts';
import { type Patch, split } from './split.ts';
import type { Surface } from './surface.ts';
import type { Vertices } from './vertices.ts';

/** The chain ends at this many triangles, or when a level keeps more than this part of them. */
const FEWEST_TRIANGLES = 8;
const STALLED = 0.95;
/** In grid units: rounding a moved vertex costs up to this much. */
const LEAST_ERROR = 1;
/** A parent's sphere and error exceed its children's by this factor, so that rounding on the GPU cannot swap them. */
const MARGIN = 1.0001;

export interface Group {
  readonly sphere: readonly number[];
  readonly error: number;
}

/** Groups clusters, simplifies each group with its border locked and splits it again, level after level. */
export function buildLevels(
  { free, pinned }: Surface,
  workspace: Workspace,
  onProgress: (done: number) => void,
): { patches: Patch[]; groups: Group[] } {
  const { vertices, renumberer } = workspace;
  const patches = split(free, vertices, renumberer);
  const groups: Group[] = [0, HIERARCHY.rootError].map((error) => ({ sphere: [0, 0, 0, 0], error }));
  let pending = [...patches];
  let remaining = free.length;
  for (let before = Number.POSITIVE_INFINITY; remaining > 3 * FEWEST_TRIANGLES && remaining < STALLED * before; ) {
    before = remaining;
    const parts = partition(pending, vertices);
    const locked = lockedPlaces(parts, pinned, vertices);
    pending = parts.flatMap((children) => {
      const corners = joinCorners(children);
      const simplified = simplify(corners, locked, workspace);
      // They may fare better among other neighbours.
      if (!simplified) return children;
      const made = split(simplified.corners, vertices, renumberer);
      const below = children.map(({ own, sphere }) =>
        own === HIERARCHY.sourceGroup ? { sphere, error: 0 } : groups[own],
      );
      const inherited = Math.max(...below.map(({ error }) => error));
      for (const child of children) child.parent = groups.length;
      for (const patch of made) patch.own = groups.length;
      groups.push({
        sphere: sphereAround([...below, ...made].map(({ sphere }) => sphere)),
        // The levels' errors are independent of each other.
        error: Math.max(Math.sqrt(inherited ** 2 + simplified.error ** 2), LEAST_ERROR) * MARGIN,
      });
      patches.push(...made);
      remaining -= corners.length - simplified.corners.length;
      onProgress(1 - remaining / free.length);
      return made;
    });
  }
  return { patches, groups };
}

/** 1 for each place that is pinned, or that two groups share. */
function lockedPlaces(parts: readonly Patch[][], pinned: Uint8Array, { places, placeCount }: Vertices): Uint8Array {
  const locked = new Uint8Array(placeCount);
  locked.set(pinned);
  const users = new Int32Array(placeCount).fill(-1);
  parts.forEach((patches, part) => {
    for (const { corners } of patches) {
      for (let at = 0; at < corners.length; at++) {
        const place = places[corners[at]];
        if (users[place] >= 0 && users[place] !== part) locked[place] = 1;
        users[place] = part;
      }
    }
  });
  return locked;
}

function joinCorners(patches: readonly Patch[]): Uint32Array {
  const joined = new Uint32Array(patches.reduce((sum, { corners }) => sum + corners.length, 0));
  let at = 0;
  for (const { corners } of patches) {
    joined.set(corners, at);
    at += corners.length;
  }
  return joined;
}

function sphereAround(spheres: readonly (readonly number[])[]): number[] {
  const packed = Float32Array.from(spheres.flat());
  const radii = Float32Array.from(spheres, (sphere) => sphere[3]);
  const { centerX: x, centerY: y, centerZ: z } = MeshoptClusterizer.computeSphereBounds(packed, 4, radii, 1);
  const reach = ([cx, cy, cz, radius]: readonly number[]): number =>
    Math.sqrt((cx - x) ** 2 + (cy - y) ** 2 + (cz - z) ** 2) + radius;
  return [x, y, z, Math.fround((Math.max(...spheres.map(reach)) + 1) * MARGIN)];
}
