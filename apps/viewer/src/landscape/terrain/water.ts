import type { BlockWorld, Fluid } from '@ashlar/blocks';
import { ease, gradient } from '../blend.ts';
import { chance, noise2 } from '../chance.ts';
import { animate, ripples, torrent } from '../textures/water.ts';
import { STREAM } from './plan.ts';
import { SIDES, type Terrain } from './terrain.ts';

/** From white water, through shallows, to the middle of the lake. */
const HUES = [0xf0fcff, 0x8fe8dc, 0x4cc6d2, 0x33a0d0, 0x2c82c4];
/** How far the stream falls from the island's rim into the cloud below, in blocks. */
const PLUNGE = 21;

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

  for (const { x, z, top, water } of terrain.columns) {
    if (water === undefined) continue;
    const y = Math.floor(water);
    world.fill([x, top, z], [x, y, z], levels[7]);
    world.setBlock(x, y, z, levels[Math.min(7, Math.max(0, Math.round(9 * (water - y)) - 1))]);
    for (const [dx, dz] of SIDES) {
      const beside = terrain.at(x + dx, z + dz);
      const foot = beside ? Math.floor(beside.water ?? beside.top) : -PLUNGE;
      if (foot > y - 2) continue;
      world.fill([x + dx, foot, z + dz], [x + dx, y, z + dz], levels[7]);
      world.setBlock(x + dx, y, z + dz, levels[3]);
    }
  }
}

function waterTint(terrain: Terrain, x: number, y: number, z: number): number {
  const column = terrain.at(x, z);
  if (column?.water === undefined || y > column.water)
    return gradient(HUES, 0.14 + 0.2 * chance(x, z, 61) + 0.12 * noise2(3 * (x + z), y / 5));
  const depthAt = (dx: number, dz: number): number => {
    const near = terrain.at(x + dx, z + dz);
    return near?.water === undefined ? 0 : near.water - near.top;
  };
  const depth = SIDES.reduce((sum, [dx, dz]) => sum + depthAt(dx, dz), depthAt(0, 0)) / 5;
  const calm = z < STREAM.falls ? 1 : ease(0, 5, z - STREAM.falls);
  return gradient(HUES, (0.15 + depth / 5.5) * calm);
}
