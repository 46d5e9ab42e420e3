import type { ElementJson, FaceJson } from '../../packs/model-types.ts';
import type { State } from '../block-types.ts';
import { box, cross, cut, pair, post, sheet, tilt, unshaded } from './elements.ts';
import { allRound, along, type Family, type Look, onJoinedSides, place, pointing, toward, when } from './placing.ts';

/**
 * A stick two wide, about `x` and `z`. Its sides reach `flare` beyond it, for the flame or glow that a texture paints
 * around the tip.
 */
export function torch(texture: string, x: number, z: number, bottom: number, top: number, flare = 1): ElementJson[] {
  const side = cut(texture, [7 - flare, 6 - flare, 9 + flare, 6 + top - bottom]);
  return [
    box([x - 1, top, z - 1, x + 1, top, z + 1], { up: cut(texture, [7, 6, 9, 8]) }),
    box([x - 1, bottom, z - 1 - flare, x + 1, top + flare, z + 1 + flare], { x: side }),
    box([x - 1 - flare, bottom, z - 1, x + 1 + flare, top + flare, z + 1], { z: side }),
  ].map(unshaded);
}

function anyTorch(kind: string, { facing, lit }: State): Look {
  const texture = `${kind.replace('wall_', '')}torch${lit === 'false' ? '_off' : ''}`;
  if (!kind.endsWith('wall_')) return place(torch(texture, 8, 8, 0, 10, 3));
  const foot = unshaded(box([7, 3.5, 15, 9, 3.5, 17], { down: cut(texture, [7, 14, 9, 16]) }));
  const leaning = [...torch(texture, 8, 16, 3.5, 13.5, 3), foot].map((part) => tilt(part, 'x', -22.5, [8, 3.5, 16]));
  return place(leaning, toward(facing));
}

function lantern(kind: string, { hanging }: State): Look {
  const texture = `${kind}lantern`;
  const [y, handle] = hanging === 'true' ? [1, 6] : [0, 2];
  return place([
    box(post(6, y, y + 7), { sides: cut(texture, [0, 2, 6, 9]), y: cut(texture, [0, 9, 6, 15]) }),
    box(post(4, y + 7, y + 9), { sides: cut(texture, [1, 0, 5, 2]), up: cut(texture, [1, 10, 5, 14]) }),
    ...cross(cut(texture, [11, 1, 14, 1 + handle]), 3, y + 9, y + 9 + handle),
  ]);
}

/** The texture holds the two rows of links side by side. */
export function chain(texture: string, bottom = 0): ElementJson[] {
  return [0, 1].map((row) => cross(cut(texture, [3 * row, 0, 3 * row + 3, 16 - bottom]), 3, bottom)[row]);
}

export function candle(
  color: string,
  lit: string,
  x: number,
  z: number,
  bottom: number,
  height: number,
): ElementJson[] {
  const texture = `${color}candle${when(lit, '_lit')}`;
  const top = bottom + height;
  const [tip, tall] = lit === 'true' ? [cut('built_in/flame', [7, 0, 9, 3]), 3] : [cut(texture, [0, 5, 1, 6]), 1];
  const reach = tall / 3;
  return [
    box([x - 1, bottom, z - 1, x + 1, top, z + 1], {
      sides: cut(texture, [0, 8, 2, 8 + height]),
      y: cut(texture, [0, 6, 2, 8]),
    }),
    sheet([x - reach, top, z, x + reach, top + tall, z], tip),
    sheet([x, top, z - reach, x, top + tall, z + reach], tip),
  ];
}

/** `[x, z]` of each of one to four candles, the tallest first. */
// biome-ignore format: a row for each count
const CANDLE_SPOTS = [
  [[8, 8]],
  [[10, 7], [6, 8]],
  [[9, 7], [6, 8], [8, 11]],
  [[9, 6], [6, 6], [10, 9], [7, 9]],
];

function candles(color: string, state: State): Look {
  const spots = CANDLE_SPOTS[Number(state.candles) - 1];
  return place(spots.flatMap(([x, z], i) => candle(color, state.lit, x, z, 0, [6, 5, 3, 4][i])));
}

function campfire(kind: string, { facing, lit }: State): Look {
  const bark = (rotation: number): FaceJson => cut('campfire_log', [0, 0, 16, 4], rotation);
  const end = cut('campfire_log', [0, 4, 4, 8]);
  const embers = lit === 'true' ? `${kind}campfire_log_lit` : 'campfire_log';
  const parts = [
    ...pair([1, 0, 0, 5, 4, 16]).map((log) => box(log, { x: bark(0), y: bark(90), z: end })),
    ...[1, 11].map((z) => box([0, 3, z, 16, 7, z + 4], { all: bark(0), x: end })),
    box([5, 0, 0, 11, 1, 16], { y: cut(embers, [0, 8, 16, 14], 90), z: cut('campfire_log', [0, 15, 6, 16]) }),
    ...(lit === 'true' ? cross(`${kind}campfire_fire`, 18, 1, 17) : []),
  ];
  return place(parts, toward(facing));
}

/** Fire climbs the sides that its state names, and otherwise stands on the ground. */
function fire(name: string, state: State): Look {
  const flames = [sheet([0, 0, 0.1, 16, 16, 0.1], `${name}_1`)];
  const climbing = onJoinedSides(state, () => flames);
  return climbing.length > 0 ? climbing : [...place(cross(`${name}_0`, 20, 0, 20)), ...allRound(flames)];
}

function endRod(name: string, { facing }: State): Look {
  const base = box(post(4, 0, 1), { sides: cut(name, [2, 6, 6, 7]), y: cut(name, [2, 2, 6, 6]) });
  const rod = box(post(2, 1, 16), { sides: cut(name, [0, 0, 2, 15]), up: cut(name, [2, 0, 4, 2]) });
  return place([base, rod], pointing(facing));
}

function lightningRod(age: string, { facing, powered }: State): Look {
  const texture = powered === 'true' ? 'lightning_rod_on' : `${age}lightning_rod`;
  const rod = box(post(2, 0, 12), { sides: cut(texture, [0, 4, 2, 16]), down: cut(texture, [0, 4, 2, 6]) });
  return place([rod, box(post(4, 12, 16), { all: cut(texture, [0, 0, 4, 4]) })], pointing(facing));
}

export const LIGHTS: Family = {
  '*torch': anyTorch,
  '*lantern': (kind, state) => (state.hanging ? lantern(kind, state) : undefined),
  '*_chain': (metal, { axis }) => place(chain(`${metal}_chain`), along(axis)),
  '*candle': candles,
  '*campfire': campfire,
  'fire soul_fire': fire,
  end_rod: endRod,
  '*lightning_rod': lightningRod,
};
