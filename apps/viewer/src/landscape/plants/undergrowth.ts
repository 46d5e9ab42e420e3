import type { BlockRegistry, BlockState, BlockWorld, Tint } from '@ashlar/blocks';
import { gradient } from '../blend.ts';
import { chance, noise2, pick } from '../chance.ts';
import { changed, crossed, face, leaningUp, model, moved, turned } from '../shapes.ts';
import { meadowTint } from '../terrain/ground.ts';
import { GLASSHOUSE, LAKE, LAVENDER, reach } from '../terrain/plan.ts';
import type { Column } from '../terrain/relief.ts';
import type { Terrain } from '../terrain/terrain.ts';
import { blades, flowers, lilyPad } from '../textures/foliage.ts';
import { type Painter, paint } from '../textures/paint.ts';

const FLOWERS = {
  lavender: flowers(0xa88cf4, 0xd8c8ff, 'spike'),
  daisy: flowers(0xfffaf0, 0xffc83c, 'round'),
  poppy: flowers(0xf0503c, 0x5a2c30, 'round'),
  foxglove: flowers(0xf88cb8, 0xffd8e4, 'spike'),
};

/** Placings of one plant that differ a little: for whole blocks of ground, and sunk to stand on slabs. */
type Plant = readonly [onBlock: BlockState[], onSlab: BlockState[]];

const TURNS = [0, 0.3, 0.65];

/** Grass, drifts of flowers, reeds and lilies, wherever there is still room. */
export function sowUndergrowth(world: BlockWorld, terrain: Terrain): void {
  const { registry } = world;
  const grass = registerPlant(registry, 'grass', blades, 1.1, meadowTint);
  const reeds = registerPlant(registry, 'reeds', blades, 3, (x, _, z) => gradient([0x6fa050, 0xc0c068], chance(x, z)));
  const blooms = Object.entries(FLOWERS).map(([name, painter]) => registerPlant(registry, name, painter, 1.3));
  const lilies = registerLilies(registry);

  const plantFor = (column: Column): Plant | undefined => {
    const { x, z, top, water } = column;
    const roll = chance(x, z, 80);
    const isMarsh = reach(LAKE, x, z) < 1.15 && noise2(x / 13 + 7, z / 13) > 0.3;
    // Pads are wider than a block, so they keep to alternate ones.
    if (water !== undefined) return isMarsh && top > -3 && (x + z) % 2 === 0 && roll < 0.35 ? lilies : undefined;
    const ground = world.getBlock(x, Math.ceil(top) - 1, z).name;
    if (ground === 'sand') return isMarsh && roll < 0.5 ? reeds : undefined;
    if (ground !== 'turf' && ground !== 'ledge') return undefined;
    if (reach(LAVENDER, x, z) < 1) return x % 3 === 0 ? undefined : blooms[0];
    const drift = reach(GLASSHOUSE, x, z) < 0.5 ? 1 : noise2(x / 9 + 20, z / 9);
    const kind = 0.4 + 0.6 * noise2(x / 16, z / 16 + 80) + 0.2 * chance(x, z, 81);
    if (roll < 1.2 * (drift - 0.25)) return pick(blooms, kind);
    return roll > 0.88 - 0.15 * drift ? grass : undefined;
  };

  for (const column of terrain.columns) {
    const { x, z, top, water } = column;
    const y = Math.ceil(water ?? top);
    const plant = world.getBlock(x, y, z) === registry.air ? plantFor(column) : undefined;
    if (plant) world.setBlock(x, y, z, pick(plant[Number.isInteger(top) ? 0 : 1], chance(x, z, 82)));
  }
}

function registerPlant(
  registry: BlockRegistry,
  name: string,
  painter: Painter,
  height: number,
  tint: Tint = 0xffffff,
): Plant {
  const stems = crossed(registry.atlas.add(name, paint(painter)), 1.2, 0, height);
  const placings = (sink: number): BlockState[] =>
    TURNS.map((turn) => {
      const offCentre = moved(([x, y, z]) => [x + 0.2, y * (1 - 0.35 * turn) - sink, z], stems);
      const lit = leaningUp(8, turned(turn, offCentre));
      return registry.register(`${name}[turn=${turn},sink=${sink}]`, {
        model: model(changed((quad) => quad.tintIndex(0).ambientOcclusion(false), lit)),
        renderLayer: 'cutout-mipped',
        tints: [tint],
      });
    });
  return [placings(0), placings(0.5)];
}

/** They lie just below their block, on the water in the one beneath. */
function registerLilies(registry: BlockRegistry): Plant {
  const pad = face(registry.atlas.add('lily', paint(lilyPad)), [
    [-0.2, -0.08, -0.2],
    [-0.2, -0.08, 1.2],
    [1.2, -0.08, 1.2],
    [1.2, -0.08, -0.2],
  ]);
  const pads = TURNS.map((turn) =>
    registry.register(`lily[turn=${turn}]`, { model: model(turned(turn, pad)), renderLayer: 'cutout' }),
  );
  return [pads, pads];
}
