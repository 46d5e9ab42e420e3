import { afterEach, expect, test, vi } from 'vitest';
import { DraftScale } from '../src/viewport/draft-scale.ts';
import { Stillness } from '../src/viewport/stillness.ts';

afterEach(() => vi.useRealTimers());

/** The share of the pixels that each frame has, when the frames would cost these milliseconds at full size. */
function sharesFor(costs) {
  const draft = new DraftScale();
  return costs.map((cost) => {
    const { scale } = draft;
    draft.frameDrawn(cost * scale ** 2, scale);
    return Number((scale ** 2).toFixed(4));
  });
}

test('fast frames stay whole, whatever a single one costs', () => {
  expect(sharesFor([900, 10, 10, 400, 10, 49, 49, 49])).toEqual(Array(8).fill(1));
});

test('slow frames shrink until they fit, but not without end, and grow again', () => {
  expect(sharesFor([180, 180, 180, 180, 10, 10])).toEqual([1, 1, 1 / 4, 1 / 4, 1 / 4, 1]);
  expect(sharesFor([9000, 9000, 9000]).at(-1)).toBe(1 / 16);
});

test('frames near the budget keep one size', () => {
  expect(sharesFor([55, 55, 45, 45, 55, 55, 45]).slice(2)).toEqual(Array(5).fill(1 / 2));
});

test('motion ends once, after a pause that follows the frame of the last move', () => {
  vi.useFakeTimers();
  const settled = vi.fn();
  const stillness = new Stillness(settled);
  const frame = (milliseconds, pause) => {
    stillness.frameStarted();
    vi.advanceTimersByTime(milliseconds);
    stillness.frameEnded();
    vi.advanceTimersByTime(pause);
  };
  for (let moves = 0; moves < 2; moves++) {
    stillness.disturb();
    frame(1000, 100);
  }
  expect([stillness.moving, settled.mock.calls.length]).toEqual([true, 0]);
  // Frames that are drawn for other reasons do not prolong it.
  for (let others = 0; others < 9; others++) frame(10, 50);
  expect([stillness.moving, settled.mock.calls.length]).toEqual([false, 1]);
});
