import { type BlockStateData, type Color, linearColor, linearToSrgb } from '@ashlar/core';
import type { HotbarItem } from '@ashlar/hud';

/**
 * The item with which a viewer's user places a block.
 *
 * @example
 * await bot.setHud({ hotbar: { slots: bot.world.states.slice(1, 10).map(hotbarItem) } });
 */
export function hotbarItem({ key, cube }: BlockStateData): HotbarItem {
  return { id: key, name: key, color: cube && hexOf(cube.color) };
}

function hexOf(color: Color): string {
  const bytes = linearColor(color).map((channel) => Math.round(255 * linearToSrgb(Math.min(Math.max(channel, 0), 1))));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}
