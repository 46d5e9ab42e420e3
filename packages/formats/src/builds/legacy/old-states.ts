import type { Properties } from '../../block-keys.ts';
import { type LegacyBlock, legacyBlock } from './legacy-blocks.ts';
import { LEGACY_NAMES } from './legacy-table.ts';

const IDS = new Map(LEGACY_NAMES.split(/\s/).map((name, id) => [`minecraft:${name}`, id]));

/** Properties that became part of the name. */
const KINDS = ['variant', 'color', 'type', 'contents'];
/** The words of today's name, for the values that do not have them already. */
const WORDS = new Map([
  ['silver', 'light_gray'],
  ['smooth_granite', 'polished_granite'],
  ['smooth_diorite', 'polished_diorite'],
  ['smooth_andesite', 'polished_andesite'],
  ['smooth_sandstone', 'cut'],
  ['smooth_red_sandstone', 'cut'],
  ['wood_old', 'petrified'],
  ['stone_brick', 'stone_brick_bricks'],
  ['houstonia', 'azure'],
  ['syringa', 'lilac'],
  ['double_rose', 'rose'],
  ['paeonia', 'peony'],
  ['mushroom_red', 'red_mushroom'],
  ['wet=true', 'wet'],
  ['damage=1', 'chipped'],
  ['damage=2', 'damaged'],
  ['axis=none', 'wood'],
]);
/** Values in the order of their data values, for blocks that changed beyond recognition. */
const LEVERS = 'down_x east west south north up_z up_x down_z'.split(' ');
const BUTTONS = 'down east west south north up'.split(' ');
const CAPS = 'all_inside north_west north north_east west center east south_west south south_east stem'.split(' ');

export function isOldName(name: string): boolean {
  return IDS.has(name);
}

/**
 * The block for a name and properties of 1.8 to 1.12, which Litematica and structure files of that time have. Of the
 * states that its id can become, it is the one with most in common.
 */
export function blockOfOldState(name: string, old: Properties): LegacyBlock | undefined {
  const id = IDS.get(name);
  if (id === undefined) return undefined;
  const data = dataOf(name, old);
  if (data !== undefined) return legacyBlock(id, data);

  const words = Object.entries(old).flatMap(([property, value]) => {
    const text = KINDS.includes(property) ? (WORDS.get(value) ?? value) : WORDS.get(`${property}=${value}`);
    return text?.split('_') ?? [];
  });
  const wanted: Record<string, string> = { ...old, persistent: String(old.decayable === 'false') };
  if (name.includes('_slab') && old.seamless !== 'true') wanted.type = old.half ?? 'double';
  const likeness = ({ name, properties }: LegacyBlock): number => {
    const own = name.split('_');
    const same = Object.keys(properties).filter((property) => properties[property] === wanted[property]);
    return 100 * own.filter((word) => words.includes(word)).length + 10 * same.length - own.length;
  };
  const candidates = Array.from({ length: 16 }, (_, value) => legacyBlock(id, value) ?? []).flat();
  return candidates.sort((a, b) => likeness(b) - likeness(a))[0];
}

function dataOf(name: string, { facing, powered, variant = '' }: Properties): number | undefined {
  const power = powered === 'true' ? 8 : 0;
  if (name.endsWith(':lever')) return Math.max(0, LEVERS.indexOf(facing)) + power;
  if (name.endsWith('_button')) return Math.max(0, BUTTONS.indexOf(facing)) + power;
  if (name.endsWith('_mushroom_block'))
    return CAPS.includes(variant) ? CAPS.indexOf(variant) : 14 + +(variant === 'all_stem');
  return variant.startsWith('lines_') ? 2 + 'yxz'.indexOf(variant.slice(-1)) : undefined;
}
