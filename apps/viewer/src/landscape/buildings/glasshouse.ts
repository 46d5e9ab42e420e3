import type { BlockWorld } from '@ashlar/blocks';
import { changed, colored, lathe, moved, type Part } from '../shapes.ts';
import { GLASSHOUSE } from '../terrain/plan.ts';
import { GOLD, type Materials, outsize, VERDIGRIS } from './materials.ts';

const SIDES = 16;
/** The dome hangs from a block at its top, so heights count down from there. */
const HEIGHT = 10;
// biome-ignore format: an outline reads best on one line
const DOME = [[5.4, -9.2], [5.4, -7.2], [5.4, -5.2], [5, -3.6], [4.1, -2.1], [2.8, -0.9], [1.2, -0.2]] as const;
// biome-ignore format: as above
const PLINTH = [[5.7, -11], [5.7, -10], [5.7, -9.2], [5.1, -9.2], [5.1, -10]] as const;
// biome-ignore format: as above
const CAP = [[0, -0.3], [1.5, -0.3], [0.7, 0.3], [0.15, 1.2]] as const;
// biome-ignore format: as above
const FINIAL = [[0.15, 1.2], [0.3, 1.5], [0, 2.2]] as const;

/** A dome of clear glass, with lamps inside. */
export function buildGlasshouse(world: BlockWorld, materials: Materials): void {
  const { sprites, lantern, post } = materials;
  const { x, y, z } = GLASSHOUSE;
  const shell = (sprite: typeof sprites.ashlar, layer: 'cutout' | 'translucent'): Part =>
    changed((quad) => quad.renderLayer(layer), lathe(sprite, SIDES, DOME), lathe(sprite, SIDES, [...DOME].reverse()));
  const dome = world.registry.register('dome', {
    model: outsize(
      shell(sprites.clearGlass, 'translucent'),
      shell(sprites.glazingBars, 'cutout'),
      colored(0xd8c4a8, lathe(sprites.ashlar, SIDES, PLINTH)),
      door(materials),
      colored(VERDIGRIS, lathe(sprites.scales, 8, CAP)),
      colored(GOLD, lathe(sprites.lacquer, 8, FINIAL)),
    ),
  });
  world.setBlock(x, y + HEIGHT, z, dome);
  for (const [dx, dz] of [
    [3, 2],
    [-3, 2],
    [0, -4],
  ]) {
    world.setBlock(x + dx, y, z + dz, post);
    world.setBlock(x + dx, y + 1, z + dz, lantern);
  }
}

/** On the east side, where the path ends. */
function door(materials: Materials): Part {
  return moved(
    ([x, y, z]) => [x + 5.5, y - HEIGHT, z + 0.5],
    materials.painted(VERDIGRIS, [0, 0, -1], [0.9, 3, 1]),
    materials.painted(0xf6f1e4, [0, 0, -1.3], [1.2, 3, -1]),
    materials.painted(0xf6f1e4, [0, 0, 1], [1.2, 3, 1.3]),
    materials.painted(0xf6f1e4, [0, 3, -1.5], [1.4, 3.35, 1.5]),
    materials.painted(GOLD, [0.9, 1.3, 0.5], [1.05, 1.5, 0.7]),
  );
}
