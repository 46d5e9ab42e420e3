import type { BlockStateData } from '@ashlar/core';
import { namespaced, type Properties, parseState } from '../block-keys.ts';
import { damaged } from '../errors.ts';
import { checkLimit } from '../limits.ts';
import { isCompound, type Tag } from '../nbt/tags.ts';
import type { Pause } from '../reading.ts';
import { quote } from '../wording.ts';

export const AIR = 0;

const AIR_NAMES = new Set(['minecraft:air', 'minecraft:cave_air', 'minecraft:void_air']);
/** What would make a key ambiguous. */
const RESERVED = /[[\]=,\s\p{Cc}]/gu;
/** Entries of a palette between two pauses. */
const STRIDE = 256;

export interface StateNumbering {
  idOf(name: string, properties: Properties): number;
}

/** Numbers the distinct block states of a file. */
export class StateTable implements StateNumbering {
  readonly states: BlockStateData[] = [{ key: 'air' }];
  readonly #ids = new Map<string, number>();

  idOf(name: string, properties: Properties): number {
    const id = namespaced(plain(name));
    if (AIR_NAMES.has(id)) return AIR;
    const names = Object.keys(properties).sort();
    const pairs = names.map((property) => `${plain(property)}=${plain(properties[property])}`);
    const key = pairs.length > 0 ? `${id}[${pairs.join(',')}]` : id;
    let state = this.#ids.get(key);
    if (state === undefined) {
      checkLimit('stateLength', key.length, `The block ${quote(id)}`);
      checkLimit('blockStates', this.states.length + 1, 'It');
      state = this.states.push({ key }) - 1;
      this.#ids.set(key, state);
    }
    return state;
  }
}

/** Numbers the entries of a palette, each of which is a state's text, or a compound of its name and properties. */
export function idsOfPalette(palette: readonly Tag[], table: StateNumbering): number[] {
  checkLimit('blockStates', palette.length, 'Its palette');
  return palette.map((tag) => {
    // A list of mixed types wraps its other entries in compounds, under an empty name.
    const entry = isCompound(tag) ? (tag[''] ?? tag) : tag;
    if (typeof entry === 'string') return table.idOf(...parseState(entry));
    const name = isCompound(entry) && (entry.Name ?? entry.id);
    if (typeof name !== 'string' || !isCompound(entry)) throw damaged('A block of its palette has no name');
    const given = entry.Properties ?? entry.properties;
    const pairs = Object.entries(isCompound(given) ? given : {}).filter(([, value]) => typeof value !== 'object');
    return table.idOf(name, Object.fromEntries(pairs.map(([property, value]) => [property, String(value)])));
  });
}

/** The same for the palette of a whole build, which may list every state that the game has. */
export async function idsOfLongPalette(
  palette: readonly Tag[],
  table: StateNumbering,
  pause: Pause,
): Promise<number[]> {
  checkLimit('blockStates', palette.length, 'Its palette');
  const ids: number[] = [];
  for (let first = 0; first < palette.length; first += STRIDE) {
    await pause(first / palette.length);
    ids.push(...idsOfPalette(palette.slice(first, first + STRIDE), table));
  }
  return ids;
}

function plain(text: string): string {
  return text.replace(RESERVED, '_') || '_';
}
