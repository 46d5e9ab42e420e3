import { type BlockState, type BlockWorld, cubeModel } from '@ashlar/blocks';
import { gradient } from '../blend.ts';
import { chance, dice, noise3, pick } from '../chance.ts';
import { changed, crossed, model, type Point, skylit } from '../shapes.ts';
import type { Terrain } from '../terrain/terrain.ts';
import { broadLeaves, furrowedBark, needles, paleBark, sprig } from '../textures/foliage.ts';
import { type Painter, paint } from '../textures/paint.ts';
import { column, cone, type Form, spreading } from './tree-forms.ts';

interface Species {
  readonly form: Form;
  readonly leaves: Painter;
  readonly bark: Painter;
  /** From the shade under the crown to its top. */
  readonly hues: readonly number[];
  /** x, z and height. */
  readonly trees: readonly Point[];
}

const broadleaf = { form: spreading, leaves: broadLeaves, bark: furrowedBark };

// biome-ignore format: a tree is one entry
const SPECIES: Readonly<Record<string, Species>> = {
  oak: { ...broadleaf, hues: [0x2f6e4c, 0x5c9c46, 0xa5c858],
    trees: [[41, -3, 12], [8, -30, 14], [-41, 2, 11], [-30, 12, 6], [31, -29, 10], [-61, 14, 8]] },
  maple: { ...broadleaf, hues: [0xa8382e, 0xe86e30, 0xffb347], trees: [[2, -11, 10], [-37, 23, 8], [20, -33, 10]] },
  cherry: { ...broadleaf, hues: [0xc8648e, 0xf7a3bd, 0xffe0e4], trees: [[-1, 22, 9], [41, 11, 9], [59, -22, 10]] },
  aspen: { form: column, leaves: broadLeaves, bark: paleBark, hues: [0xb8902e, 0xf0c63e, 0xffe87a],
    trees: [[-19, -1, 11], [-25, 0, 13], [38, -18, 13], [43, -13, 10], [30, 28, 8], [-12, 33, 8], [0, -34, 11]] },
  fir: { form: cone, leaves: needles, bark: furrowedBark, hues: [0x1f5550, 0x357d5c, 0x6aa868],
    trees: [[-19, -13, 13], [-28, -12, 16], [-35, -15, 12], [-38, -21, 11], [-2, -21, 14], [-7, -28, 17],
      [-14, -33, 12], [-43, -8, 12], [-33, -4, 10], [52, 27, 7], [-42, 15, 9]] },
};

const TONES = [0, 0.25, 0.5, 0.75, 1];

export function plantTrees(world: BlockWorld, terrain: Terrain): void {
  const { registry } = world;
  for (const [name, { form, leaves, bark, hues, trees }] of Object.entries(SPECIES)) {
    const wood = registry.register(`${name}_wood`, {
      model: model(skylit(13, cubeModel(registry.atlas.add(`${name}_bark`, paint(bark))))),
    });
    const foliage = registerFoliage(world, name, leaves, hues);
    for (const [x, z, height] of trees) {
      const ground = terrain.footing(x, z);
      const { limbs, clumps } = form(height, dice(x, z));
      for (const { middle, radius, halfHeight } of clumps) {
        const [cx, cy, cz] = [x + middle[0], ground + middle[1], z + middle[2]];
        const corner = (sign: number): Point => [
          Math.round(cx + sign * (radius + 1)),
          Math.round(cy + sign * halfHeight),
          Math.round(cz + sign * (radius + 1)),
        ];
        world.fill(corner(-1), corner(1), (px, py, pz) => {
          const [outward, up] = [Math.hypot(px - cx, pz - cz) / radius, (py - cy) / halfHeight];
          const lumps = noise3(px / 3, py / 3, pz / 3);
          if (Math.hypot(outward, up) > 1 + 0.14 * lumps || world.getBlock(px, py, pz) !== registry.air) return;
          return pick(foliage, 0.22 * up + (0.85 * (py - ground)) / height - 0.1 + 0.15 * lumps);
        });
      }
      for (const [dx, dy, dz] of limbs) world.setBlock(x + dx, ground + dy, z + dz, wood);
    }
  }
}

/** From dark to light. */
function registerFoliage(world: BlockWorld, name: string, leaves: Painter, hues: readonly number[]): BlockState[] {
  const { atlas } = world.registry;
  const cube = cubeModel({ all: atlas.add(`${name}_leaves`, paint(leaves)), tinted: true });
  const tuft = crossed(atlas.add(`${name}_sprig`, paint(sprig(leaves))), 2, -0.45, 1.45);
  const plain = model(skylit(13, cube));
  const tufted = model(
    skylit(
      13,
      cube,
      changed((quad) => quad.tintIndex(0).ambientOcclusion(false), tuft),
    ),
  );
  return TONES.map((tone) =>
    world.registry.register(`${name}_leaves[tone=${tone}]`, {
      model: (_, block) => {
        const isOpen = (dx: number, dy: number, dz: number): number => Number(block.neighbor(dx, dy, dz).id === 0);
        const openSides = isOpen(1, 0, 0) + isOpen(-1, 0, 0) + isOpen(0, 0, 1) + isOpen(0, 0, -1) + isOpen(0, 1, 0);
        return openSides > 1 && chance(block.x, block.y, block.z) < 0.7 ? tufted : plain;
      },
      renderLayer: 'cutout-mipped',
      opacity: 1,
      joins: true,
      tints: [(x, y, z) => gradient(hues, tone + 0.16 * (chance(z, x, y) - 0.5))],
    }),
  );
}
