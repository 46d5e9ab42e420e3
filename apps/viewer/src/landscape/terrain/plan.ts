/** Where things are, in blocks. +x is east and +z south; the lake's water fills the blocks at y = 0. */

export type Spot = readonly [x: number, z: number];

export interface Oval {
  readonly x: number;
  readonly z: number;
  readonly halfWidth: number;
  readonly halfDepth: number;
}

/** Level ground, `y` being the first block above it. */
export interface Terrace extends Oval {
  readonly y: number;
}

export const ISLAND: Oval = { x: 0, z: -5, halfWidth: 52, halfDepth: 46 };
export const LAKE: Oval = { x: 7, z: 20, halfWidth: 22, halfDepth: 12 };
export const LAKE_ISLET: Oval = { x: 8, z: 21, halfWidth: 4, halfDepth: 3.5 };
export const HIGHLAND: Terrace = { x: -18, z: -21, halfWidth: 24, halfDepth: 16, y: 15 };
export const PEAK: Oval = { x: -22, z: -24, halfWidth: 15, halfDepth: 12 };
export const HALL: Terrace = { x: 21, z: -13, halfWidth: 17, halfDepth: 12, y: 7 };
export const GLASSHOUSE: Terrace = { x: -30, z: 12, halfWidth: 10, halfDepth: 8, y: 4 };
export const CIRCLE: Terrace = { x: 8, z: -41, halfWidth: 7, halfDepth: 6, y: 7 };
export const LAVENDER: Oval = { x: -24, z: 26, halfWidth: 9, halfDepth: 6 };

/** Rocks that float beside the island. */
export const SATELLITES: readonly Terrace[] = [
  { x: -65, z: 10, halfWidth: 6, halfDepth: 5.5, y: 12 },
  { x: 59, z: -22, halfWidth: 7, halfDepth: 6, y: 11 },
  { x: 52, z: 27, halfWidth: 3.5, halfDepth: 3.5, y: -3 },
];

/** The stream runs south: from its spring, over the falls, under the bridge, through the lake and off the edge. */
export const STREAM = { spring: -19, falls: -7, rapids: -2, mouth: 8 };
export const BRIDGE = { x: -8, z: 4, y: 3, halfLength: 6 };
export const JETTY = { x: 19, z: 8, length: 11 };
export const BOAT = { x: -5, z: 22 };

// biome-ignore format: a spot is one entry
export const LAMPS: readonly Spot[] = [
  [25, -1], [13, 4], [0, 7], [-16, 7], [-23, 16], [33, 11], [37, 21], [-62, 12], [56, -19], [-13, -11],
  [6, -19], [13, -35], [-5, -47], [-20, -46], [-39, -29], [30, -37], [45, -9],
];

// biome-ignore format: a path is one line
const PATHS: readonly (readonly Spot[])[] = [
  [[21, -5], [21, 1], [19, 8]],
  [[21, 1], [11, 2], [4, 4], [-16, 4], [-21, 8], [-23, 12]],
  [[11, 2], [7, -8], [8, -22], [11, -30], [11, -36]],
  [[21, 1], [30, 4], [36, 11], [35, 20]],
];

/** 0 in the middle of the oval and 1 on its rim. */
export function reach(oval: Oval, x: number, z: number): number {
  return Math.hypot((x - oval.x) / oval.halfWidth, (z - oval.z) / oval.halfDepth);
}

export function distanceToPath(x: number, z: number): number {
  let least = Number.POSITIVE_INFINITY;
  for (const path of PATHS) {
    for (let leg = 1; leg < path.length; leg++) {
      const [fromX, fromZ] = path[leg - 1];
      const [dx, dz] = [path[leg][0] - fromX, path[leg][1] - fromZ];
      const share = Math.min(1, Math.max(0, ((x - fromX) * dx + (z - fromZ) * dz) / (dx * dx + dz * dz)));
      least = Math.min(least, Math.hypot(x - fromX - share * dx, z - fromZ - share * dz));
    }
  }
  return least;
}
