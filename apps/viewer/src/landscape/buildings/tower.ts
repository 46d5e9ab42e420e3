import { type BlockWorld, cubeModel } from '@ashlar/blocks';
import { colored, glowing, lathe, model } from '../shapes.ts';
import { HALL } from '../terrain/plan.ts';
import { GOLD, type Materials, outsize, VERDIGRIS } from './materials.ts';

/** The floor of the lamp room, above the hall's. */
const GALLERY = 17;
// biome-ignore format: an outline reads best on one line
const SPIRE = [[0, 0], [3.6, 0], [2.7, 0.7], [1.9, 1.8], [1.3, 3.2], [0.85, 4.8], [0.45, 6.6], [0.1, 8.6]] as const;
// biome-ignore format: as above
const FINIAL = [[0.1, 8.4], [0.38, 8.9], [0.1, 9.4], [0, 10.8]] as const;

/** A beacon in the hall's north-east corner: a glazed lamp room under a copper spire. */
export function buildTower(world: BlockWorld, { sprites, wall, trim, coping }: Materials): void {
  const { registry } = world;
  const [x, z, floor] = [HALL.x + 7, HALL.z - 7, HALL.y + GALLERY];
  const glass = registry.register('glass', { model: cubeModel(sprites.clearGlass), renderLayer: 'translucent' });
  const beacon = registry.register('beacon', { model: model(glowing(cubeModel(sprites.lampGlass))), emission: 15 });
  const spire = registry.register('spire', {
    model: outsize(
      colored(VERDIGRIS, lathe(sprites.scales, 8, SPIRE)),
      colored(GOLD, lathe(sprites.lacquer, 8, FINIAL)),
    ),
  });

  world.fill([x - 3, floor - 1, z - 3], [x + 3, floor - 1, z + 3], trim);
  world.fill([x - 3, floor, z - 3], [x + 3, floor, z + 3], coping);
  world.fill([x - 2, HALL.y - 2, z - 2], [x + 2, floor + 4, z + 2], (px, y, pz) => {
    const [near, far] = [Math.min, Math.max].map((of) => of(Math.abs(px - x), Math.abs(pz - z)));
    if (near === 2) return y > floor ? wall : trim;
    if (y > floor && y < floor + 4) return far === 2 ? glass : far === 0 ? beacon : registry.air;
    const isSlit = near === 0 && y > HALL.y + 2 && (floor - y + 3) % 6 < 2;
    if (isSlit) return far === 2 ? glass : beacon;
    return y <= HALL.y ? trim : wall;
  });
  world.setBlock(x, floor + 5, z, spire);
}
