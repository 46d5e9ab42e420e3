import { namespaced, type Properties } from '../../block-keys.ts';
import { type Compound, isCompound } from '../../nbt/tags.ts';
import type { Build, BuildReader } from '../build.ts';
import { idsOfPalette } from '../state-table.ts';
import { LegacyStates, modBlock } from './legacy-blocks.ts';
import { fitToNeighbors } from './neighbors.ts';
import { blockOfOldState, isOldName } from './old-states.ts';

/** Reads a file that names its blocks as 1.12 did, and brings them up to date. */
export async function readOldStates(read: BuildReader, root: Compound, build: Build): Promise<void> {
  if (hasLaterNames(root)) return read(root, build);
  const states = new LegacyStates(build.table, new Map());
  const idOf = (given: string, properties: Properties): number => {
    const name = namespaced(given);
    return states.of(blockOfOldState(name, properties) ?? modBlock(name, properties));
  };
  await read(root, { ...build, table: { idOf } });
  await fitToNeighbors(build.grid, states, build.reading.step(1));
}

/** Some converters write an old version number over today's names. */
function hasLaterNames({ Regions, palette, palettes }: Compound): boolean {
  const regions = Object.values(isCompound(Regions) ? Regions : {}).filter(isCompound);
  const lists = [
    palette,
    ...(Array.isArray(palettes) ? palettes : []),
    ...regions.map((each) => each.BlockStatePalette),
  ];
  const isLater = (name: string): boolean => name.startsWith('minecraft:') && !isOldName(name);
  const marks = { idOf: (name: string) => Number(isLater(namespaced(name))) };
  return lists.some((list) => Array.isArray(list) && idsOfPalette(list, marks).includes(1));
}
