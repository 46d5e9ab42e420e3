import { type BlockState, type BlockWorld, cubeModel } from '@ashlar/blocks';
import { gradient } from '../blend.ts';
import { chance, dice, noise3, pick } from '../chance.ts';
import { changed, crossed, leaningUp, model, type Point, skylit } from '../shapes.ts';
import type { Terrain } from '../terrain/terrain.ts';
import { broadLeaves, furrowedBark, needles, paleBark, sprig } from '../textures/foliage.ts';
import { type Painter, paint } from '../textures/paint.ts';
import { bush, column, cone, type Form, spreading } from './tree-forms.ts';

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
  oak: { ...broadleaf, hues: [0x3c8058, 0x68a850, 0xb0d060],
    trees: [[43, -4, 11], [16, -31, 12], [-43, -2, 11], [-30, 12, 6], [33, -31, 10], [-65, 10, 8], [-23, -42, 8]] },
  maple: { ...broadleaf, hues: [0xc04a3c, 0xf07c3c, 0xffbc58], trees: [[2, -5, 9], [-40, 18, 9], [23, -39, 9], [-9, -44, 8]] },
  cherry: { ...broadleaf, hues: [0xdc7c9c, 0xfcacc0, 0xffe4e4], trees: [[8, 21, 9], [42, 11, 9], [59, -22, 10]] },
  aspen: { form: column, leaves: broadLeaves, bark: paleBark, hues: [0xd09c38, 0xf8cc48, 0xffec88],
    trees: [[-18, 0, 10], [-24, -1, 13], [38, -18, 13], [43, -14, 10], [32, 24, 8], [-1, -42, 11], [-36, -34, 9]] },
  fir: { form: cone, leaves: needles, bark: furrowedBark, hues: [0x35746c, 0x48946c, 0x88bc78],
    trees: [[-17, -11, 8], [-31, -13, 12], [-36, -18, 14], [-1, -20, 12], [-4, -28, 16], [-11, -33, 10], [-43, -14, 12],
      [-33, -3, 10], [52, 27, 8], [-44, 9, 9], [-45, -24, 10], [-16, -44, 10], [-30, -39, 12]] },
  box: { ...broadleaf, form: bush, hues: [0x488858, 0x68a850, 0x9cc860],
    trees: [[13, -5, 2], [29, -5, 2], [36, -7, 3], [-15, 33, 3], [-11, 35, 2], [27, 29, 2], [-35, 24, 2], [38, 3, 2], [1, 36, 2]] },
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
  const { air, atlas } = world.registry;
  const cube = cubeModel(atlas.add(`${name}_leaves`, paint(leaves)));
  const tuft = crossed(atlas.add(`${name}_sprig`, paint(sprig(leaves))), 2, -0.45, 1.45);
  const [plain, tufted] = [[cube], [cube, tuft]].map((parts) => {
    const tinted = changed((quad) => quad.tintIndex(0).diffuseShade(false), ...parts);
    return model(skylit(14, leaningUp(0.9, tinted)));
  });
  return TONES.map((tone) =>
    world.registry.register(`${name}_leaves[tone=${tone}]`, {
      model: (_, block) => {
        const isOpen = (dx: number, dy: number, dz: number): number => Number(block.neighbor(dx, dy, dz) === air);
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
