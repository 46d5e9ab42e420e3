import type { BlockState, BlockWorld } from '@ashlar/blocks';
import { gradient } from '../blend.ts';
import { chance, noise2, pick } from '../chance.ts';
import { changed, crossed, face, leaningUp, model, moved, type Part, turned } from '../shapes.ts';
import { meadowTint } from '../terrain/ground.ts';
import { GLASSHOUSE, LAKE, LAVENDER, reach } from '../terrain/plan.ts';
import type { Terrain } from '../terrain/terrain.ts';
import { blades, flowers, lilyPad } from '../textures/foliage.ts';
import { type Painter, paint } from '../textures/paint.ts';

const FLOWERS = {
  lavender: flowers(0xa88cf4, 0xd8c8ff, 'spike'),
  daisy: flowers(0xfffaf0, 0xffc83c, 'round'),
  poppy: flowers(0xf0503c, 0x5a2c30, 'round'),
  foxglove: flowers(0xf88cb8, 0xffd8e4, 'spike'),
};

/** Grass, drifts of flowers, reeds and lilies, wherever there is still room. */
export function sowUndergrowth(world: BlockWorld, terrain: Terrain): void {
  const { registry } = world;
  /** Placings that differ a little, for whole blocks of ground and then for slabs. */
  const plant = (name: string, painter: Painter, height: number, tint?: typeof meadowTint): BlockState[][] => {
    const stems = crossed(registry.atlas.add(name, paint(painter)), 1.2, 0, height);
    const shape = changed((quad) => quad.tintIndex(0).ambientOcclusion(false), leaningUp(8, stems));
    const placed = (variant: number, sink: number): Part =>
      moved(
        ([x, y, z]) => [x, y * (1 - 0.12 * variant) - sink, z],
        turned(
          variant / 3,
          moved(([x, y, z]) => [x + 0.2, y, z], shape),
        ),
      );
    return [0, 0.5].map((sink) =>
      [0, 1, 2].map((variant) =>
        registry.register(`${name}[variant=${variant},sink=${sink}]`, {
          model: model(placed(variant, sink)),
          renderLayer: 'cutout-mipped',
          tints: [tint ?? 0xffffff],
        }),
      ),
    );
  };
  const grass = plant('grass', blades, 1.1, meadowTint);
  const reeds = plant('reeds', blades, 3, (x, _, z) => gradient([0x6fa050, 0xc0c068], chance(x, z)));
  const blooms = Object.entries(FLOWERS).map(([name, painter]) => plant(name, painter, 1.3));
  const pad = face(registry.atlas.add('lily', paint(lilyPad)), [
    [-0.2, -0.08, -0.2],
    [-0.2, -0.08, 1.2],
    [1.2, -0.08, 1.2],
    [1.2, -0.08, -0.2],
  ]);
  const lilies = [0, 0.3, 0.65].map((turn) =>
    registry.register(`lily[turn=${turn}]`, { model: model(turned(turn, pad)), renderLayer: 'cutout' }),
  );

  for (const column of terrain.columns) {
    const { x, z, top, water } = column;
    const [roll, variant, cover] = [chance(x, z, 80), chance(x, z, 81), terrain.cover(column)];
    const y = Math.ceil(water ?? top);
    const isBuiltOn = water === undefined && ![cover, 'ledge'].includes(world.getBlock(x, y - 1, z).name);
    if (isBuiltOn || world.getBlock(x, y, z) !== registry.air) continue;
    const sow = (states: BlockState[][]): void => world.setBlock(x, y, z, pick(states[y > top ? 1 : 0], variant));
    const isMarsh = reach(LAKE, x, z) < 1.15 && noise2(x / 13 + 7, z / 13) > 0.3;
    if (water !== undefined) {
      if (isMarsh && y === 1 && top > -3 && (x + z) % 2 === 0 && roll < 0.35)
        world.setBlock(x, y, z, pick(lilies, variant));
    } else if (cover === 'sand' && isMarsh && roll < 0.5) sow(reeds);
    else if (cover === 'turf' && reach(LAVENDER, x, z) < 1) {
      if (x % 3 !== 0) sow(blooms[0]);
    } else if (cover === 'turf') {
      const drift = reach(GLASSHOUSE, x, z) < 0.5 ? 1 : noise2(x / 9 + 20, z / 9);
      if (roll < 1.2 * (drift - 0.25))
        sow(pick(blooms, 0.5 + 0.6 * noise2(x / 16, z / 16 + 80) + 0.2 * (variant - 0.5)));
      else if (roll > 0.88 - 0.15 * drift) sow(grass);
    }
  }
}
