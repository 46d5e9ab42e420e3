// What joins its neighbours: fences and their gates, walls, panes and bars.
import { memoize } from '@ashlar/core/internal';
import type { State } from '../block-types.ts';
import { type Bounds, box, pair, post } from './elements.ts';
import { materialOf } from './materials.ts';
import { COMPASS, type Family, isJoined, type Look, onJoinedSides, place, toward } from './placing.ts';

function fence(stem: string, state: State): Look {
  const skin = materialOf(stem);
  const rails = [6, 12].map((y) => box([7, y, 0, 9, y + 3, 6], { ...skin, south: null }));
  return [...place([box(post(4, 0, 16), skin)]), ...onJoinedSides(state, () => rails, true)];
}

function gate(stem: string, { facing, open, in_wall }: State): Look {
  const y = in_wall === 'true' ? 2 : 5;
  const rails = [y + 1, y + 7];
  const leaves: Bounds[] =
    open === 'true'
      ? [...pair([0, y + 1, 1, 2, y + 10, 3]), ...rails.flatMap((at) => pair([0, at, 3, 2, at + 3, 7]))]
      : [[6, y + 4, 7, 10, y + 7, 9], ...rails.map((at): Bounds => [2, at, 7, 14, at + 3, 9])];
  const parts = [...pair([0, y, 7, 2, y + 11, 9]), ...leaves].map((bounds) => box(bounds, materialOf(stem)));
  return place(parts, { ...toward(facing), uvlock: true });
}

/** Walls have a third of all the game's states, so their parts are made once. */
const wallParts = memoize((stem: string) => {
  const skin = materialOf(stem);
  const arms = (top: number): Look[] =>
    COMPASS.map((side) =>
      place([box([5, 0, 0, 11, top, 8], { ...skin, south: null })], { ...toward(side), uvlock: true }),
    );
  return { pillar: place([box(post(8, 0, 16), skin)]), low: arms(14), tall: arms(16) };
});

function wall(stem: string, state: State): Look {
  const { pillar, low, tall } = wallParts(stem);
  const joined = COMPASS.map((side) => isJoined(state, side));
  const [north, east, south, west] = joined;
  // Only a wall that runs through can do without its post: any other would have an open end.
  const runsThrough = north === south && east === west && (north || east);
  const arms = COMPASS.flatMap((side, at) => (joined[at] ? (state[side] === 'tall' ? tall : low)[at] : []));
  return state.up === 'true' || !runsThrough ? [...pillar, ...arms] : arms;
}

function pane(glass: string, state: State): Look {
  const edge = `${glass}_pane_top`;
  const bareSides = COMPASS.filter((side) => !isJoined(state, side)).map((side) => [side, glass]);
  const middle = box(post(2, 0, 16), { y: edge, ...Object.fromEntries(bareSides) });
  const arm = box([7, 0, 0, 9, 16, 7], { x: glass, y: edge, north: edge });
  return [...place([middle]), ...onJoinedSides(state, () => [arm])];
}

function bars(metal: string, state: State): Look {
  const texture = `${metal}_bars`;
  const arms = onJoinedSides(state, () => [box([8, 0, 0, 8, 16, 8], texture)]);
  return arms.length > 1 ? arms : [...place([box(post(2, 0, 16), texture)]), ...arms];
}

export const FENCES: Family = {
  '*_fence': fence,
  '*_fence_gate': gate,
  '*_wall': wall,
  '*_pane': pane,
  '*_bars': bars,
};
