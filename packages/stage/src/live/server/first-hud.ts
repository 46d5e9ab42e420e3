import type { BlockStateData } from '@ashlar/core';
import { srgbWord } from '@ashlar/core/internal';
import type { HotbarItem, PlayerState } from '@ashlar/hud';
import { type BlockSummary, nameOf } from '../../block-summary.ts';
import { AIR } from '../state-keys.ts';

const HOTBAR_SLOTS = 9;

/** A hotbar of the commonest blocks, so that a viewer has something to build with. */
export function firstHud(states: readonly BlockStateData[], { counts }: BlockSummary): PlayerState {
  const firstByName = new Map(states.toReversed().map((state) => [nameOf(state), state]));
  const names = new Set([...counts.keys(), ...states.map(nameOf)]);
  names.delete(AIR);
  const slots = [...names].slice(0, HOTBAR_SLOTS).map((name) => hotbarItem(firstByName.get(name) as BlockStateData));
  return { hotbar: { slots } };
}

/** A viewer places the block whose key is the item's `id`. */
function hotbarItem({ key, cube }: BlockStateData): HotbarItem {
  return { id: key, name: key, color: cube && `#${srgbWord(cube.color).toString(16).padStart(6, '0')}` };
}
