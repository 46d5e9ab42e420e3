import type { Properties } from '../block-keys.ts';
import { BLOCK_TABLE } from './block-table.ts';
import { words } from './name-table.ts';

/** The properties of one of the game's own blocks. */
export type State = Properties;

export interface BlockType {
  /** One string for all the block's states, which is then quick to look up. */
  readonly name: string;
  /** Light levels, 0..15, of the default state. */
  readonly emission: number;
  readonly opacity: number;
  /** The values that each property takes, the default first. */
  readonly values: ReadonlyMap<string, readonly string[]>;
}

let types: Map<string, BlockType> | undefined;

/** Every block of the game, by today's name. */
export function blockTypes(): ReadonlyMap<string, BlockType> {
  types ??= new Map(
    BLOCK_TABLE.flatMap(([emission, opacity, properties, names]) => {
      const pairs = words(properties).map((property) => property.split('='));
      const values = new Map(pairs.map(([key, list]) => [key, list.split('|')]));
      return words(names).map((name) => [name, { name, emission, opacity, values }] as const);
    }),
  );
  return types;
}

/** Until 1.16 the sides of a wall were booleans. */
const FORMER_VALUES: State = { true: 'low', false: 'none' };

/** The block's own properties, each with a value that it can have: the given one, or else the default. */
export function completeState(type: BlockType, given: State): State {
  const state: Record<string, string> = {};
  type.values.forEach((values, key) => {
    const index = values.indexOf(given[key]);
    state[key] = values[index >= 0 ? index : Math.max(values.indexOf(FORMER_VALUES[given[key]]), 0)];
  });
  return state;
}
