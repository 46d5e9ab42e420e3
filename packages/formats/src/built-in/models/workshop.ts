// Furniture and the blocks that are worked at.
import type { ElementJson, FaceJson } from '../../packs/model-types.ts';
import type { State } from '../block-types.ts';
import { type Bounds, basin, box, cut, legs, pair, post, sheet, tilt, tinted, WHOLE } from './elements.ts';
import { candle } from './lights.ts';
import { capped, column, strippedLog } from './materials.ts';
import { type Family, type Look, mounted, place, toward } from './placing.ts';

const surface = (up: string | FaceJson, height: number): ElementJson => box(post(12, height, height), { up });

function cauldron(content: string | FaceJson, level = '0'): Look {
  const [sides, inner] = ['cauldron_side', 'cauldron_inner'];
  return place([
    ...basin(post(16, 3, 16), 2, 4, { sides, rim: 'cauldron_top', floor: inner, down: inner }),
    ...legs(4, 3).map((leg) => box(leg, { sides, down: 'cauldron_bottom' })),
    ...(/^[123]$/.test(level) ? [surface(content, 6 + 3 * Number(level))] : []),
  ]);
}

function composter(name: string, { level }: State): Look {
  const floor = level === '0' ? `${name}_bottom` : level === '8' ? `${name}_ready` : `${name}_compost`;
  const height = Math.min(15, Math.max(2, 1 + 2 * Number(level)));
  return place(basin(WHOLE, 2, height, { sides: `${name}_side`, rim: `${name}_top`, floor, down: `${name}_bottom` }));
}

function anvil(name: string, { facing }: State): Look {
  const stand: Bounds[] = [post(12, 0, 4), [4, 4, 3, 12, 5, 13], [6, 5, 4, 10, 10, 12]];
  const head = box([3, 10, 0, 13, 16, 16], { all: 'anvil', up: `${name}_top` });
  return place([...stand.map((tier) => box(tier, 'anvil')), head], toward(facing, 180));
}

function grindstone(name: string, state: State): Look {
  const wheel = { all: cut(`${name}_round`, [0, 0, 8, 12]), x: cut(`${name}_side`, [0, 0, 12, 12]) };
  const parts = [
    box([4, 4, 2, 12, 16, 14], wheel),
    ...pair([2, 0, 6, 4, 7, 10]).map((leg) => box(leg, 'dark_oak_log')),
    ...pair([2, 7, 5, 4, 13, 11]).map((pivot) => box(pivot, { all: cut(`${name}_pivot`, [0, 0, 6, 6]) })),
  ];
  return place(parts, mounted(state));
}

function lectern(name: string, { facing, has_book }: State): Look {
  const desk = [
    box([0.01, 12, 3, 15.99, 16, 16], {
      y: cut(`${name}_top`, [0, 1, 16, 14], 180),
      sides: cut(`${name}_sides`, [0, 0, 16, 4]),
    }),
    ...(has_book === 'true' ? [box([2, 16, 5, 14, 17, 14], { all: cut('built_in/book', [2, 4, 14, 13]) })] : []),
  ];
  const foot = box(post(16, 0, 2), { y: `${name}_base`, sides: cut(`${name}_base`, [0, 6, 16, 8]) });
  const pillar = box(post(8, 2, 15), {
    sides: cut(`${name}_front`, [8, 3, 16, 16]),
    north: cut(`${name}_front`, [0, 0, 8, 13]),
  });
  return place([foot, pillar, ...desk.map((part) => tilt(part, 'x', -22.5))], toward(facing));
}

/** The texture's left half is an arm with a bottle, and its right half an empty arm. */
function brewingStand(name: string, state: State): Look {
  const arms = [0, 135, -135].map((angle, i) => {
    const edge = state[`has_bottle_${i}`] === 'true' ? 0 : 16;
    const arm = box([8, 0, 8, 16, 16, 8], { south: cut(name, [8, 0, edge, 16]), north: cut(name, [edge, 0, 8, 16]) });
    return tilt(arm, 'y', angle);
  });
  const feet: Bounds[] = [
    [9, 0, 5, 15, 2, 11],
    [1, 0, 1, 7, 2, 7],
    [1, 0, 9, 7, 2, 15],
  ];
  return place([box(post(2, 0, 14), name), ...feet.map((foot) => box(foot, `${name}_base`)), ...arms]);
}

function cake(bites = '0'): ElementJson {
  return box([1 + 2 * Number(bites), 0, 1, 15, 8, 15], {
    ...capped('cake'),
    ...(bites !== '0' && { west: 'cake_inner' }),
  });
}

function chiseledBookshelf(name: string, state: State): Look {
  const slots = [0, 1, 2, 3, 4, 5].map((slot) => {
    const [right, left] = [16, 11, 5, 0].slice(slot % 3);
    const y = slot < 3 ? 8 : 0;
    const north = `${name}_${state[`slot_${slot}_occupied`] === 'true' ? 'occupied' : 'empty'}`;
    return box([left, y, 0, right, y + 8, 0], { north });
  });
  return place([box(WHOLE, { ...column(name), north: null }), ...slots], toward(state.facing));
}

function shelf(wood: string, { facing }: State): Look {
  const boards = [0, 12].map((y) => box([0, y, 11, 16, y + 4, 13], { all: strippedLog(wood), south: null }));
  return place([box([0, 0, 13, 16, 16, 16], `${wood}_planks`), ...boards], toward(facing));
}

function scaffolding(name: string, { bottom }: State): Look {
  const side = `${name}_side`;
  const deck = box(post(16, 14, 16), { sides: side, y: `${name}_top` });
  const base = bottom === 'true' ? [box(post(15.9, 0, 2), { sides: side, y: `${name}_bottom` })] : [];
  return place([deck, ...legs(2, 14).map((leg) => box(leg, { sides: side, down: `${name}_bottom` })), ...base]);
}

function endPortalFrame(name: string, { eye, facing }: State): Look {
  const pupil = box(post(8, 13, 16), { sides: `${name}_eye`, up: `${name}_eye` });
  return place([box(post(16, 0, 13), capped(name, 'end_stone')), ...(eye === 'true' ? [pupil] : [])], toward(facing));
}

export const WORKSHOP: Family = {
  // Until 1.17 a cauldron had a level of water, and no other name.
  'cauldron water_cauldron': (_, { level }) => cauldron(tinted('water_still'), level),
  lava_cauldron: () => cauldron('lava_still', '3'),
  powder_snow_cauldron: (_, { level }) => cauldron('powder_snow', level),
  composter,
  'anvil chipped_anvil damaged_anvil': anvil,
  grindstone,
  lectern,
  brewing_stand: brewingStand,
  stonecutter: (name, { facing }) =>
    place(
      [box(post(16, 0, 9), capped(name)), sheet([1, 9, 8, 15, 16, 8], cut(`${name}_saw`, [1, 9, 15, 16]))],
      toward(facing),
    ),
  enchanting_table: (name) => place([box(post(16, 0, 12), capped(name))]),
  cake: (_, { bites }) => place([cake(bites)]),
  '*candle_cake': (color, { lit }) => place([cake(), ...candle(color, lit, 8, 8, 8, 6)]),
  chiseled_bookshelf: chiseledBookshelf,
  '*_shelf': shelf,
  scaffolding,
  end_portal_frame: endPortalFrame,
  heavy_core: (name) => place([box(post(8, 0, 8), { sides: cut(name, [0, 8, 8, 16]), y: cut(name, [0, 0, 8, 8]) })]),
};
