import type { BlockWorld } from '@ashlar/blocks';
import { gradient } from '../blend.ts';
import { chance, noise2 } from '../chance.ts';
import { changed, model, moved, skylit, turned, upright } from '../shapes.ts';
import { SIDES, type Terrain } from '../terrain/terrain.ts';
import { creeper } from '../textures/foliage.ts';
import { paint } from '../textures/paint.ts';

/** Curtains of green that trail from cliffs and from the island's rim. */
export function hangCreepers(world: BlockWorld, terrain: Terrain): void {
  const { registry } = world;
  const strands = changed((quad) => quad.tintIndex(0), upright(registry.atlas.add('creeper', paint(creeper))));
  const againstNorth = skylit(
    13,
    moved(([x, y]) => [x, y, 0.08], strands),
  );
  for (const [side, [dx, dz]] of SIDES.entries()) {
    const state = registry.register(`creeper[side=${side}]`, {
      model: model(turned((side - 1) / 4, againstNorth)),
      renderLayer: 'cutout-mipped',
      tints: [(x, y, z) => gradient([0x3f8a50, 0x86b854], chance(x, y >> 1, z))],
    });
    for (const column of terrain.columns) {
      const [x, z, top] = [column.x + dx, column.z + dz, Math.floor(column.top)];
      if (top - (terrain.at(x, z)?.top ?? Number.NEGATIVE_INFINITY) < 4 || terrain.cover(column) !== 'turf') continue;
      const length = 11 * (noise2(x / 7 + 90, z / 7) + 0.15) * (0.3 + 0.7 * chance(x, z, 90));
      for (let y = top - 1; y > top - length && world.getBlock(x, y, z) === registry.air; y--) {
        world.setBlock(x, y, z, state);
      }
    }
  }
}
