import { AshlarError, type BlocksData } from '@ashlar/core';
import type { Pieces } from '../bytes/byte-reader.ts';
import { readNbt } from '../nbt/read-nbt.ts';
import { type Compound, isCompound, NumberArray, numberOrZero } from '../nbt/tags.ts';
import type { Reading } from '../reading.ts';
import { quote } from '../wording.ts';
import type { Build, BuildReader } from './build.ts';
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
  const table = new StateTable();
  const build: Build = { table, grid: new SectionGrid(reading.area), reading };
  if (root.Regions !== undefined) await readNamed(readLitematica, root, build);
  else if (root.Blocks instanceof NumberArray) await (await import('./legacy/read-mcedit.ts')).readMcedit(root, build);
  else if (root.Width !== undefined) await readSponge(root, build);
  else if (root.blocks !== undefined && (root.palette ?? root.palettes)) await readNamed(readStructure, root, build);
  else throw notBuild(root);
  return { states: table.states, sections: build.grid.finish() };
}

/** For the two formats that already named their blocks before 1.13. */
async function readNamed(read: BuildReader, root: Compound, build: Build): Promise<void> {
  const version = numberOrZero(root.MinecraftDataVersion ?? root.DataVersion);
  // Early files have only their format's version: 1 for a structure, and for Litematica 5 was the first with 1.13.
  const format = numberOrZero(root.Version ?? root.version);
  const isOld = version > 0 ? version < FIRST_MODERN_VERSION : [1, 2, 3, 4].includes(format);
  if (isOld) await (await import('./legacy/read-old-states.ts')).readOldStates(read, root, build);
  else await read(root, build);
}

function notBuild(root: Compound): AshlarError {
  const names = Object.keys(root).slice(0, 4).map(quote).join(', ') || 'none';
  const message =
    isCompound(root.Data) && root.Data.LevelName !== undefined
      ? "This is a world's level.dat, which holds no blocks. Open the folder that it is in."
      : `This NBT file is not a schematic or a structure. Its first tags are: ${names}.`;
  return new AshlarError('unknown-format', message);
}
