// Living things with a shape of their own: what creeps, fans out or has a body.
import type { FaceJson } from '../../packs/model-types.ts';
import type { State } from '../block-types.ts';
import { type Bounds, box, cross, cut, lining, mat, post, sheet, tilt, tinted, unshaded } from './elements.ts';
import { capped } from './materials.ts';
import { allRound, COMPASS, type Family, type Look, onJoinedSides, place, toward } from './placing.ts';

/** With no side set, the game shows every side. */
function creeper(face: string | FaceJson, state: State): Look {
  const leaves = [sheet([0, 0, 0.5, 16, 16, 0.5], face)];
  const joined = onJoinedSides(state, () => leaves);
  return joined.length > 0 ? joined : allRound(leaves);
}

function paleMossCarpet(name: string, state: State): Look {
  const side = (height: string) => [
    sheet([0, 0, 0.1, 16, 16, 0.1], `${name}_side_${height === 'tall' ? 'tall' : 'small'}`),
  ];
  const sides = onJoinedSides(state, side);
  return state.bottom === 'true' || sides.length === 0 ? [...place([box(post(16, 0, 1), name)]), ...sides] : sides;
}

/** One to four quarters of the ground, strewn. */
function litter(face: string | FaceJson, height: number, amount: string, facing: string): Look {
  const corners = [
    [0, 0],
    [0, 8],
    [8, 8],
    [8, 0],
  ].slice(0, Number(amount));
  return place(
    corners.map(([x, z]) => box([x, height, z, x + 8, height, z + 8], { y: face })),
    toward(facing),
  );
}

/** A frond that rises northward from its root, which is at the bottom of its texture. */
function frond(texture: string, y: number, z: number, angle: number) {
  return unshaded(tilt(mat(texture, y, z - 16), 'x', angle, [8, y, z]));
}

function bigDripleaf(name: string, state: State): Look {
  const droop = { partial: -22.5, full: -45 }[state.tilt] ?? 0;
  const leaf = tilt(mat(`${name}_top`, 15), 'x', droop, [8, 15, 16]);
  return place([leaf, ...cross(`${name}_stem`, 14, 0, 15)], toward(state.facing));
}

function smallDripleaf(name: string, { half, facing }: State): Look {
  if (half === 'lower') return place(cross(`${name}_stem_bottom`, 14));
  const pads = [
    [8, 3, 8],
    [1, 8, 1],
    [1, 12, 8],
  ].map(([x, y, z]) => box([x, y, z, x + 7, y, z + 7], { y: cut(`${name}_top`, [0, 0, 8, 8]) }));
  return place([...pads, ...cross(`${name}_stem_top`, 14, 0, 14)], toward(facing));
}

function azalea(name: string): Look {
  const crown = box(post(16, 0, 16), capped(name, null));
  return place([crown, ...lining(post(15.9, 0, 16), `${name}_side`), ...cross('azalea_plant')]);
}

function cactus(name: string): Look {
  const side = `${name}_side`;
  const ends = box(post(16, 0, 16), { ...capped(name), sides: null });
  return place([ends, box([0, 0, 1, 16, 16, 15], { z: side }), box([1, 0, 0, 15, 16, 16], { x: side })]);
}

function cocoa(_: string, { age, facing }: State): Look {
  const [texture, width] = [`cocoa_stage${age}`, 4 + 2 * Number(age)];
  const painted = Math.min(width, 7);
  const skin = { sides: cut(texture, [15 - painted, 4, 15, 5 + width]), y: cut(texture, [0, 0, painted, painted]) };
  const pod = box([8 - width / 2, 11 - width, 1, 8 + width / 2, 12, 1 + width], skin);
  return place([pod, sheet([8, 12, 0, 8, 16, 4], cut(texture, [12, 0, 16, 4]))], toward(facing));
}

/** Up to four things that are four wide, in a huddle. */
function huddle(count: string, heights: readonly number[]): Bounds[] {
  const corners =
    count === '1'
      ? [[6, 6]]
      : [
          [3, 3],
          [9, 8],
          [3, 9],
          [9, 2],
        ].slice(0, Number(count));
  return corners.map(([x, z], i) => [x, 0, z, x + 4, heights[i], z + 4]);
}

const CRACKS = ['not_cracked', 'slightly_cracked', 'very_cracked'];

function turtleEggs(name: string, { eggs, hatch }: State): Look {
  const texture = hatch === '0' ? name : `${name}_${CRACKS[Number(hatch)]}`;
  const skin = { sides: cut(texture, [1, 4, 5, 11]), y: cut(texture, [0, 0, 4, 4]) };
  return place(huddle(eggs, [7, 5, 4, 5]).map((egg) => box(egg, skin)));
}

/** A box with a texture for each face, painted from the top left corner at a pixel to a sixteenth. */
function wrapped(name: string, bounds: Bounds) {
  const [width, height, depth] = [0, 1, 2].map((axis) => bounds[axis + 3] - bounds[axis]);
  const sides = COMPASS.map((side, i) => [side, cut(`${name}_${side}`, [0, 0, i % 2 ? depth : width, height])]);
  const end = (face: string) => cut(`${name}_${face}`, [0, 0, width, depth]);
  return box(bounds, { ...Object.fromEntries(sides), up: end('top'), down: end('bottom') });
}

export const GROWTHS: Family = {
  vine: (name, state) => creeper(tinted(name), state),
  'glow_lichen sculk_vein resin_clump': creeper,
  pale_moss_carpet: paleMossCarpet,
  lily_pad: (name) => place([mat(tinted(name), 0.25)]),
  frogspawn: (name) => place([mat(name, 0.25)]),
  'pink_petals wildflowers': (name, state) => litter(name, 1.5, state.flower_amount, state.facing),
  leaf_litter: (name, state) => litter(tinted(name), 0.25, state.segment_amount, state.facing),
  '*_coral_fan': (kind) => allRound([frond(`${kind}_coral_fan`, 0, 8, 22.5)]),
  '*_coral_wall_fan': (kind, { facing }) =>
    place(
      [22.5, -22.5].map((angle) => frond(`${kind}_coral_fan`, 8, 16, angle)),
      toward(facing),
    ),
  spore_blossom: (name) => [...place([mat(`${name}_base`, 15.9)]), ...allRound([frond(name, 15.7, 8, -22.5)])],
  big_dripleaf: bigDripleaf,
  big_dripleaf_stem: (name) => place(cross(name, 14)),
  small_dripleaf: smallDripleaf,
  'azalea flowering_azalea': azalea,
  cactus,
  cocoa,
  chorus_plant: (name, state) => [
    ...place([box(post(10, 3, 13), name)]),
    ...onJoinedSides(state, () => [box([4, 4, 0, 12, 12, 3], { all: name, south: null })]),
  ],
  chorus_flower: (name, { age }) => place([box(post(14, 0, 14), age === '5' ? `${name}_dead` : name)]),
  sea_pickle: (name, { pickles }) => {
    const skin = { sides: cut(name, [4, 5, 8, 11]), y: cut(name, [8, 1, 12, 5]) };
    return place(huddle(pickles, [6, 4, 6, 7]).map((pickle) => box(pickle, skin)));
  },
  turtle_egg: turtleEggs,
  sniffer_egg: (name, { hatch }) => place([wrapped(`${name}_${CRACKS[Number(hatch)]}`, [1, 0, 2, 15, 16, 14])]),
  dried_ghast: (name, { hydration, facing }) =>
    place([wrapped(`${name}_hydration_${hydration}`, post(10, 0, 10))], toward(facing)),
  dragon_egg: (name) =>
    place(
      [post(8, 0, 1), post(12, 1, 3), post(14, 3, 8), post(12, 8, 11), post(10, 11, 14), post(6, 14, 16)].map((tier) =>
        box(tier, name),
      ),
    ),
};
