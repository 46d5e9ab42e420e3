import type { BlockWorld, Fluid } from '@ashlar/blocks';
import { ease, gradient } from '../blend.ts';
import { chance, noise2, pick } from '../chance.ts';
import { crossed, leaningUp, model, turned } from '../shapes.ts';
import { animate, ripples, spray, torrent } from '../textures/water.ts';
import { STREAM } from './plan.ts';
import { SIDES, type Terrain } from './terrain.ts';

/** From white water, through shallows, to the middle of the lake. */
const HUES = [0xf0fcff, 0x9ce8f0, 0x54cce0, 0x33a0d0, 0x2c82c4];
/** How far the stream falls from the island's rim into the cloud below, in blocks. */
const PLUNGE = 13;

export function pourWater(world: BlockWorld, terrain: Terrain): void {
  const { registry } = world;
  const fluid: Fluid = {
    still: registry.atlas.add('ripples', animate(ripples), { animation: { ticksPerFrame: 3 } }),
    flowing: registry.atlas.add('torrent', animate(torrent)),
    tint: (x, y, z) => waterTint(terrain, x, y, z),
  };
  const levels = Array.from({ length: 8 }, (_, index) =>
    registry.register(`water[level=${index + 1}]`, { fluid, fluidLevel: index + 1, opacity: 0 }),
  );
  const bubbles = registry.atlas.add('spray', animate(spray));
  const sprays = [1.2, 1.7, 2.3].map((size) =>
    registry.register(`spray[size=${size}]`, {
      model: model(leaningUp(8, turned(size, crossed(bubbles, size + 0.4, -0.3, size)))),
      renderLayer: 'cutout',
    }),
  );
  const pour = (x: number, z: number, foot: number, surface: number): void => {
    for (let y = foot; y < surface; y++) world.setBlock(x, y, z, pick(levels, surface - y));
  };

  for (const { x, z, top, water } of terrain.columns) {
    if (water === undefined) continue;
    const y = Math.floor(water);
    pour(x, z, top, water);
    for (const [dx, dz] of SIDES) {
      const beside = terrain.at(x + dx, z + dz);
      const foot = beside ? Math.floor(beside.water ?? beside.top) : -PLUNGE;
      if (foot >= y - 1) continue;
      pour(x + dx, z + dz, foot, y + 0.5);
      if (beside) world.setBlock(x + 2 * dx, foot + 1, z + 2 * dz, pick(sprays, chance(x, z, 60)));
    }
  }
}

function waterTint(terrain: Terrain, x: number, y: number, z: number): number {
  const column = terrain.at(x, z);
  if (column?.water === undefined || y > column.water)
    return gradient(HUES, 0.14 + 0.14 * chance(x, z, 61) + 0.2 * noise2(3 * (x + z), y / 7));
  const depthAt = (dx: number, dz: number): number => {
    const near = terrain.at(x + dx, z + dz);
    return near?.water === undefined ? 0 : near.water - near.top;
  };
  const depth = SIDES.reduce((sum, [dx, dz]) => sum + depthAt(dx, dz), depthAt(0, 0)) / 5;
  const calm = z < STREAM.falls ? 1 : ease(0, 5, z - STREAM.falls);
  return gradient(HUES, (0.15 + depth / 5.5) * calm);
}
