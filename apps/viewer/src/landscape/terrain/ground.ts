import { type BlockDefinition, type BlockState, type BlockWorld, cubeModel } from '@ashlar/blocks';
import { BAKE_LOCK_UV, type QuadMesh, type Sprite } from '@ashlar/mesh';
import { gradient } from '../blend.ts';
import { chance, noise2 } from '../chance.ts';
import { leaningUp, model, type Part, skylit } from '../shapes.ts';
import { cobbles, fringe, rock, sand, turf } from '../textures/ground.ts';
import { paint } from '../textures/paint.ts';
import type { Cover, Terrain } from './terrain.ts';

/** From the island's lowest point up to its peak. */
const STRATA = [0x8c90bc, 0xa098bc, 0xbca0b0, 0xdcac90, 0xc8b09c, 0xb8b0a8, 0xb4b0b4, 0xc4c4d0];
const MEADOW = [0x549460, 0x70a858, 0x92b85c, 0xbcc46c];
/** From the beach down to the lake's bed. */
const SHALLOWS = [0xf3dfae, 0xe6e4b8, 0x9ad8c0, 0x58b4ba, 0x3688ac, 0x2c6c9c];

export function meadowTint(x: number, y: number, z: number): number {
  return gradient(MEADOW, 0.58 - y / 70 + 0.28 * noise2(x / 17, z / 17 + 50) + 0.09 * noise2(x / 4, z / 4));
}

function rockTint(x: number, y: number, z: number): number {
  const bed = Math.round(y / 2 + 0.9 * noise2(x / 21, z / 21));
  return gradient(STRATA, (2 * bed + 30) / 62 + 0.13 * (chance(bed, 50) - 0.5) + 0.03 * chance(x, y, z));
}

export function layGround(world: BlockWorld, terrain: Terrain): void {
  const { registry } = world;
  const { atlas } = registry;
  const [grass, stone] = [atlas.add('turf', paint(turf)), atlas.add('rock', paint(rock))];
  const grains = atlas.add('sand', paint(sand));
  const sandTint = (_: number, y: number): number => gradient(SHALLOWS, -y / 5);

  /** A whole block, and a slab. */
  const pair = (name: string, all: Sprite, tints: BlockDefinition['tints'], finish = model): BlockState[] =>
    [1, 0.5].map((height) =>
      registry.register(`${name}[height=${height}]`, {
        model: finish(skylit(14, cubeModel({ all, tinted: true, to: [1, height, 1] }))),
        tints,
      }),
    );
  const covers: Record<Cover, BlockState[]> = {
    turf: pair('turf', grass, [meadowTint], soft),
    rock: pair('rock', stone, [rockTint]),
    snow: pair('snow', grains, [0xfffcf8], soft),
    sand: pair('sand', grains, [sandTint], soft),
    path: pair('path', atlas.add('cobbles', paint(cobbles)), [], soft),
  };
  const ledge = registry.register('ledge', {
    model: ledgeModel(grass, stone, atlas.add('fringe', paint(fringe))),
    tints: [meadowTint, rockTint],
  });

  for (const column of terrain.columns) {
    const { x, z, top, bottom } = column;
    const [cover, whole] = [terrain.cover(column), Math.floor(top)];
    const [block, slab] = covers[cover];
    for (let y = bottom; y < whole - 1; y++) world.setBlock(x, y, z, covers.rock[0]);
    if (cover === 'snow') for (let y = whole - 3; y < whole; y++) world.setBlock(x, y, z, block);
    world.setBlock(x, whole - 1, z, cover === 'turf' && terrain.drop(column) > 1 ? ledge : block);
    if (top > whole) world.setBlock(x, whole, z, slab);
  }
}

/** Leans normals upward, so that small steps read as a slope and not as dark stripes. */
function soft(...parts: (Part | QuadMesh)[]): QuadMesh {
  return model(leaningUp(1.2, ...parts));
}

/** Rock, with turf on top that hangs over its sides. */
function ledgeModel(grass: Sprite, stone: Sprite, overhang: Sprite): QuadMesh {
  const faces: Part = (emitter) => {
    emitter.square('up', 0, 0, 1, 1, 0).spriteBake(grass, BAKE_LOCK_UV).tintIndex(0).emit();
    for (const side of ['down', 'north', 'south', 'west', 'east'] as const) {
      emitter.square(side, 0, 0, 1, 1, 0).spriteBake(stone, BAKE_LOCK_UV).tintIndex(1).emit();
      if (side === 'down') continue;
      emitter.square(side, 0, 0, 1, 1, 0).spriteBake(overhang, BAKE_LOCK_UV).tintIndex(0).renderLayer('cutout').emit();
    }
  };
  return model(skylit(14, faces));
}
