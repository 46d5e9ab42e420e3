import type { BlockWorld } from '@ashlar/blocks';

export interface Tally {
  readonly name: string;
  /** Of all its states. */
  readonly count: number;
  /** Its commonest state. */
  readonly key: string;
}

/** A world's blocks by name, the commonest first. */
export function tallyBlocks(world: BlockWorld): Tally[] {
  const byName = new Map<string, Tally>();
  for (const [{ key }, count] of [...world.countBlocks()].sort(([, a], [, b]) => b - a)) {
    const name = shortName(key);
    const known = byName.get(name);
    byName.set(name, { name, key: known?.key ?? key, count: (known?.count ?? 0) + count });
  }
  return [...byName.values()].sort((a, b) => b.count - a.count || a.name.localeCompare(b.name, 'en'));
}

/** A state's key as the page names its block: without properties, or the game's own namespace. */
export function shortName(key: string): string {
  return key.split('[')[0].replace(/^minecraft:/, '');
}
