// What clings to a surface, lies on it or fans out from it.
import type { ElementJson, FaceJson } from '../../packs/model-types.ts';
import type { State } from '../block-types.ts';
import { type Bounds, box, cross, cut, mat, post, sheet, tilt, tinted, unshaded } from './elements.ts';
import { allRound, type Family, type Look, onJoinedSides, place, toward } from './placing.ts';

/** With no side set, the game shows every side. */
function creeper(face: string | FaceJson, state: State): Look {
  const leaves = [sheet([0, 0, 0.5, 16, 16, 0.5], face)];
  const joined = onJoinedSides(state, () => leaves);
  return joined.length > 0 ? joined : allRound(leaves);
}

function paleMossCarpet(name: string, state: State): Look {
  const texture = (height: string): string => `${name}_side_${height === 'tall' ? 'tall' : 'small'}`;
  const sides = onJoinedSides(state, (height) => [sheet([0, 0, 0.1, 16, 16, 0.1], texture(height))]);
  return state.bottom === 'true' || sides.length === 0 ? [...place([box(post(16, 0, 1), name)]), ...sides] : sides;
}

/** One to four quarters of the ground, strewn anticlockwise from the north-west. */
function litter(face: string | FaceJson, height: number, amount: string, facing: string): Look {
  const quarters = Array.from({ length: Number(amount) }, (_, i) => {
    const [x, z] = [i < 2 ? 0 : 8, i % 3 === 0 ? 0 : 8];
    return box([x, height, z, x + 8, height, z + 8], { y: face });
  });
  return place(quarters, toward(facing));
}

/** A frond that rises northward from its root, which is at the bottom of its texture. */
function frond(texture: string, y: number, z: number, angle: number): ElementJson {
  return unshaded(tilt(mat(texture, y, z - 16), 'x', angle, [8, y, z]));
}

function wallFan(kind: string, { facing }: State): Look {
  const fronds = [22.5, -22.5].map((angle) => frond(`${kind}_coral_fan`, 8, 16, angle));
  return place(fronds, toward(facing));
}

function bigDripleaf(name: string, state: State): Look {
  const droop = { partial: -22.5, full: -45 }[state.tilt] ?? 0;
  const leaf = tilt(mat(`${name}_top`, 15), 'x', droop, [8, 15, 16]);
  return place([leaf, ...cross(`${name}_stem`, 14, 0, 15)], toward(state.facing));
}

function smallDripleaf(name: string, { half, facing }: State): Look {
  if (half === 'lower') return place(cross(`${name}_stem_bottom`, 14));
  const pad = (bounds: Bounds): ElementJson => box(bounds, { y: cut(`${name}_top`, [0, 0, 8, 8]) });
  const pads = [pad([8, 3, 8, 15, 3, 15]), pad([1, 8, 1, 8, 8, 8]), pad([1, 12, 8, 8, 12, 15])];
  return place([...pads, ...cross(`${name}_stem_top`, 14, 0, 14)], toward(facing));
}

export const CREEPERS: Family = {
  vine: (name, state) => creeper(tinted(name), state),
  'glow_lichen sculk_vein resin_clump': creeper,
  pale_moss_carpet: paleMossCarpet,
  lily_pad: (name) => place([mat(tinted(name), 0.25)]),
  frogspawn: (name) => place([mat(name, 0.25)]),
  'pink_petals wildflowers': (name, state) => litter(name, 1.5, state.flower_amount, state.facing),
  leaf_litter: (name, state) => litter(tinted(name), 0.25, state.segment_amount, state.facing),
  '*_coral_fan': (kind) => allRound([frond(`${kind}_coral_fan`, 0, 8, 22.5)]),
  '*_coral_wall_fan': wallFan,
  spore_blossom: (name) => [...place([mat(`${name}_base`, 15.9)]), ...allRound([frond(name, 15.7, 8, -22.5)])],
  big_dripleaf: bigDripleaf,
  big_dripleaf_stem: (name) => place(cross(name, 14)),
  small_dripleaf: smallDripleaf,
};
