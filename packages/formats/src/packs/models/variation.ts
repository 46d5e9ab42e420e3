import type { BlockDefinition } from '@ashlar/blocks';
import { MeshBuilder, type QuadMesh } from '@ashlar/mesh';
import type { Block } from '../states/block.ts';

export interface WeightedMesh {
  readonly mesh: QuadMesh;
  readonly weight: number;
}

/** Plants that stand off their block's middle, by up to a quarter of a block. */
const SCATTERED =
  /^((short|tall)_(dry_)?grass|tall_seagrass|(large_)?fern|dandelion|poppy|blue_orchid|allium|azure_bluet|\w+_tulip|oxeye_daisy|cornflower|wither_rose|lily_of_the_valley|torchflower|(open|closed)_eyeblossom|sunflower|lilac|rose_bush|peony|pitcher_plant|bamboo(_sapling)?|(crimson|warped|hanging)_roots|nether_sprouts)$/;
/** In blocks, along x and z. They are few, since each makes new quads for the renderer to keep. */
const SHIFTS = [-0.25, -0.125, 0.125, 0.25];
const builder = /* @__PURE__ */ new MeshBuilder();

export function isScattered({ name, facts }: Block): boolean {
  return facts !== undefined && SCATTERED.test(name);
}

/** The step from a block to the one whose position decides for it: the halves of a door or a plant choose alike. */
export function anchorOf({ properties }: Block): number {
  return properties.half === 'upper' ? -1 : 0;
}

/** One mesh of all the parts, and where there is a choice, the function that makes it by a block's position. */
export function varied(
  parts: readonly (readonly WeightedMesh[])[],
  scattered: boolean,
  anchor: number,
): Pick<BlockDefinition, 'model' | 'vary'> {
  if (!scattered && parts.every((choices) => choices.length === 1)) {
    return {
      model: join(
        parts.map((choices) => choices[0].mesh),
        0,
        0,
      ),
    };
  }
  // One draw from 0 to 1 serves all parts, so there are no more combinations than choices.
  const ends = parts.map(cumulativeShares);
  const limits = [...new Set([...ends.flat(), 1])].sort((a, b) => a - b);
  const build = (interval: number, dx: number, dz: number): QuadMesh => {
    const chosen = parts.map((choices, part) => choices[ends[part].findIndex((end) => end >= limits[interval])].mesh);
    return join(chosen, dx, dz);
  };
  const model = build(0, 0, 0);
  const meshes: QuadMesh[] = scattered ? [] : [model];
  const vary = (x: number, y: number, z: number): QuadMesh => {
    const draw = hash(x, y + anchor, z) / 2 ** 32;
    let interval = 0;
    while (limits[interval] <= draw) interval++;
    // The same all the way up, so that bamboo stands straight.
    const shift = scattered ? hash(z, 0, x) >>> 28 : 0;
    const slot = scattered ? 16 * interval + shift : interval;
    meshes[slot] ??= scattered ? build(interval, SHIFTS[shift & 3], SHIFTS[shift >> 2]) : build(interval, 0, 0);
    return meshes[slot];
  };
  return { model, vary };
}

function cumulativeShares(choices: readonly WeightedMesh[]): number[] {
  let sum = 0;
  const sums = choices.map(({ weight }) => (sum += weight));
  return sums.map((each) => each / sum);
}

function join(meshes: readonly QuadMesh[], dx: number, dz: number): QuadMesh {
  if (meshes.length === 1 && dx === 0 && dz === 0) return meshes[0];
  const { emitter } = builder;
  for (const mesh of meshes) {
    mesh.forEach((quad) => {
      emitter.copyFrom(quad);
      for (let vertex = 0; vertex < 4 && (dx || dz); vertex++)
        emitter.pos(vertex, quad.x(vertex) + dx, quad.y(vertex), quad.z(vertex) + dz);
      emitter.emit();
    });
  }
  return builder.build();
}

function hash(x: number, y: number, z: number): number {
  let bits = Math.imul(x, 0x9e3779b1) + Math.imul(y, 0x85ebca77) + Math.imul(z, 0xc2b2ae3d);
  bits = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return (bits ^ (bits >>> 16)) >>> 0;
}
