import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RangeAllocator } from '../src/gpu/range-allocator.ts';

test('ranges never overlap, `end` is the end of the last, and freeing all leaves nothing', () => {
  const step = fc.record({ size: fc.integer({ min: 1, max: 300 }), frees: fc.option(fc.nat(), { freq: 2 }) });
  const property = fc.property(fc.array(step, { maxLength: 150, size: 'max' }), (steps) => {
    const ranges = new RangeAllocator();
    const held = [];
    for (const { size, frees } of steps) {
      if (frees !== null && held.length > 0) {
        ranges.free(...held.splice(frees % held.length, 1)[0]);
      } else {
        const start = ranges.allocate(size);
        expect(held.some(([other, length]) => start < other + length && other < start + size)).toBe(false);
        held.push([start, size]);
      }
      expect(ranges.end).toBe(Math.max(0, ...held.map(([start, length]) => start + length)));
    }
    for (const range of held) ranges.free(...range);
    expect([ranges.end, ranges.allocate(1e6)]).toEqual([0, 0]);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('a freed range merges with the holes on both sides, and what is spare is used too', () => {
  const ranges = new RangeAllocator();
  const starts = [10, 20, 30, 5].map((size) => ranges.allocate(size));
  for (const index of [0, 2, 1]) ranges.free(starts[index], 10 * (index + 1));
  expect([ranges.allocate(61), ranges.allocate(55), ranges.allocate(5), ranges.end]).toEqual([65, 0, 55, 126]);
});
