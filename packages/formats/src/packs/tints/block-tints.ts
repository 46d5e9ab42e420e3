import type { Tint } from '@ashlar/blocks';
import type { Properties } from '../../block-keys.ts';
import { nameLookup } from '../../built-in/name-table.ts';
import type { Block } from '../states/block.ts';
import type { BiomeTints } from './biome-tints.ts';

const WHITE = 0xffffff;
/** The game gives most blocks one colour for any tint index, and models do use others than 0. */
const INDICES = 4;

function rgb(...channels: number[]): number {
  return channels.reduce((color, value) => (color << 8) | Math.round(255 * Math.min(Math.max(value, 0), 1)), 0);
}

function wire(power: number): number {
  const share = power / 15;
  return rgb(power > 0 ? 0.4 + 0.6 * share : 0.3, 0.7 * share ** 2 - 0.5, 0);
}

/** From green to ochre as it grows. */
function stem(age: number): number {
  return ((32 * age) << 16) | ((255 - 8 * age) << 8) | (4 * age);
}

const tintOf = nameLookup<Tint, { biome: BiomeTints; properties: Properties }>([
  {
    'grass_block short_grass tall_grass fern large_fern potted_fern bush sugar_cane': (_, { biome }) => biome.grass,
    'pink_petals wildflowers': (_, { biome }) => biome.grass,
    'oak_leaves jungle_leaves acacia_leaves dark_oak_leaves mangrove_leaves vine': (_, { biome }) => biome.foliage,
    leaf_litter: (_, { biome }) => biome.dry_foliage,
    water_cauldron: (_, { biome }) => biome.water,
    spruce_leaves: () => 0x619961,
    birch_leaves: () => 0x80a755,
    lily_pad: () => 0x208030,
    redstone_wire: (_, { properties }) => wire(Number(properties.power)),
    'melon_stem pumpkin_stem': (_, { properties }) => stem(Number(properties.age)),
    'attached_melon_stem attached_pumpkin_stem': () => stem(7),
  },
]);

function guessTint(name: string, biome: BiomeTints): Tint {
  return /water/.test(name) ? biome.water : /leaves|vine|hedge/.test(name) ? biome.foliage : biome.grass;
}

/** By tint index. `isGrey` says whether its tinted faces are: a mod's tints are in its code, so that is the only clue. */
export function blockTints({ name, properties, facts }: Block, biome: BiomeTints, isGrey: boolean): Tint[] {
  const tint = facts ? tintOf(name, { biome, properties }) : isGrey ? guessTint(name, biome) : undefined;
  if (tint === undefined) return [];
  const tints = new Array<Tint>(INDICES).fill(tint);
  // Only their stems are tinted.
  return name === 'pink_petals' || name === 'wildflowers' ? tints.with(0, WHITE) : tints;
}
