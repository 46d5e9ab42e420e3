import { type BlockWorld, WorldMesher } from '@ashlar/blocks';
import { median } from '@ashlar/core/internal';
import { generateTerrain } from '../terrain/generate.ts';
import { timed } from '../timing.ts';
import { prepareDeepslate } from './deepslate-peer.ts';

export interface Throughput {
  /** The terrain's side, in blocks. */
  readonly size: number;
  /** Every position in a section that is not all air. */
  readonly cells: number;
  /** Those that are not air. */
  readonly blocks: number;
  readonly quads: number;
  /** From a filled world to packed quads: sky and block light, culling, occlusion, sorting and clustering. Median. */
  readonly withLightMs: number;
  /** The same, by a new mesher, on a world whose light has been propagated already. Median. */
  readonly meshingMs: number;
  /** deepslate's `ChunkBuilder`, from a filled structure to vertex arrays. It has no light or occlusion. Median. */
  readonly deepslate?: { readonly ms: number; readonly quads: number };
}

/** Meshes a terrain on this thread, `rounds` times after one that warms up, taking turns with the peer if asked. */
export async function measureThroughput(size: number, rounds: number, withPeer: boolean): Promise<Throughput> {
  const sample = generateTerrain(size);
  const peer = withPeer ? prepareDeepslate(sample, size) : undefined;
  const runs = [];
  for (let round = 0; round <= rounds; round++) {
    const world = generateTerrain(size);
    const withLight = await timed(() => meshHere(world));
    const meshing = await timed(() => meshHere(world));
    runs.push({ withLight, meshing, peer: peer && (await timed(peer)) });
  }
  const [first, ...warm] = runs;
  return {
    size,
    cells: sample.sectionCount * 16 ** 3,
    blocks: [...sample.countBlocks().values()].reduce((sum, count) => sum + count),
    quads: first.meshing.result,
    withLightMs: median(warm.map((run) => run.withLight.ms)),
    meshingMs: median(warm.map((run) => run.meshing.ms)),
    deepslate: first.peer && { ms: median(warm.flatMap((run) => run.peer?.ms ?? [])), quads: first.peer.result },
  };
}

async function meshHere(world: BlockWorld): Promise<number> {
  const mesher = new WorldMesher(world, { workers: 0 });
  await mesher.done();
  mesher.dispose();
  return mesher.quads.quadCount;
}
