import type { BlockStateData } from '@ashlar/core';
import type { PlayerState } from '@ashlar/hud';
import type { BlockSummary } from '../../block-summary.ts';
import { hotbarItem } from '../../hotbar-item.ts';

const HOTBAR_SLOTS = 9;

/** A hotbar of the commonest blocks, so that a viewer has something to build with. */
export function firstHud(states: readonly BlockStateData[], { counts }: BlockSummary): PlayerState {
  const nameOf = ({ key }: BlockStateData): string => key.split('[')[0];
  const firstByName = new Map(states.toReversed().map((state) => [nameOf(state), state]));
  const names = new Set([...counts.keys(), ...states.map(nameOf)]);
  names.delete('air');
  const slots = [...names].slice(0, HOTBAR_SLOTS).map((name) => hotbarItem(firstByName.get(name) as BlockStateData));
  return { hotbar: { slots } };
}
