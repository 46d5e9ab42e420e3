// Signs and banners, which the game draws as entities. Their text and patterns are not part of a block's state.
import type { ElementJson } from '../../packs/model-types.ts';
import { type Bounds, box, cut, FULL, pair, post, sheet } from './elements.ts';
import { strippedLog } from './materials.ts';
import { type Family, type Look, place, swivel, toward } from './placing.ts';

/** At rotation 0 a sign or a banner faces south. */
const standing = (elements: readonly ElementJson[], rotation: string): Look => swivel(elements, Number(rotation) + 8);

function board(wood: string, bottom: number, z: number): ElementJson {
  const planks = `${wood}_planks`;
  return box([0, bottom, z, 16, bottom + 8, z + 1.5], {
    z: cut(planks, [0, 0, 16, 8]),
    all: cut(planks, [0, 0, 2, 3]),
  });
}

function hangingBoard(wood: string, top: number): ElementJson[] {
  const links = cut('iron_chain', [0, 0, 3, top - 10]);
  const chains = pair([2, 10, 8, 5, top, 8]).map((bounds) => sheet(bounds, links));
  return [box([1, 0, 7, 15, 10, 9], strippedLog(wood)), ...chains];
}

/** A cloth that hangs from a bar, whose top is at `top` and whose front is at `z`. */
function flag(color: string, top: number, z: number): ElementJson[] {
  const wool = `${color}_wool`;
  const drop = (from: number): Bounds => [1.5, from - 13, z - 0.75, 14.5, from, z];
  const cloth = { z: cut(wool, FULL), all: cut(wool, [0, 0, 1, 1]) };
  const bar = box([1.5, top - 1.5, z, 14.5, top, z + 1.5], { all: cut('oak_planks', [0, 0, 16, 2]), north: null });
  return [bar, box(drop(top), { ...cloth, down: null }), box(drop(top - 13), { ...cloth, up: null })];
}

const POLE = box(post(1.5, 0, 27.5), { sides: cut('oak_planks', [0, 0, 16, 2], 90) });

export const SIGNS: Family = {
  '*_wall_hanging_sign': (wood, { facing }) =>
    place([box([0, 14, 6, 16, 16, 10], strippedLog(wood)), ...hangingBoard(wood, 14)], toward(facing)),
  '*_hanging_sign': (wood, { rotation }) => standing(hangingBoard(wood, 16), rotation),
  '*_wall_sign': (wood, { facing }) => place([board(wood, 4.5, 14.25)], toward(facing)),
  '*_sign': (wood, { rotation }) =>
    standing([board(wood, 9, 7.25), box(post(1.5, 0, 9), { all: strippedLog(wood), up: null })], rotation),
  '*_wall_banner': (color, { facing }) => place(flag(color, 14, 14.25), toward(facing)),
  '*_banner': (color, { rotation }) => standing([POLE, ...flag(color, 29, 7.25)], rotation),
};
