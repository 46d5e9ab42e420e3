// Plants and eggs that have a body.
import type { ElementJson, FaceJson } from '../../packs/model-types.ts';
import type { State } from '../block-types.ts';
import { type Bounds, box, cross, cut, lining, post, sheet } from './elements.ts';
import { capped } from './materials.ts';
import { COMPASS, type Family, type Look, onJoinedSides, place, toward } from './placing.ts';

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
  if (count === '1') return [post(4, 0, heights[0])];
  const spots = heights.map((height, i): Bounds => {
    const [x, z] = [[3, 9, 3, 9][i], [3, 8, 9, 2][i]];
    return [x, 0, z, x + 4, height, z + 4];
  });
  return spots.slice(0, Number(count));
}

const EGG = [post(8, 0, 1), post(12, 1, 3), post(14, 3, 8), post(12, 8, 11), post(10, 11, 14), post(6, 14, 16)];
const CRACKS = ['not_cracked', 'slightly_cracked', 'very_cracked'];

function turtleEggs(name: string, { eggs, hatch }: State): Look {
  const texture = hatch === '0' ? name : `${name}_${CRACKS[Number(hatch)]}`;
  const skin = { sides: cut(texture, [1, 4, 5, 11]), y: cut(texture, [0, 0, 4, 4]) };
  return place(huddle(eggs, [7, 5, 4, 5]).map((egg) => box(egg, skin)));
}

/** A box with a texture for each face, painted from the top left corner at a pixel to a sixteenth. */
function wrapped(name: string, bounds: Bounds): ElementJson {
  const [width, height, depth] = [0, 1, 2].map((axis) => bounds[axis + 3] - bounds[axis]);
  const sides = COMPASS.map((side, i) => [side, cut(`${name}_${side}`, [0, 0, i % 2 ? depth : width, height])]);
  const end = (face: string): FaceJson => cut(`${name}_${face}`, [0, 0, width, depth]);
  return box(bounds, { ...Object.fromEntries(sides), up: end('top'), down: end('bottom') });
}

export const GROWTHS: Family = {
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
  dragon_egg: (name) => place(EGG.map((tier) => box(tier, name))),
};
