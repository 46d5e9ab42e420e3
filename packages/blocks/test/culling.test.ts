import { BlockRegistry, cubeModel } from '@ashlar/blocks';
import { SpriteAtlas } from '@ashlar/mesh';
import { expect, test } from 'vitest';
import { at, quadsOf } from './read-quads.ts';
import { cube, meshOf, sampleBlocks, worldOf } from './sample-blocks.ts';

const blocks = sampleBlocks();
const west = (emit) => meshOf((emitter) => emit(emitter, (...rect) => emitter.square('west', ...rect)));
const extra = {
  halves: { model: west((_, square) => [square(0, 0, 0.3, 1, 0).emit(), square(0.3, 0, 1, 1, 0).emit()]) },
  slit: { model: west((_, square) => [square(0, 0, 0.5, 1, 0).emit(), square(0.51, 0, 1, 1, 0).emit()]) },
  triangle: { model: west((emitter, square) => square(0, 0, 1, 1, 0).pos(3, emitter.copyPos(2)).emit()) },
  inset: { model: west((_, square) => square(0, 0, 1, 1, 0.01).emit()) },
  grate: { model: west((_, square) => square(0, 0, 1, 1, 0).renderLayer('cutout').emit()) },
  oversized: { model: cubeModel({ to: [1, 1.5, 1] }) },
  unculled: { model: meshOf((emitter) => emitter.square('east', 0, 0, 1, 1, 0).cullFace(null).emit()) },
  red_glass: { model: cube, renderLayer: 'translucent', joins: 'stained' },
  blue_glass: { model: cube, renderLayer: 'translucent', joins: 'stained' },
  clear_glass: { model: cube, renderLayer: 'cutout', joins: true },
  jelly: { model: cube, renderLayer: 'translucent', joins: false },
  'glass[half=true]': { model: cubeModel({ to: [1, 0.5, 1] }), renderLayer: 'translucent' },
  made: { model: (emitter) => cube.outputTo(emitter) },
};
for (const [key, definition] of Object.entries(extra)) blocks.register(key, definition);

test.each([
  ['stone', 'stone', 'hidden'],
  ['stone', 'glass', 'drawn'],
  ['glass', 'stone', 'hidden'],
  ['glass', 'glass', 'hidden'],
  ['glass', 'red_glass', 'drawn'],
  ['blue_glass', 'red_glass', 'hidden'],
  ['clear_glass', 'clear_glass', 'hidden'],
  ['jelly', 'jelly', 'drawn'],
  ['glass', 'glass[half=true]', 'drawn'],
  ['glass[half=true]', 'glass', 'hidden'],
  ['leaves', 'leaves', 'drawn'],
  ['stone', 'slab', 'drawn'],
  ['slab', 'slab', 'hidden'],
  ['slab', 'slab[type=top]', 'drawn'],
  ['stone', 'halves', 'hidden'],
  ['stone', 'slit', 'drawn'],
  ['stone', 'triangle', 'drawn'],
  ['stone', 'inset', 'drawn'],
  ['stone', 'grate', 'drawn'],
  ['oversized', 'stone', 'drawn'],
  ['unculled', 'stone', 'drawn'],
  ['stone', 'made', 'hidden'],
  ['stone', 'shy', 'drawn'],
])('across a section border, the east face of %s beside %s is %s', async (owner, neighbor, outcome) => {
  const world = worldOf({ [owner]: [[-1, 5, 5]] }, blocks);
  world.setBlock(0, 5, 5, neighbor);
  expect(at(await quadsOf(world), [-1, 5, 5], 'east')).toHaveLength(outcome === 'drawn' ? 1 : 0);
});

test.each([0, 30e6, -30e6])('a box over 64 sections at %d shows its surface and no more', async (start) => {
  const world = worldOf({});
  world.fill([start - 3, start - 3, start - 3], [start + 36, start + 36, start + 36], 'stone');
  const quads = await quadsOf(world);
  expect(quads).toHaveLength(6 * 40 * 40);
  const onSurface = ({ position }) => position.some((value) => value === start - 3 || value === start + 37);
  expect(quads.every((quad) => quad.corners.every(onSurface))).toBe(true);
});

test("a cube's faces take their sprites, the block's layer and its tints", async () => {
  const atlas = new SpriteAtlas();
  const [up, side, all] = ['up', 'side', 'all'].map((name) => atlas.add(name, atlas.sprites[0].frames));
  const registry = new BlockRegistry(atlas);
  const model = cubeModel({ up, side, all, tinted: ['up'] });
  registry.register('grass', { model, renderLayer: 'cutout', tints: ['#79c05a'] });
  const quads = await quadsOf(worldOf({ grass: [[0, 0, 0]] }, registry));
  expect(quads.map(({ face, sprite, layer, tint }) => `${face} ${sprite} ${layer} ${tint.toString(16)}`)).toEqual([
    'down all cutout ffffff',
    'up up cutout 79c05a',
    ...['north', 'south', 'west', 'east'].map((face) => `${face} side cutout ffffff`),
  ]);
});

test('tints go by index and by position, and an overlay stays after what it lies on', async () => {
  const registry = new BlockRegistry();
  const model = meshOf((emitter) => {
    for (const index of [1, 0, 2]) emitter.square('up', 0, 0, 1, 1, 0).tintIndex(index).emit();
  });
  registry.register('layers', { model, tints: [[1, 0, 0], (x, y, z) => (-x << 16) | (y << 8) | z] });
  const quads = await quadsOf(worldOf({ layers: [[-0x12, 0x34, 0x56]] }, registry));
  expect(quads.map(({ tint }) => tint)).toEqual([0x123456, 0xff0000, 0xffffff]);
});
