import { words } from '../../built-in/name-table.ts';

export type Foliage = 'grass' | 'foliage' | 'dry_foliage';

/** Colours are 0xRRGGBB. A plant's, where it is given, takes the place of the colour map's. */
export interface Biome extends Partial<Readonly<Record<Foliage, number>>> {
  readonly temperature: number;
  readonly downfall: number;
  readonly water: number;
  /** Its grass is the mean of the map's colour and this. */
  readonly gloom?: number;
}

type Row = readonly [names: string, temperature: number, downfall: number, colours?: Partial<Biome>];

const WATER = 0x3f76e4;
const COLD = { water: 0x3d57d6 };
const FROZEN = { water: 0x3938c9 };
const SWAMP = { grass: 0x6a7039, dry_foliage: 0x7b5334 };

const ROWS: readonly Row[] = [
  ['plains sunflower_plains beach dripstone_caves deep_dark', 0.8, 0.4],
  [
    'ocean deep_ocean river lush_caves the_void the_end end_highlands end_midlands small_end_islands end_barrens',
    0.5,
    0.5,
  ],
  ['desert savanna savanna_plateau windswept_savanna', 2, 0],
  ['nether_wastes crimson_forest warped_forest soul_sand_valley basalt_deltas', 2, 0],
  ['badlands eroded_badlands wooded_badlands', 2, 0, { grass: 0x90814d, foliage: 0x9e814d }],
  ['forest flower_forest', 0.7, 0.8],
  ['birch_forest old_growth_birch_forest', 0.6, 0.6],
  ['dark_forest', 0.7, 0.8, { gloom: 0x28340a, dry_foliage: 0x7b5334 }],
  ['pale_garden', 0.7, 0.8, { grass: 0x778272, foliage: 0x878d76, dry_foliage: 0xa0a69c, water: 0x76889d }],
  ['swamp', 0.8, 0.9, { ...SWAMP, foliage: 0x6a7039, water: 0x617b64 }],
  ['mangrove_swamp', 0.8, 0.9, { ...SWAMP, foliage: 0x8db127, water: 0x3a7a6a }],
  ['jungle bamboo_jungle', 0.95, 0.9],
  ['sparse_jungle', 0.95, 0.8],
  ['mushroom_fields', 0.9, 1],
  ['taiga old_growth_spruce_taiga', 0.25, 0.8],
  ['old_growth_pine_taiga', 0.3, 0.8],
  ['windswept_hills windswept_gravelly_hills windswept_forest stony_shore', 0.2, 0.3],
  ['meadow', 0.5, 0.8, { water: 0x0e4ecf }],
  ['cherry_grove', 0.5, 0.8, { grass: 0xb6db61, foliage: 0xb6db61, water: 0x5db7ef }],
  ['stony_peaks', 1, 0.3],
  ['snowy_plains ice_spikes grove snowy_slopes frozen_peaks jagged_peaks', 0, 0.5],
  ['snowy_taiga', -0.5, 0.4, COLD],
  ['snowy_beach', 0.05, 0.3, COLD],
  ['frozen_ocean frozen_river', 0, 0.5, FROZEN],
  ['deep_frozen_ocean', 0.5, 0.5, FROZEN],
  ['cold_ocean deep_cold_ocean', 0.5, 0.5, COLD],
  ['lukewarm_ocean deep_lukewarm_ocean', 0.5, 0.5, { water: 0x45adf2 }],
  ['warm_ocean', 0.5, 0.5, { water: 0x43d5ee }],
];

const BIOMES = new Map(
  ROWS.flatMap(([names, temperature, downfall, colours]) =>
    words(names).map((name): [string, Biome] => [name, { temperature, downfall, water: WATER, ...colours }]),
  ),
);

/** A mod's biome is taken for the game's whose name ends its own, or else for plains. */
export function biomeOf(id: string): Biome {
  const parts = id.slice(id.indexOf(':') + 1).split('_');
  const endings = [...parts.map((_, first) => parts.slice(first).join('_')), 'plains'];
  return endings.map((ending) => BIOMES.get(ending)).find((biome) => biome !== undefined) as Biome;
}
