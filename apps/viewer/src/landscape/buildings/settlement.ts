import type { BlockWorld } from '@ashlar/blocks';
import { LAMPS } from '../terrain/plan.ts';
import type { Terrain } from '../terrain/terrain.ts';
import { buildGlasshouse } from './glasshouse.ts';
import { buildHall } from './hall.ts';
import { Materials } from './materials.ts';
import { raiseStoneCircle } from './stone-circle.ts';
import { buildTower } from './tower.ts';
import { buildBridge, buildJetty, launchBoat } from './waterside.ts';

export function settle(world: BlockWorld, terrain: Terrain): void {
  const materials = new Materials(world.registry);
  for (const build of [buildHall, buildTower, buildGlasshouse, buildBridge, buildJetty, launchBoat, raiseStoneCircle]) {
    build(world, materials);
  }
  for (const [x, z] of LAMPS) {
    const y = terrain.footing(x, z);
    world.setBlock(x, y, z, materials.trim);
    world.fill([x, y + 1, z], [x, y + 2, z], materials.post);
    world.setBlock(x, y + 3, z, materials.lantern);
  }
}
