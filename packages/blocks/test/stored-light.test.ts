import fc from 'fast-check';
import { expect, test } from 'vitest';
import { referenceLight } from './reference-light.ts';
import { copyOf, worldOf } from './sample-blocks.ts';

function levelsOf(world, sectionX, sectionY, sectionZ) {
  return Uint8Array.from({ length: 4096 }, (_, cell) => {
    const { sky, block } = world.getLight(
      16 * sectionX + (cell & 15),
      16 * sectionY + (cell >> 8),
      16 * sectionZ + ((cell >> 4) & 15),
    );
    return 16 * sky + block;
  });
}

function cave() {
  const world = worldOf({});
  world.fill([0, 0, 0], [15, 15, 15], 'stone');
  world.fill([1, 1, 1], [14, 14, 14], 'air');
  return world;
}

test('offered light is used as it is, though no block here explains it', () => {
  const world = cave();
  const levels = new Uint8Array(4096);
  levels[8 + 16 * 8 + 256 * 8] = 16 * 3 + 1;
  expect(world.offerLight(0, 0, 0, levels)).toBe(true);
  levels.fill(0);
  expect(world.getLight(8, 8, 8)).toEqual({ sky: 3, block: 1 });
  expect(world.offerLight(0, 0, 0, levels), 'its light is known').toBe(false);
  expect(world.offerLight(5, 0, 0, levels), 'it is empty').toBe(false);
  expect(() => world.offerLight(0, 0, 0, levels.subarray(1))).toThrow('not 4096 bytes');
});

test.each([
  ['a lamp that it leaves dark', [8, 8, 8], 'torch', 0, { sky: 0, block: 10 }],
  ['a hole that it leaves dark', [8, 15, 8], 'air', 0, { sky: 15, block: 0 }],
  ['daylight under a roof', [1, 1, 1], 'stone', 0xf0, { sky: 0, block: 0 }],
])('stale light is worked out anew: %s', (_, position, state, level, expected) => {
  const world = cave();
  world.setBlock(...position, state);
  expect(world.offerLight(0, 0, 0, new Uint8Array(4096).fill(level))).toBe(false);
  expect(world.getLight(8, 7, 8)).toEqual(expected);
});

test('edits in and beside offered light end as if all had been worked out', () => {
  // A hall through three sections, so that light crosses between those that are offered and those that are not.
  const [min, max] = [
    [0, 0, 0],
    [47, 6, 8],
  ];
  const spot = fc.tuple(
    fc.integer({ min: 1, max: 46 }),
    fc.integer({ min: 2, max: 5 }),
    fc.integer({ min: 2, max: 6 }),
  );
  const edit = fc.tuple(fc.noBias(spot), fc.constantFrom('air', 'air', 'torch', 'lamp', 'stone', 'water'));
  const offers = fc.subarray([0, 1, 2], { minLength: 1 });
  const property = fc.property(fc.array(edit, { minLength: 6 }), fc.array(edit), offers, (before, after, offered) => {
    const source = worldOf({});
    source.fill([1, 1, 1], [46, 5, 7], 'stone');
    source.fill([2, 2, 2], [45, 4, 6], 'air');
    for (const [position, state] of before) source.setBlock(...position, state);
    const world = copyOf(source, min, max);
    for (const x of offered) expect(world.offerLight(x, 0, 0, levelsOf(source, x, 0, 0))).toBe(true);
    const undone = before.filter((_, index) => index % 2).map(([at]) => [at, at[1] === 5 ? 'stone' : 'air']);
    for (const [position, state] of [...undone, ...after]) world.setBlock(...position, state);

    const expected = referenceLight(world, min, max);
    const wrong = [];
    for (let cell = 0; cell < 48 * 7 * 9; cell++) {
      const position = [cell % 48, Math.floor(cell / 48) % 7, Math.floor(cell / 336)];
      const [found, { sky, block }] = [world.getLight(...position), expected(...position)];
      if (found.sky !== sky || found.block !== block) wrong.push(position);
    }
    expect(wrong).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 25, endOnFailure: true });
});
