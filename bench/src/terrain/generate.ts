import { BlockRegistry, type BlockState, BlockWorld } from '@ashlar/blocks';
import { createNoise2D, createNoise3D } from 'simplex-noise';
import { seededRandom } from '../random.ts';
import { registerTerrainBlocks, type TerrainBlocks } from './blocks.ts';

/** No block lies this high. */
export const TERRAIN_HEIGHT = 80;
const SEA_LEVEL = 28;
const TREES_PER_COLUMN = 1 / 150;
const LAMP_TRIES_PER_COLUMN = 1 / 30;

/** Hills, lakes, trees, ore, and caves with lamps, from 0 to `size - 1` in x and z. It is the same on every run. */
export function generateTerrain(size: number): BlockWorld {
  const world = new BlockWorld(new BlockRegistry());
  const blocks = registerTerrainBlocks(world.registry);
  const random = seededRandom(2);
  const [relief, hollows] = [createNoise2D(random), createNoise3D(random)];
  const heights = Uint8Array.from({ length: size * size }, (_, column) => {
    const octave = (scale: number): number => relief((column % size) / scale, Math.floor(column / size) / scale);
    return 36 + 18 * octave(130) + 7 * octave(41) + 2 * octave(13);
  });

  world.fill([0, 0, 0], [size - 1, TERRAIN_HEIGHT - 1, size - 1], (x, y, z): BlockState | undefined => {
    const height = heights[z * size + x];
    if (y > height) return y <= SEA_LEVEL ? blocks.water : undefined;
    const isShore = height <= SEA_LEVEL + 1;
    if (y > 2 && (!isShore || y < height - 4) && hollows(x / 24, y / 14, z / 24) > 0.6) return undefined;
    if (y < height - 3) return random() < 0.02 ? blocks.ore : blocks.stone;
    return isShore ? blocks.sand : y === height ? blocks.grass : blocks.dirt;
  });

  const inland = (): number => 2 + Math.floor(random() * (size - 4));
  for (let tree = 0; tree < size * size * TREES_PER_COLUMN; tree++) {
    const [x, z] = [inland(), inland()];
    const y = heights[z * size + x];
    if (world.getBlock(x, y, z) === blocks.grass) plantTree(world, blocks, x, y + 1, z);
  }
  for (let lamp = 0; lamp < size * size * LAMP_TRIES_PER_COLUMN; lamp++) {
    const [x, z] = [inland(), inland()];
    const y = Math.floor(random() * heights[z * size + x]);
    if (world.getBlock(x, y, z) === world.registry.air) world.setBlock(x, y, z, blocks.lamp);
  }
  return world;
}

function plantTree(world: BlockWorld, { log, leaves }: TerrainBlocks, x: number, y: number, z: number): void {
  world.fill([x - 2, y, z - 2], [x + 2, y + 6, z + 2], (px, py, pz) => {
    if (px === x && pz === z && py < y + 5) return log;
    const inCrown = Math.hypot(px - x, py - y - 4, pz - z) < 2.5;
    return inCrown && world.getBlock(px, py, pz) === world.registry.air ? leaves : undefined;
  });
}
