import { BlockWorld, WorldMesher, type WorldStreamOptions } from '@ashlar/blocks';
import type { BlockSectionData, BlocksData } from '@ashlar/core';
import { nextTask } from '@ashlar/core/internal';
import type { Pack } from '@ashlar/formats';
import { type BlockLooks, loadLooks } from './block-looks.ts';

/** How long filling a world may keep a page from its events and frames, in milliseconds. */
const SLICE = 12;
/** Meshing a section takes about as long as giving this many states their looks. */
const STATES_A_SECTION = 20;
/** Of the work on a section, the share that puts it into the world. */
const FILLING = 0.1;

/** Builds a world of blocks, and waits until all of it is meshed. Aborting rejects with the signal's reason. */
export async function meshBlocks(
  blocks: BlocksData,
  packs: readonly Pack[] | undefined,
  signal: AbortSignal | undefined,
  onProgress: (share: number) => void,
  stream?: boolean | WorldStreamOptions,
): Promise<{ mesher: WorldMesher; warnings: readonly string[] }> {
  const dressed = blocks.states.length / (blocks.states.length + STATES_A_SECTION * blocks.sections.length + 1);
  const filled = dressed + FILLING * (1 - dressed);
  const looks = await loadLooks(blocks, packs, { signal, onProgress: (share) => onProgress(dressed * share) });
  const world = await buildWorld(blocks, looks, (share) => {
    signal?.throwIfAborted();
    onProgress(dressed + (filled - dressed) * share);
  });
  const mesher = new WorldMesher(world, { stream });
  const cancel = (): void => mesher.dispose();
  signal?.addEventListener('abort', cancel);
  const stopReporting = mesher.progressed.on((share) => onProgress(filled + (1 - filled) * share));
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

/** `onPause` is called with the share that is done, each time that the thread has been given back. */
async function buildWorld(
  { sections }: BlocksData,
  looks: BlockLooks,
  onPause: (share: number) => void,
): Promise<BlockWorld> {
  const world = new BlockWorld(looks.registry);
  const passes: ((section: BlockSectionData) => unknown)[] = [
    ({ position, palette, indices }) =>
      world.setSection(...position, { palette: palette.map((state) => looks.states[state]), indices }),
    ({ position, light }) => light && world.offerLight(...position, light),
  ];
  let deadline = performance.now() + SLICE;
  for (const [pass, visit] of passes.entries()) {
    for (const [index, section] of sections.entries()) {
      visit(section);
      if (performance.now() < deadline) continue;
      await nextTask();
      onPause((pass + index / sections.length) / passes.length);
      deadline = performance.now() + SLICE;
    }
  }
  return world;
}
