import { type BlockWorld, WorldMesher } from '@ashlar/blocks';
import { median } from '@ashlar/core/internal';
import { seededRandom } from '../random.ts';
import { generateTerrain, TERRAIN_HEIGHT } from '../terrain/generate.ts';
import { percentile99, timed } from '../timing.ts';

const SIZE = 128;
const WARM_UP_PLACES = 17;

/** From `setBlock` until the packed quads show the edit: relighting, remeshing and the swap. */
export interface EditTimes {
  readonly workers: number;
  readonly edits: number;
  readonly medianMs: number;
  readonly percentile99Ms: number;
  readonly worstMs: number;
  /** The most sections that one edit remeshed. */
  readonly mostSections: number;
}

/** At random places on the ground and on cave floors: places and breaks a stone and a lamp, digs, and fills again. */
export async function measureEdits(places: number, workers: number): Promise<EditTimes> {
  const world = generateTerrain(SIZE);
  const mesher = new WorldMesher(world, { workers });
  await mesher.done();
  const random = seededRandom(3);
  const times: number[] = [];
  let [sections, mostSections] = [0, 0];
  mesher.quads.changed.on(() => sections++);
  for (let place = 0; place < places + WARM_UP_PLACES; place++) {
    const [x, y, z] = findFloor(world, random);
    const floor = world.getBlock(x, y, z).key;
    for (const [rise, key] of [
      [1, 'stone'],
      [1, 'air'],
      [1, 'lamp'],
      [1, 'air'],
      [0, 'air'],
      [0, floor],
    ] as const) {
      sections = 0;
      const { ms } = await timed(() => {
        world.setBlock(x, y + rise, z, key);
        return mesher.done();
      });
      times.push(ms);
      mostSections = Math.max(mostSections, sections);
    }
  }
  mesher.dispose();
  const warm = times.slice(-6 * places);
  return {
    workers,
    edits: warm.length,
    medianMs: median(warm),
    percentile99Ms: percentile99(warm),
    worstMs: Math.max(...warm),
    mostSections,
  };
}

/** A block with air above it. */
function findFloor(world: BlockWorld, random: () => number): number[] {
  for (;;) {
    const [x, y, z] = [SIZE, TERRAIN_HEIGHT, SIZE].map((extent) => Math.floor(random() * extent));
    const { air } = world.registry;
    if (world.getBlock(x, y, z) !== air && world.getBlock(x, y + 1, z) === air) return [x, y, z];
  }
}
