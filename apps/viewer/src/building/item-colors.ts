import type { BlockRegistry } from '@ashlar/blocks';
import { blockColor } from '@ashlar/blocks/internal';
import type { HotbarItem } from '@ashlar/hud';

const known = new WeakMap<BlockRegistry, Map<string, string | undefined>>();

/** The item in the colour of its block, unless it has one of its own. */
export function withBlockColor(item: HotbarItem, registry: BlockRegistry): HotbarItem {
  const colors = known.get(registry) ?? new Map<string, string | undefined>();
  known.set(registry, colors);
  // A server's item need not be a block at all, or its block may not have come yet.
  const state = colors.has(item.id) ? undefined : registry.states.find(({ key }) => key === item.id);
  if (state) colors.set(item.id, blockColor(registry, state));
  return { ...item, color: item.color ?? colors.get(item.id) };
}
