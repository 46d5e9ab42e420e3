import { blockTypes } from '../block-types.ts';
import { nameLookup } from '../name-table.ts';
import type { Skin } from './elements.ts';

/** The skin of a block whose textures are named for its faces. */
export function capped(name: string, bottom: string | null = `${name}_bottom`): Skin {
  return { sides: `${name}_side`, up: `${name}_top`, down: bottom };
}

/** The same with one texture at both ends. */
export function column(name: string): Skin {
  return capped(name, `${name}_top`);
}

/** The skins of the cubes that look the same in every state, and do not just wear the texture of their name. */
const specialSkin = nameLookup<Skin>([
  {
    'sandstone red_sandstone': (name) => ({ ...capped(name), sides: name }),
    'cut_*sandstone': (red) => ({ sides: `cut_${red}sandstone`, y: `${red}sandstone_top` }),
    'chiseled_*sandstone': (red) => ({ sides: `chiseled_${red}sandstone`, y: `${red}sandstone_top` }),
    'smooth_*sandstone': (red) => ({ all: `${red}sandstone_top` }),
    smooth_quartz: () => ({ all: 'quartz_block_bottom' }),
    [`quartz_block melon pumpkin ancient_debris lodestone target hay_block bone_block basalt polished_basalt
      muddy_mangrove_roots ochre_froglight verdant_froglight pearlescent_froglight`]: column,
    [`blackstone deepslate chiseled_quartz_block chiseled_tuff chiseled_tuff_bricks quartz_pillar purpur_pillar
      bamboo_block stripped_bamboo_block`]: (name) => ({ sides: name, y: `${name}_top` }),
    '*_log': (wood) => ({ sides: `${wood}_log`, y: `${wood}_log_top` }),
    'crimson_stem warped_stem stripped_crimson_stem stripped_warped_stem': (name) => ({
      sides: name,
      y: `${name}_top`,
    }),
    '*_wood': (wood) => ({ all: `${wood}_log` }),
    '*_hyphae': (wood) => ({ all: `${wood}_stem` }),
    'tnt reinforced_deepslate': (name) => capped(name),
    dried_kelp_block: () => capped('dried_kelp'),
    '*_nylium': (kind) => ({ sides: `${kind}_nylium_side`, up: `${kind}_nylium`, down: 'netherrack' }),
    bookshelf: () => ({ sides: 'bookshelf', y: 'oak_planks' }),
    jukebox: () => capped('jukebox', 'jukebox_side'),
    crafting_table: (name) => ({ ...capped(name, 'oak_planks'), north: `${name}_front`, west: `${name}_front` }),
    fletching_table: (name) => ({ ...capped(name, 'birch_planks'), z: `${name}_front` }),
    smithing_table: (name) => ({ ...capped(name), z: `${name}_front` }),
    cartography_table: (name) => ({
      ...capped(name, 'dark_oak_planks'),
      sides: `${name}_side3`,
      south: `${name}_side1`,
      west: `${name}_side2`,
    }),
    snow_block: () => ({ all: 'snow' }),
    magma_block: () => ({ all: 'magma' }),
  },
]);

export function skinOf(block: string): Skin {
  return specialSkin(block) ?? { all: block };
}

/** The skin of what stairs, a slab, a fence or the like are cut from: `oak` is oak planks, `brick` is bricks. */
export function materialOf(stem: string): Skin {
  const base = stem.replace('petrified_', '');
  return skinOf([`${base}_planks`, `${base}s`, `${base}_block`].find((name) => blockTypes().has(name)) ?? base);
}

/** The texture of a wood's trunk without its bark. */
export function strippedLog(wood: string): string {
  return `stripped_${wood}_${{ bamboo: 'block', crimson: 'stem', warped: 'stem' }[wood] ?? 'log'}`;
}
