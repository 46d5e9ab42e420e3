import type { BlockWorld } from '@ashlar/blocks';
import { CIRCLE } from '../terrain/plan.ts';
import type { Materials } from './materials.ts';

/** Three ruined arches around a lamp: something to find behind the mountain. */
export function raiseStoneCircle(world: BlockWorld, { wall, trim, coping, lantern }: Materials): void {
  const { x, y, z } = CIRCLE;
  for (const [dx, dz] of [
    [-4, 0],
    [4, 0],
    [0, 4],
  ]) {
    const at = (along: number, up: number): [number, number, number] =>
      dx === 0 ? [x + along, y + up, z + dz] : [x + dx, y + up, z + along];
    const isFallen = dx > 0;
    for (const along of [-2, 2]) world.fill(at(along, -1), at(along, isFallen ? 2 + along / 2 : 4), wall);
    if (isFallen) continue;
    for (const along of [-1, 1]) world.setBlock(...at(along, 4), trim);
    world.fill(at(-1, 5), at(1, 5), wall);
    for (const along of [-2, 2]) world.setBlock(...at(along, 5), coping);
  }
  world.fill([x - 1, y, z - 1], [x + 1, y, z + 1], coping);
  world.fill([x, y, z], [x, y + 1, z], trim);
  world.setBlock(x, y + 2, z, lantern);
}
