import { WorldMesher } from '@ashlar/blocks';
import { expect, onTestFinished, test } from 'vitest';
import { contentOf } from './read-quads.ts';
import { copyOf, worldOf } from './sample-blocks.ts';

const KINDS = ['stone', 'stone', 'stone', 'air', 'air', 'water', 'glass', 'torch', 'slab', 'shy', 'leaves'];

async function meshed(world, options = {}) {
  const mesher = new WorldMesher(world, { workers: 0, ...options });
  onTestFinished(() => mesher.dispose());
  await mesher.done();
  return mesher;
}

test('a slice has the quads and the light of a world with only those layers, as it moves and is edited', async () => {
  const world = worldOf({});
  world.fill([-2, -20, -2], [2, 20, 2], (x, y, z) => KINDS[Math.abs(x * 7 + y * y * 3 + z * 5) % KINDS.length]);
  const mesher = await meshed(world, { slice: { maxY: 3 } });
  const expectLayers = async (minY, maxY) => {
    await mesher.done();
    const alone = await meshed(copyOf(world, [-2, minY, -2], [2, maxY, 2]));
    expect(contentOf(mesher.quads)).toEqual(contentOf(alone.quads));
  };
  await expectLayers(-20, 3);
  for (const slice of [{ minY: -16, maxY: 15 }, { minY: 2, maxY: 2 }, undefined, { minY: -1 }, { minY: 30 }, {}]) {
    mesher.slice = slice;
    await expectLayers(slice?.minY ?? -20, slice?.maxY ?? 40);
    world.setBlock(0, 2, 0, world.getBlock(0, 2, 0).key === 'lamp' ? 'air' : 'lamp');
    await expectLayers(slice?.minY ?? -20, slice?.maxY ?? 40);
  }
});

test.each([null, 5, [1, 2], { minY: 2, maxY: 1 }, { maxY: 1.5 }, { maxY: '3' }, { max: 3 }].map((slice) => [slice]))(
  'the slice %j is refused',
  (slice) => {
    expect(() => new WorldMesher(worldOf({}), { slice })).toThrow(expect.objectContaining({ code: 'bad-option' }));
  },
);
