import { BlockWorld, type MeshingProgress, type StreamOptions, WorldMesher } from '@ashlar/blocks';
import type { BlocksData } from '@ashlar/core';
import type { Pack } from '@ashlar/formats';
import { type BlockLooks, loadLooks } from './block-looks.ts';

/** How long filling a world may keep a page from its events and frames, in milliseconds. */
const SLICE = 12;

/** Builds a world of blocks, and waits until all of it is meshed. Aborting rejects with the signal's reason. */
export async function meshBlocks(
  blocks: BlocksData,
  packs: readonly Pack[] | undefined,
  signal: AbortSignal | undefined,
  onProgress: (progress: MeshingProgress) => void,
  stream?: boolean | StreamOptions,
): Promise<{ mesher: WorldMesher; warnings: readonly string[] }> {
  const looks = await loadLooks(blocks, packs, signal);
  const mesher = new WorldMesher(await buildWorld(blocks, looks, signal), { stream });
  const cancel = (): void => mesher.dispose();
  signal?.addEventListener('abort', cancel);
  const stopReporting = mesher.progressed.on(onProgress);
  try {
    signal?.throwIfAborted();
    await mesher.done();
    return { mesher, warnings: looks.warnings };
  } catch (error) {
    cancel();
    throw signal?.aborted ? signal.reason : error;
  } finally {
    stopReporting();
    signal?.removeEventListener('abort', cancel);
  }
}

async function buildWorld(
  { sections }: BlocksData,
  looks: BlockLooks,
  signal: AbortSignal | undefined,
): Promise<BlockWorld> {
  const world = new BlockWorld(looks.registry);
  await forEachInSlices(sections, signal, ({ position, palette, indices }) => {
    world.setSection(...position, { palette: palette.map((state) => looks.states[state]), indices });
  });
  await forEachInSlices(sections, signal, ({ position, light }) => light && world.offerLight(...position, light));
  return world;
}

async function forEachInSlices<Item>(
  items: readonly Item[],
  signal: AbortSignal | undefined,
  visit: (item: Item) => unknown,
): Promise<void> {
  let deadline = performance.now() + SLICE;
  for (const item of items) {
    visit(item);
    if (performance.now() < deadline) continue;
    await new Promise((resolve) => setTimeout(resolve));
    signal?.throwIfAborted();
    deadline = performance.now() + SLICE;
  }
}
