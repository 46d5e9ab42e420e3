import { AshlarError, type BlockSectionData } from '@ashlar/core';
import { SECTION_CELLS } from '@ashlar/core/internal';
import { checkReach } from '../builds/section-grid.ts';
import { AIR, idsOfPalette, type StateTable } from '../builds/state-table.ts';
import { damaged } from '../errors.ts';
import { type Compound, compoundsAt, integerAt, isCompound, listAt } from '../nbt/tags.ts';
import type { BiomeTable } from './biomes.ts';
import { unpackIndices } from './paletted.ts';
import { storedLight } from './stored-light.ts';
import { oldWorld } from './world-files.ts';

/** 16x16 blocks of a world, from bottom to top. */
export interface Chunk {
  /** Counted in chunks. */
  readonly x: number;
  readonly z: number;
  /** Those that hold anything but air. */
  readonly sections: readonly BlockSectionData[];
  /** Whether the game had finished its light. */
  readonly isLit: boolean;
}

/** Reads a chunk of Minecraft 1.13 or later, finished or not. `x` and `z` overrule its own, as in the game. */
export function readChunk(root: Compound, x: number, z: number, states: StateTable, biomes: BiomeTable): Chunk {
  // Until 1.18, everything lay one level down, under other names.
  const level = isCompound(root.Level) ? root.Level : root;
  if (level.xPos === undefined && (root.Entities !== undefined || isCompound(root.Data) || isCompound(root.Sections))) {
    const advice = 'Open the file of the same name in the folder "region".';
    throw new AshlarError('not-blocks', `It holds entities or points of interest, not blocks. ${advice}`);
  }
  if (level.xPos === undefined && !(level.sections ?? level.Sections)) throw damaged('Its NBT is not a chunk');
  const name = level.sections === undefined ? 'Sections' : 'sections';
  const stored = level[name] === undefined ? [] : compoundsAt(level, name);
  if (level.Blocks !== undefined || stored.some((section) => section.Blocks !== undefined)) throw oldWorld();
  checkReach([16 * x, 16 * z]);

  const biomesOf = biomes.ofChunk(level);
  const lightOf = storedLight(level, stored);
  const sections = new Map<number, BlockSectionData>();
  for (const section of stored) {
    const blocks = readBlocks(section, states);
    if (!blocks) continue;
    const y = integerAt(section, 'Y');
    if (Math.abs(y) > 128) throw damaged(`A section is at the height ${16 * y}`);
    const [sectionBiomes, light] = [biomesOf(section, y), lightOf?.(section, y)];
    const extras = { ...(sectionBiomes && { biomes: sectionBiomes }), ...(light && { light }) };
    sections.set(y, { position: [x, y, z], ...blocks, ...extras });
  }
  return { x, z, sections: [...sections.values()], isLit: lightOf !== undefined };
}

/** Nothing for a section that is all air, or is there only for its light. */
function readBlocks(section: Compound, table: StateTable): Pick<BlockSectionData, 'palette' | 'indices'> | undefined {
  const [holder, paletteName, dataName] = isCompound(section.block_states)
    ? [section.block_states, 'palette', 'data']
    : [section, 'Palette', 'BlockStates'];
  if (holder[paletteName] === undefined) return undefined;
  const palette = idsOfPalette(listAt(holder, paletteName), table);
  if (palette.every((state) => state === AIR)) return undefined;
  if (palette.length === 1) return { palette };
  const indices = new (palette.length > 256 ? Uint16Array : Uint8Array)(SECTION_CELLS);
  unpackIndices(holder, dataName, palette.length, 4, indices);
  return { palette, indices };
}
