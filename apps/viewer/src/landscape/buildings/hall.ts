import type { BlockWorld } from '@ashlar/blocks';
import { gradient } from '../blend.ts';
import { chance, noise2 } from '../chance.ts';
import { changed, type Part, sheet, turned } from '../shapes.ts';
import { HALL } from '../terrain/plan.ts';
import { SIDES } from '../terrain/terrain.ts';
import { type Materials, outsize } from './materials.ts';
import { glaze, LANCET, ROSE } from './windows.ts';

/** Two wings cross at the middle. All in blocks, from the middle and the floor. */
const HALF_LENGTH = { x: 10, z: 7 };
const HALF_SPAN = 4;
const RIDGE = 14;
/** Across the roof from the ridge, and down: steep at first, and flaring at the eaves. */
// biome-ignore format: an outline reads best on one line
const PITCH = [[0, 0], [0.5, 0.95], [1.1, 2], [1.75, 3.05], [2.5, 4.2], [3.4, 5.4], [4.5, 6.6], [5.5, 7.2]] as const;
/** By distance from the ridge: the blocks that fit under the roof, and those of a gable that steps above it. */
const VAULT = [13, 11, 9, 8, 7];
const GABLE = [15, 14, 12, 10, 9];

/** A cross-shaped hall with stepped gables and a rose window in each. */
export function buildHall(world: BlockWorld, materials: Materials): void {
  const { x, y, z } = HALL;
  const { wall, trim, coping, planks, lantern, post } = materials;
  const { air } = world.registry;
  const isWithin = (dx: number, dy: number, dz: number): boolean =>
    (Math.abs(dx) <= HALF_LENGTH.x && dy < VAULT[Math.abs(dz)]) ||
    (Math.abs(dz) <= HALF_LENGTH.z && dy < VAULT[Math.abs(dx)]);
  world.fill(
    [x - HALF_LENGTH.x, y - 1, z - HALF_LENGTH.z],
    [x + HALF_LENGTH.x, y + RIDGE, z + HALF_LENGTH.z],
    (px, py, pz) => {
      const [dx, dy, dz] = [px - x, py - y, pz - z];
      if (!isWithin(dx, dy, dz)) return undefined;
      const isRoom = isWithin(dx, dy + 1, dz) && SIDES.every(([sx, sz]) => isWithin(dx + sx, dy, dz + sz));
      return dy < 0 ? planks : isRoom ? air : dy === 0 ? trim : wall;
    },
  );

  for (const axis of ['x', 'z'] as const) {
    const at = (along: number, up: number, across: number): [number, number, number] =>
      axis === 'x' ? [x + along, y + up, z + across] : [x + across, y + up, z + along];
    const end = HALF_LENGTH[axis];
    const slices = Array.from({ length: end }, (_, along) =>
      outsize(turned(axis === 'x' ? 0 : 0.25, roofSlice(materials, along))),
    );
    const roof = world.registry.register(`roof[axis=${axis}]`, {
      model: (_, block) => slices[Math.abs(block[axis] - HALL[axis])],
      tints: PITCH.map((_, row) => (px: number, _y: number, pz: number) => tileTint(px + pz, row)),
    });
    world.fill(at(1 - end, RIDGE, 0), at(end - 1, RIDGE, 0), roof);
    for (const side of [-1, 1]) {
      for (let across = -HALF_SPAN; across <= HALF_SPAN; across++) {
        const height = GABLE[Math.abs(across)];
        const stone = Math.abs(across) === HALF_SPAN ? trim : wall;
        world.fill(at(side * end, 1, across), at(side * end, height - 1, across), stone);
        world.setBlock(...at(side * end, height, across), coping);
      }
      glaze(world, ROSE, at(side * end, 5, -2), axis === 'x' ? 'z' : 'x');
      for (const across of [-HALF_SPAN, HALF_SPAN]) {
        world.fill(at(side * (end + 1), -1, across), at(side * (end + 1), 2, across), trim);
        world.setBlock(...at(side * (end + 1), 3, across), lantern);
        if (axis === 'x') glaze(world, LANCET, at(side > 0 ? 7 : -8, 2, across), axis);
        world.setBlock(...at(side * (end - 2), 0, across / 2), post);
        world.setBlock(...at(side * (end - 2), 1, across / 2), lantern);
      }
    }
  }

  const front = z + HALF_LENGTH.z;
  world.fill([x - 2, y, front], [x + 2, y + 3, front], trim);
  world.fill([x - 1, y, front], [x + 1, y + 2, front], air);
  world.setBlock(x, y + 3, front, air);
  world.setBlock(x, y + 6, z, lantern);
  world.fill([x, y + 7, z], [x, y + 11, z], post);
}

/** Both slopes for one block of a ridge that runs along x. Each row of tiles has a tint of its own. */
function roofSlice({ sprites }: Materials, fromMiddle: number): Part {
  return (emitter) => {
    PITCH.slice(1).forEach(([out, down], row) => {
      const [upperOut, upperDown] = PITCH[row];
      // Below the valley, a row would hang inside the other wing.
      if (upperOut >= fromMiddle + 0.5) return;
      const tiles = sheet(sprites.scales, [
        [0, -upperDown, 0.5 + upperOut],
        [0, -down, 0.5 + out],
        [1, -down, 0.5 + out],
        [1, -upperDown, 0.5 + upperOut],
      ]);
      changed((quad) => quad.tintIndex(row), tiles, turned(0.5, tiles))(emitter);
    });
  };
}

function tileTint(along: number, row: number): number {
  return gradient(
    [0xa85450, 0xc86c58, 0xe09070],
    0.5 + 0.2 * noise2(along / 5, row / 3) + 0.4 * (chance(along, row) - 0.5),
  );
}
