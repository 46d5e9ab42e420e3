import type { LegacyBlock } from './legacy-blocks.ts';
import { beside, type Fit, onOneAxis, SIDES, turned } from './surroundings.ts';

/** A stair turns a corner where the one before or behind it lies across, unless it goes on in a row on that side. */
export const fitStairs: Fit = ({ properties }, around) => {
  const { facing, half } = properties;
  const facingOf = (other: LegacyBlock): string | undefined =>
    other.name.endsWith('_stairs') && other.properties.half === half ? other.properties.facing : undefined;
  const corner = (kind: string, quarters: number): string | undefined => {
    const across = facingOf(beside(around, turned(facing, quarters)));
    if (!across || onOneAxis(across, facing)) return undefined;
    if (facingOf(beside(around, turned(across, 2 - quarters))) === facing) return undefined;
    return `${kind}_${across === turned(facing, 3) ? 'left' : 'right'}`;
  };
  return { properties: { ...properties, shape: corner('outer', 0) ?? corner('inner', 2) ?? 'straight' } };
};

/** The lower half knows where the door faces and whether it is open, and the upper its hinge and power. */
export const fitDoor: Fit = ({ name, properties }, around) => {
  const isLower = properties.half === 'lower';
  const other = around(0, isLower ? 1 : -1, 0);
  if (other.name !== name || other.properties.half === properties.half) return undefined;
  const { facing, open, hinge, powered } = other.properties;
  return { properties: { ...properties, ...(isLower ? { hinge, powered } : { facing, open }) } };
};

/** Only the lower half knows which plant it is. */
export const fitTallPlant: Fit = ({ id, properties }, around) => {
  const below = around(0, -1, 0);
  return properties.half === 'upper' && below.id === id ? { name: below.name } : undefined;
};

export const fitSoil: Fit = (_, around) => ({
  properties: { snowy: String(['snow', 'snow_block'].includes(around(0, 1, 0).name)) },
});

/** In a longer row, which the game did not allow, each chest pairs with one that is still single. */
export const fitChest: Fit = ({ name, properties }, around) => {
  const pairs = (quarters: number, type: string): boolean => {
    const other = beside(around, turned(properties.facing, quarters));
    return other.name === name && other.properties.facing === properties.facing && other.properties.type === type;
  };
  const partners = [
    [1, 'right', 'left'],
    [3, 'left', 'right'],
    [1, 'single', 'left'],
    [3, 'single', 'right'],
  ] as const;
  const type = partners.find(([quarters, theirs]) => pairs(quarters, theirs))?.[2];
  return type ? { properties: { ...properties, type } } : undefined;
};

export const fitRepeater: Fit = ({ properties }, around) => {
  const locks = (side: string): boolean => {
    const { name, properties: other } = beside(around, side);
    return ['repeater', 'comparator'].includes(name) && other.powered === 'true' && other.facing === side;
  };
  const locked = [1, 3].some((quarters) => locks(turned(properties.facing, quarters)));
  return { properties: { ...properties, locked: String(locked) } };
};

export const fitStem: Fit = ({ name, properties }, around) => {
  const fruit = name === 'melon_stem' ? 'melon' : 'carved_pumpkin';
  const facing = SIDES.find((side) => beside(around, side).name === fruit);
  return facing && properties.age === '7' ? { name: `attached_${name}`, properties: { facing } } : undefined;
};
