import { memoize } from '@ashlar/core/internal';
import type { Properties } from '../../block-keys.ts';
import { namespaced } from '../../block-keys.ts';
import { AIR, type StateNumbering } from '../state-table.ts';
import { LEGACY_STATES } from './legacy-table.ts';

/** A modern state, and the id that its block had until 1.12. */
export interface LegacyBlock {
  readonly id: number;
  /** Without `minecraft:`. */
  readonly name: string;
  readonly properties: Properties;
}

/** It has no id that means anything here. */
export function modBlock(name: string, properties: Properties): LegacyBlock {
  return { id: -1, name, properties };
}

/** The block for an id and a data value. A value that is not in use counts as the nearest that is. */
export function legacyBlock(id: number, data: number): LegacyBlock | undefined {
  const blocks = blocksOfId(id);
  return blocks[data] ?? blocks[data & 7] ?? blocks.find(Boolean);
}

const LINES = LEGACY_STATES.split('\n');

const blocksOfId = memoize((id: number) => {
  const blocks: (LegacyBlock | undefined)[] = [];
  let [name, properties]: [string, Properties] = ['', {}];
  for (const word of (LINES[id] ?? '').split(' ')) {
    const parts = word.split(',').map((part) => part.split('='));
    name = parts.find((part) => part.length === 1)?.[0] || name;
    const merged = Object.entries({ ...properties, ...Object.fromEntries(parts.filter((part) => part.length === 2)) });
    properties = Object.fromEntries(merged.filter(([, value]) => value !== '')) as Properties;
    blocks.push(word ? { id, name, properties } : undefined);
  }
  return blocks;
});

/** Numbers the states of an old schematic, and remembers what each was. */
export class LegacyStates {
  /** By state. */
  readonly blocks: LegacyBlock[] = [{ id: 0, name: 'air', properties: {} }];
  readonly #table: StateNumbering;
  readonly #modNames: ReadonlyMap<number, string>;
  /** By 16 times the id, plus the data value. */
  readonly #known = new Map<number, number>();

  /** `modNames` are those that the file gives to its ids. */
  constructor(table: StateNumbering, modNames: ReadonlyMap<number, string>) {
    this.#table = table;
    this.#modNames = modNames;
  }

  ofNumbers(id: number, data: number): number {
    let state = this.#known.get(16 * id + data);
    if (state === undefined) {
      const name = this.#modNames.get(id);
      // Mods took ids that were free in their day, and that the game went on to use.
      const isMods = name !== undefined && !namespaced(name).startsWith('minecraft:');
      const games = isMods ? undefined : legacyBlock(id, data);
      state = this.of(games ?? modBlock(name ?? `legacy:block_${id}`, {}));
      this.#known.set(16 * id + data, state);
    }
    return state;
  }

  of(block: LegacyBlock): number {
    const state = this.#table.idOf(block.name, block.properties);
    if (state !== AIR) this.blocks[state] ??= block;
    return state;
  }
}
