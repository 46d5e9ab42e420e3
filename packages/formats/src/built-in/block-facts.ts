import { memoize } from '@ashlar/core/internal';
import { blockTypes, completeState, type State } from './block-types.ts';
import { nameLookup } from './name-table.ts';

/** What the game knows of a block state besides its look. */
export interface BlockFacts {
  readonly name: string;
  /** Those given, with the defaults of any that are missing or have a value that the block cannot take. */
  readonly properties: State;
  /** The same without those that the block does not have today. */
  readonly state: State;
  /** The light level that it gives, 0..15. */
  readonly emission: number;
  /** The light levels that it takes from light passing through, 0..15. */
  readonly opacity: number;
  /** Water fills what its model leaves free. */
  readonly holdsWater: boolean;
  readonly invisible: boolean;
  /** The game draws it, or its main part, with code, so a jar's model of it shows little or nothing. */
  readonly drawnAsEntity: boolean;
}

const INVISIBLE = /^((cave_|void_)?air|barrier|light|structure_void|moving_piston)$/;
const UNDER_WATER = /^(kelp|kelp_plant|seagrass|tall_seagrass|bubble_column)$/;
const ENTITY =
  /(chest|_bed|_sign|_banner|_skull|(?<!piston)_head|shulker_box|_statue)$|^(bell|conduit|decorated_pot|end_portal|end_gateway)$/;

const whenLit = (state: State, level: number): number => (state.lit === 'true' ? level : 0);
const BULB_LIGHT: Readonly<Record<string, number>> = { exposed_: 12, weathered_: 8, oxidized_: 4 };

/** For the blocks whose light depends on their state. */
const emissionOf = nameLookup<number, State>([
  {
    'furnace smoker blast_furnace': (_, state) => whenLit(state, 13),
    '*redstone_ore': (_, state) => whenLit(state, 9),
    'redstone_torch redstone_wall_torch': (_, state) => whenLit(state, 7),
    'redstone_lamp campfire': (_, state) => whenLit(state, 15),
    soul_campfire: (_, state) => whenLit(state, 10),
    '*candle *candle_cake': (_, state) => whenLit(state, 3 * Number(state.candles ?? 1)),
    '*copper_bulb': (age, state) => whenLit(state, BULB_LIGHT[age.replace('waxed_', '')] ?? 15),
    respawn_anchor: (_, { charges }) => Math.floor((15 * Number(charges)) / 4),
    sea_pickle: (_, { pickles, waterlogged }) => (waterlogged === 'true' ? 3 + 3 * Number(pickles) : 0),
    'cave_vines cave_vines_plant': (_, { berries }) => (berries === 'true' ? 14 : 0),
    glow_lichen: () => 7,
    light: (_, { level }) => Number(level),
    vault: (_, state) => (state.vault_state === 'inactive' ? 6 : 12),
    trial_spawner: (_, { trial_spawner_state: phase }) =>
      phase === 'inactive' || phase === 'cooldown' ? 0 : phase === 'waiting_for_players' ? 4 : 8,
  },
]);

/** What holds in every state. */
const kindOf = memoize((name: string) => ({
  isUnderWater: UNDER_WATER.test(name),
  invisible: INVISIBLE.test(name),
  drawnAsEntity: ENTITY.test(name),
}));

/** Facts of the block that has this name today, without `minecraft:`. Nothing for a block that the game lacks. */
export function blockFacts(name: string, properties: State): BlockFacts | undefined {
  const type = blockTypes().get(name);
  if (!type) return undefined;
  const { isUnderWater, invisible, drawnAsEntity } = kindOf(type.name);
  const state = completeState(type, properties);
  const holdsWater = state.waterlogged === 'true' || isUnderWater;
  // Where the default state is waterlogged, the table's opacity is the water's.
  const dryOpacity = type.values.get('waterlogged')?.[0] === 'true' ? 0 : type.opacity;
  const isWhole = state.type === 'double' || state.layers === '8';
  return {
    name: type.name,
    properties: Object.keys(properties).every((key) => type.values.has(key)) ? state : { ...properties, ...state },
    state,
    emission: emissionOf(type.name, state) ?? type.emission,
    opacity: isWhole ? 15 : Math.max(state.extended === 'true' ? 0 : dryOpacity, Number(holdsWater)),
    holdsWater,
    invisible,
    drawnAsEntity,
  };
}
