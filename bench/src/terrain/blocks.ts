import { BlockRegistry, type BlockState, cubeModel } from '@ashlar/blocks';
import type { Sprite } from '@ashlar/mesh';
import { seededRandom } from '../random.ts';

const SOLID_COLORS = {
  stone: 0x85868a,
  ore: 0xb08d6a,
  dirt: 0x7a5638,
  sand: 0xdccf9f,
  log: 0x5f4527,
  grass: 0x6aa744,
};

export type TerrainBlocks = Record<keyof typeof SOLID_COLORS | 'leaves' | 'lamp' | 'water', BlockState>;

/** The terrain's blocks, with speckled 16x16 sprites. */
export function registerTerrainBlocks(registry: BlockRegistry = new BlockRegistry()): TerrainBlocks {
  const random = seededRandom(1);
  const sprite = (name: string, rgb: number, alpha: () => number = () => 255): Sprite => {
    const texels = Array.from({ length: 256 }, () => {
      const shade = 0.8 + 0.2 * random();
      return [(rgb >> 16) * shade, ((rgb >> 8) & 255) * shade, (rgb & 255) * shade, alpha()];
    });
    return registry.atlas.add(name, { width: 16, height: 16, data: Uint8Array.from(texels.flat()) });
  };
  const solid = (name: keyof typeof SOLID_COLORS): BlockState =>
    registry.register(name, { model: cubeModel(sprite(name, SOLID_COLORS[name])) });
  const foliage = sprite('leaves', 0xffffff, () => (random() < 0.25 ? 0 : 255));
  return {
    stone: solid('stone'),
    ore: solid('ore'),
    dirt: solid('dirt'),
    sand: solid('sand'),
    log: solid('log'),
    grass: solid('grass'),
    leaves: registry.register('leaves', {
      model: cubeModel({ all: foliage, tinted: true }),
      renderLayer: 'cutout-mipped',
      opacity: 1,
      tints: [0x3f8a2c],
    }),
    lamp: registry.register('lamp', { model: cubeModel(sprite('lamp', 0xffd98a)), emission: 15 }),
    water: registry.register('water', { fluid: { still: sprite('water', 0x3f76e4, () => 170) } }),
  };
}
