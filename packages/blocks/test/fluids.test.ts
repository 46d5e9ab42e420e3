import { BlockRegistry } from '@ashlar/blocks';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { at, quadsOf } from './read-quads.ts';
import { worldOf } from './sample-blocks.ts';

const wet = (quads) => quads.filter((quad) => quad.tint === 0x3060ff);
const heights = (quad) => quad.corners.map(({ position }) => Math.round(position[1] * 72) / 8);

function basin(walls, inside) {
  const world = worldOf({});
  world.fill([-2, -1, -1], [2, 0, 1], walls);
  for (const [index, key] of inside.entries()) world.setBlock(index - 1, 0, 0, key);
  return world;
}

test('a pool is one level surface, eight ninths high, seen from above and from below', async () => {
  const quads = wet(await quadsOf(basin('stone', ['water', 'slab[waterlogged=true]', 'water'])));
  expect(quads.map(({ face }) => face).sort()).toEqual(['down', 'down', 'down', 'up', 'up', 'up']);
  expect(new Set(quads.flatMap(heights))).toEqual(new Set([8]));
  expect(quads.every(({ layer, corners }) => layer === 'translucent' && corners[0].brightness === 15)).toBe(true);
});

test('against glass, water stays level and shows its outside only', async () => {
  const quads = at(wet(await quadsOf(basin('glass', ['water', 'water', 'water']))), [0, 0, 0]);
  expect(quads.map(({ face }) => face).sort()).toEqual(['down', 'down', 'north', 'south', 'up']);
  expect(new Set(quads.flatMap(heights))).toEqual(new Set([0, 8]));
});

test('the surface slopes down to a lower level and to air', async () => {
  const [top] = at(wet(await quadsOf(basin('stone', ['water', 'water[level=3]', 'air']))), [0, 0, 0], 'up');
  // West: 8 counts ten times against 3, to the nearest eighth. East: 3 against 0.
  expect(heights(top)).toEqual([7.5, 7.5, 1.5, 1.5]);
});

test('under more of the same fluid a block is full', async () => {
  const quads = at(
    await quadsOf(
      worldOf({
        'water[level=3]': [
          [0, -1, 0],
          [0, 0, 0],
        ],
      }),
    ),
    [0, -1, 0],
  );
  expect(quads).toHaveLength(10);
  expect(new Set(quads.flatMap(heights))).toEqual(new Set([-9, 0]));
});

test('in a waterlogged slab, the water leaves out what the slab covers', async () => {
  const world = basin('stone', ['water', 'slab[waterlogged=true]', 'water']);
  world.setBlock(0, 0, 1, 'glass');
  world.setBlock(0, -1, 0, 'air');
  const sides = at(wet(await quadsOf(world)), [0, 0, 0]).filter((quad) => heights(quad).some((height) => height < 8));
  expect(sides.map((quad) => [quad.face, heights(quad)])).toEqual([['south', [8, 4.5, 4.5, 8]]]);
});

test.each([
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
])('the flowing sprite runs downhill toward %d, %d', async (dx, dz) => {
  const blocks = new BlockRegistry();
  const [still, flowing] = ['still', 'flowing'].map((name) => blocks.atlas.add(name, blocks.atlas.sprites[0].frames));
  const fluid = { still, flowing };
  blocks.register('high', { fluid });
  blocks.register('low', { fluid, fluidLevel: 2 });
  const quads = await quadsOf(
    worldOf(
      {
        high: [
          [-dx, 0, -dz],
          [9, 9, 9],
        ],
        low: [[0, 0, 0]],
      },
      blocks,
    ),
  );
  // The inside of the bottom faces up too, and comes first.
  const top = at(quads, [0, 0, 0], 'up').at(-1);
  const [upper, , , lower] = top.corners.toSorted((a, b) => b.position[1] - a.position[1]);
  expect([top.sprite, upper.uv[1], lower.uv[1]]).toEqual(['flowing', flowing.minV, flowing.maxV]);
  expect(at(quads, [9, 9, 9], 'up').at(-1).sprite).toBe('still');
});

test('any body of water is closed: each edge is shared by an even number of its faces', async () => {
  const near = fc.integer({ min: -2, max: 1 });
  const body = fc.array(fc.tuple(near, near, near, fc.constantFrom('water', 'water[level=3]')), {
    minLength: 10,
    maxLength: 50,
  });
  const property = fc.asyncProperty(body, async (blocks) => {
    const world = worldOf({});
    for (const block of blocks) world.setBlock(...block);
    const faces = new Map(
      (await quadsOf(world)).map((quad) => {
        const points = quad.corners.map(({ position }) => position.join());
        return [points.toSorted().join(' '), points];
      }),
    );
    const open = new Set();
    for (const points of faces.values()) {
      for (let vertex = 0; vertex < 4; vertex++) {
        const edge = [points[vertex], points[(vertex + 1) % 4]].sort().join(' ');
        if (!open.delete(edge)) open.add(edge);
      }
    }
    expect(faces.size).toBeGreaterThan(5);
    expect([...open]).toEqual([]);
  });
  await fc.assert(property, { seed: 2, numRuns: 40 });
});
