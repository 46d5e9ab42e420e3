import { memoize } from '@ashlar/core/internal';
import type { State } from '../block-types.ts';
import { cube } from './cubes.ts';
import { type Bounds, box, post } from './elements.ts';
import { materialOf } from './materials.ts';
import { type Family, type Look, place, toward } from './placing.ts';

/** The plan of the step, as `[x0, z0, x1, z1]`, for stairs that are climbed northward. */
const STEPS: Readonly<Record<string, readonly (readonly number[])[]>> = {
  straight: [[0, 0, 16, 8]],
  outer_left: [[0, 0, 8, 8]],
  outer_right: [[8, 0, 16, 8]],
  inner_left: [
    [0, 0, 16, 8],
    [0, 8, 8, 16],
  ],
  inner_right: [
    [0, 0, 16, 8],
    [8, 8, 16, 16],
  ],
};

/** By `stem half shape`. Each serves four facings. */
const stairsModel = memoize((kind: string) => {
  const [stem, half, shape] = kind.split(' ');
  const skin = materialOf(stem);
  const [base, step] = half === 'top' ? [8, 0] : [0, 8];
  const steps = STEPS[shape].map(([x0, z0, x1, z1]) => {
    const bounds: Bounds = [x0, step, z0, x1, step + 8, z1];
    return box(bounds, { ...skin, [half === 'top' ? 'up' : 'down']: null, ...(z0 > 0 && { north: null }) });
  });
  return place([box(post(16, base, base + 8), skin), ...steps])[0].model;
});

function stairs(stem: string, { facing, half, shape }: State): Look {
  return [{ model: stairsModel(`${stem} ${half} ${shape}`), ...toward(facing), uvlock: true }];
}

function slab(stem: string, { type }: State): Look {
  const skin = stem === 'smooth_stone' ? { y: stem, sides: 'smooth_stone_slab_side' } : materialOf(stem);
  if (type === 'double') return cube(skin);
  return place([box(type === 'top' ? post(16, 8, 16) : post(16, 0, 8), skin)]);
}

const layer = (texture: string, height: number): Look => place([box(post(16, 0, height), texture)]);

export const STAIRS_AND_SLABS: Family = {
  '*_stairs': stairs,
  '*_slab': slab,
  snow: (name, { layers }) => layer(name, 2 * Number(layers)),
  moss_carpet: () => layer('moss_block', 1),
  '*_carpet': (color) => layer(`${color}_wool`, 1),
};
