import { AshlarError, type BlocksData } from '@ashlar/core';
import { noModel } from '../archive/contents.ts';
import type { FileTree } from '../archive/file-tree.ts';
import { gunzip } from '../bytes/gunzip.ts';
import { readNbt } from '../nbt/read-nbt.ts';
import { compoundAt, integerAt, isCompound, tripleAt } from '../nbt/tags.ts';
import { partOf, type Reading } from '../reading.ts';
import { grouped, quote } from '../wording.ts';
import { overlaps } from './crop.ts';
import { regionPlace } from './region-file.ts';
import { Terrain } from './terrain.ts';
import { chooseFolder, REGION_FILE, worldOf } from './world-files.ts';

const REGION_SIDE = 512;
/** Without an area, no further region is started once there are this many sections: some four full regions. */
const ENOUGH_SECTIONS = 30_000;

/** Reads one dimension of a world's folder or zip. */
export async function readWorld(tree: FileTree, reading: Reading): Promise<BlocksData> {
  const folder = chooseFolder(tree, reading);
  if (folder === undefined) throw noModel(tree);
  const { area } = reading;
  const [spawnX, spawnZ] = area ?? (await readSpawn(tree, worldOf(folder), reading));
  const regions = tree.paths
    .filter((path) => path.search(REGION_FILE) === folder.length && path.startsWith(folder))
    .map((path) => {
      const [x, z] = (regionPlace(path) ?? [0, 0]).map((value) => value * REGION_SIDE);
      return { path, x, z, distance: Math.hypot(x + REGION_SIDE / 2 - spawnX, z + REGION_SIDE / 2 - spawnZ) };
    })
    .filter(({ x, z }) => !area || overlaps(area, x, z, REGION_SIDE))
    .sort((a, b) => a.distance - b.distance);

  const terrain = new Terrain(reading);
  const pause = reading.step(1);
  for (const [index, { path }] of regions.entries()) {
    if (!area && terrain.sectionCount >= ENOUGH_SECTIONS) {
      const shown = `the ${index} of its ${grouped(regions.length)} regions that are nearest to ${spawnX}, ${spawnZ}`;
      reading.warnings.add(`The world is too large to read whole: these are ${shown}. Choose an area to see others.`);
      break;
    }
    const name = path.slice(folder.length);
    const bytes = await terrain.attempt(`Region ${quote(name)}`, () => tree.read(path));
    // The game leaves empty files for regions that it only looked into.
    if (!bytes?.length) continue;
    await terrain.addRegion(name, bytes, (file) => tree.read(folder + file), partOf(pause, index, regions.length));
  }
  return terrain.finish();
}

/** The x and z at which players start, or else the origin. */
async function readSpawn(tree: FileTree, world: string, reading: Reading): Promise<[x: number, z: number]> {
  try {
    const bytes = await tree.read(`${world}level.dat`);
    if (!bytes) return [0, 0];
    const pause = reading.step(0);
    const data = compoundAt(await readNbt(await gunzip(bytes, pause), pause), 'Data');
    if (!isCompound(data.spawn)) return [integerAt(data, 'SpawnX'), integerAt(data, 'SpawnZ')];
    const [x, , z] = tripleAt(data.spawn, 'pos');
    return [x, z];
  } catch (error) {
    if (error instanceof AshlarError && !reading.isAborted) return [0, 0];
    throw error;
  }
}
