import type { LegacyBlock } from './legacy-blocks.ts';
import { CUBE_IDS } from './legacy-table.ts';
import { type Around, beside, bySide, type Fit, onOneAxis, SIDES, turned } from './surroundings.ts';

const CUBES = new Set(CUBE_IDS.split(' ').map(Number));
/** Cubes that no fence, pane or wall joins. */
const UNJOINED = /(_leaves|barrier|pumpkin|jack_o_lantern|melon|shulker_box)$/;
/** Cubes that neither carry redstone power nor cut a wire that climbs past them. */
const INSULATORS = /(_leaves|glass|^ice|glowstone|sea_lantern|beacon|tnt|redstone_block|observer)$/;
const POWER_SOURCES =
  /(redstone_(wire|block|torch|wall_torch)|lever|button|_plate|detector(_rail)?|_hook|trapped_chest)$/;
export const PANE = /(_pane|iron_bars)$/;

/** Whether the neighbour on a side turns a whole face toward us. */
function hasFace({ id, name, properties }: LegacyBlock, side: string): boolean {
  if (name.endsWith('_stairs')) return properties.facing === turned(side, 2);
  return CUBES.has(id) && !UNJOINED.test(name);
}

function isGateInLine({ name, properties }: LegacyBlock, side: string): boolean {
  return name.endsWith('_fence_gate') && !onOneAxis(properties.facing, side);
}

export const fitFence: Fit = ({ name, properties }, around) => {
  const isWooden = (fence: string): boolean => fence !== 'nether_brick_fence';
  const joins = (side: string): boolean => {
    const other = beside(around, side);
    if (other.name.endsWith('_fence')) return isWooden(other.name) === isWooden(name);
    return hasFace(other, side) || isGateInLine(other, side);
  };
  return { properties: { ...properties, ...bySide(joins) } };
};

function paneJoins(around: Around, side: string, dy = 0): boolean {
  const other = beside(around, side, dy);
  return hasFace(other, side) || PANE.test(other.name) || other.name.endsWith('_wall');
}

export const fitPane: Fit = (_, around) => ({ properties: bySide((side) => paneJoins(around, side)) });

export const fitWall: Fit = (_, around) => {
  const joins = (side: string, dy = 0): boolean =>
    paneJoins(around, side, dy) || isGateInLine(beside(around, side, dy), side);
  const above = around(0, 1, 0);
  const isThin = PANE.test(above.name) || above.name.endsWith('_wall');
  const isRoofed = CUBES.has(above.id) || above.properties.type === 'bottom';
  const isCovered = (side: string): boolean => isRoofed || (isThin && joins(side, 1));
  const [north, east, south, west] = SIDES.map((side) => joins(side));
  const isStraight = north === south && east === west && north !== east;
  const carries = above.id !== 0 && !SIDES.some((side) => joins(side) && isCovered(side));
  const sides = bySide((side) => (joins(side) ? (isCovered(side) ? 'tall' : 'low') : 'none'));
  return { properties: { ...sides, up: String(!isStraight || carries) } };
};

export const fitGate: Fit = ({ properties }, around) => {
  const inWall = [1, 3].some((quarters) => beside(around, turned(properties.facing, quarters)).name.endsWith('_wall'));
  return { properties: { ...properties, in_wall: String(inWall) } };
};

export const fitWire: Fit = ({ properties }, around) => {
  const conducts = ({ id, name }: LegacyBlock): boolean => CUBES.has(id) && !INSULATORS.test(name);
  const isWire = ({ name }: LegacyBlock): boolean => name === 'redstone_wire';
  const sides = bySide((side) => {
    const other = beside(around, side);
    if (!conducts(around(0, 1, 0)) && isWire(beside(around, side, 1))) return CUBES.has(other.id) ? 'up' : 'side';
    const joins =
      POWER_SOURCES.test(other.name) ||
      other.name === 'comparator' ||
      (other.name === 'repeater' && onOneAxis(other.properties.facing, side)) ||
      (other.name === 'observer' && other.properties.facing === side) ||
      (!conducts(other) && isWire(beside(around, side, -1)));
    return joins ? 'side' : 'none';
  });
  // A wire with one end runs on across its block.
  const joined = SIDES.filter((side) => sides[side] !== 'none');
  if (joined.length === 1) sides[turned(joined[0], 2)] = 'side';
  return { properties: { ...properties, ...sides } };
};

export const fitTripwire: Fit = ({ properties }, around) => {
  const joins = (side: string): boolean => {
    const other = beside(around, side);
    return other.name === 'tripwire' || (other.name === 'tripwire_hook' && other.properties.facing === turned(side, 2));
  };
  return { properties: { ...properties, ...bySide(joins) } };
};

export const fitChorus: Fit = (_, around) => {
  const isChorus = ({ name }: LegacyBlock): boolean => name.startsWith('chorus_');
  const [above, below] = [around(0, 1, 0), around(0, -1, 0)];
  const ends = { up: String(isChorus(above)), down: String(isChorus(below) || below.name === 'end_stone') };
  return { properties: { ...bySide((side) => isChorus(beside(around, side))), ...ends } };
};

export const fitVine: Fit = ({ properties }, around) => ({
  properties: { ...properties, up: String(CUBES.has(around(0, 1, 0).id)) },
});
