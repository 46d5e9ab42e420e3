import type { BlocksData } from '@ashlar/core';
import type { Reading } from '../reading.ts';
import type { ModelFile } from '../source.ts';
import { Terrain } from './terrain.ts';

/** Reads one .mca file. Its blocks keep their coordinates in the world. */
export async function readRegion({ name, bytes, readResource }: ModelFile, reading: Reading): Promise<BlocksData> {
  const terrain = new Terrain(reading);
  await terrain.addRegion(name, bytes, readResource, reading.step(1));
  return terrain.finish();
}
