import type { BlockWorld } from '@ashlar/blocks';
import { gradient } from '../blend.ts';
import { chance, pick } from '../chance.ts';
import { changed, lathe, model, turned } from '../shapes.ts';
import { paint, SIZE } from '../textures/paint.ts';
import { SIDES, type Terrain } from './terrain.ts';

/** Glowing crystals at the lowest points of the rock, for whoever looks underneath. */
export function growCrystals(world: BlockWorld, terrain: Terrain): void {
  const { registry } = world;
  const facet = registry.atlas.add(
    'crystal',
    paint((x, y) => gradient([0x4a9ce8, 0x70e8f0, 0xe8ffff], x === 0 ? 1 : (y + x / 2) / (1.5 * SIZE))),
  );
  const crystals = [1.6, 2.4, 3.6].map((length) => {
    // biome-ignore format: an outline reads best on one line
    const prism = lathe(facet, 5, [[0, 1 - length], [0.18 * length, 1 - 0.55 * length], [0.3, 1]]);
    return registry.register(`crystal[length=${length}]`, {
      model: model(changed((quad) => quad.emissive(true), turned(length, prism))),
      emission: 12,
    });
  });
  for (const { x, z, bottom, top } of terrain.columns) {
    const isPoint = SIDES.every(([dx, dz]) => (terrain.at(x + dx, z + dz)?.bottom ?? top) > bottom);
    if (isPoint && top - bottom > 9 && chance(x, z, 94) < 0.5)
      world.setBlock(x, bottom - 1, z, pick(crystals, chance(x, z, 95)));
  }
}
