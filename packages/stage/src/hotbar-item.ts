import type { BlockStateData, Color } from '@ashlar/core';
import { srgbWord } from '@ashlar/core/internal';
import type { HotbarItem } from '@ashlar/hud';

/** The item with which a viewer's user places a block. */
export function hotbarItem({ key, cube }: BlockStateData): HotbarItem {
  return { id: key, name: key, color: cube && hexOf(cube.color) };
}

function hexOf(color: Color): string {
  return `#${srgbWord(color).toString(16).padStart(6, '0')}`;
}
