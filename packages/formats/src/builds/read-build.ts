import { AshlarError, type BlocksData } from '@ashlar/core';
import type { Pieces } from '../nbt/byte-reader.ts';
import { readNbt } from '../nbt/read-nbt.ts';
import { type Compound, isCompound, NumberArray } from '../nbt/tags.ts';
import type { Reading } from '../reading.ts';
import { quote } from '../wording.ts';
import type { Build } from './build.ts';
import { readLitematica } from './litematica.ts';
import { SectionGrid } from './section-grid.ts';
import { readSponge } from './sponge.ts';
import { StateTable } from './state-table.ts';
import { readStructure } from './structure.ts';

/** The data version in which blocks got the names that they still have. */
const FIRST_MODERN_VERSION = 1451;

/** Reads a schematic or a structure. They are all NBT, and their tags tell them apart. */
export async function readBuild(pieces: Pieces, reading: Reading): Promise<BlocksData> {
  const file = await readNbt(pieces, reading.step(0.2));
  const root = isCompound(file.Schematic) ? file.Schematic : file;
  const build: Build = { table: new StateTable(), grid: new SectionGrid(reading.area), reading };
  if (root.Regions !== undefined) await readLitematica(root, build);
  else if (root.Blocks instanceof NumberArray) await (await import('./mcedit/read-mcedit.ts')).readMcedit(root, build);
  else if (root.Width !== undefined) await readSponge(root, build);
  else if (root.blocks !== undefined && (root.palette ?? root.palettes)) await readStructure(root, build);
  else throw notBuild(root);
  // Sponge files of that time already have the later names.
  const version = root.Width === undefined && (root.MinecraftDataVersion ?? root.DataVersion);
  if (typeof version === 'number' && version > 0 && version < FIRST_MODERN_VERSION) {
    reading.warnings.add('It was saved before Minecraft 1.13, so some blocks look wrong. Save it in a newer game.');
  }
  return { states: build.table.states, sections: build.grid.finish() };
}

function notBuild(root: Compound): AshlarError {
  const names = Object.keys(root).slice(0, 4).map(quote).join(', ') || 'none';
  const message =
    isCompound(root.Data) && root.Data.LevelName !== undefined
      ? "This is a world's level.dat, which holds no blocks. Open the folder that it is in."
      : `This NBT file is not a schematic or a structure. Its first tags are: ${names}.`;
  return new AshlarError('unknown-format', message);
}
