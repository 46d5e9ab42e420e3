import { BlockRegistry, BlockWorld, cubeModel } from '@ashlar/blocks';
import { MeshBuilder } from '@ashlar/mesh';

export const cube = cubeModel();
export const slab = cubeModel({ to: [1, 0.5, 1] });
const topSlab = cubeModel({ from: [0, 0.5, 0] });
export const water = { tint: 0x3060ff };

export function meshOf(emit) {
  const builder = new MeshBuilder();
  emit(builder.emitter);
  return builder.build();
}

/** One block of each kind that is treated differently. */
export function sampleBlocks() {
  const blocks = new BlockRegistry();
  blocks.register('stone', { model: cube });
  blocks.register('lamp', { model: cube, emission: 15 });
  blocks.register('torch', { model: cubeModel({ from: [0.4, 0, 0.4], to: [0.6, 0.6, 0.6] }), emission: 11 });
  blocks.register('glass', { model: cube, renderLayer: 'translucent' });
  blocks.register('smoke', { opacity: 4 });
  blocks.register('leaves', {
    model: cubeModel({ tinted: true }),
    renderLayer: 'cutout-mipped',
    opacity: 1,
    tints: [(x, y, z) => ((x & 255) << 16) | ((y & 255) << 8) | (z & 255)],
  });
  blocks.register('slab', { model: slab });
  blocks.register('slab[type=top]', { model: topSlab });
  blocks.register('slab[waterlogged=true]', { model: slab, fluid: water });
  blocks.register('water', { fluid: water });
  blocks.register('water[level=3]', { fluid: water, fluidLevel: 3 });
  // Its neighbours decide which faces it hides, so an edit is felt two blocks away.
  blocks.register('shy', {
    model: (_, block) => ([-1, 1].some((step) => block.neighbor(step, 0, 0) !== blocks.air) ? slab : cube),
  });
  blocks.register('post', {
    model: (emitter, { x, z }) => cubeModel({ to: [0.5, (((x + z) & 3) + 1) / 4, 0.5] }).outputTo(emitter),
  });
  return blocks;
}

/** A world with blocks at the positions listed under their keys. */
export function worldOf(positions, blocks = sampleBlocks()) {
  const world = new BlockWorld(blocks);
  for (const [key, list] of Object.entries(positions)) for (const [x, y, z] of list) world.setBlock(x, y, z, key);
  return world;
}

/** The same blocks, with none of the history. */
export function copyOf(world, min, max) {
  const copy = new BlockWorld(world.registry);
  copy.fill(min, max, (x, y, z) => world.getBlock(x, y, z));
  return copy;
}
