import { type BlockStateData, type Color, linearColor, linearToSrgb } from '@ashlar/core';
import type { PlayerState } from '@ashlar/hud';
import type { BlockSummary } from '../../block-summary.ts';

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

function hotbarItem({ key, cube }: BlockStateData): { id: string; name: string; color?: string } {
  return { id: key, name: key, color: cube && hexOf(cube.color) };
}

function hexOf(color: Color): string {
  const bytes = linearColor(color).map((channel) => Math.round(255 * linearToSrgb(Math.min(Math.max(channel, 0), 1))));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}
