import { TickCounter } from '@ashlar/core';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { IdleMotion } from '../src/viewport/idle-motion.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** The ticks that pass in a second, when frame `n` takes `cost(n)` milliseconds. */
function ticksInASecond(cost) {
  const clock = new TickCounter();
  let frames = 0;
  const draw = () => {
    const milliseconds = cost(frames++);
    setTimeout(() => motion.frameDrawn(milliseconds, clock), milliseconds);
  };
  const motion = new IdleMotion(draw);
  draw();
  vi.advanceTimersByTime(1000);
  return clock.ticks;
}

test('cheap frames keep time moving, even after a slow first one', () => {
  expect(ticksInASecond(() => 5)).toBe(20);
  expect(ticksInASecond((frame) => (frame === 0 ? 475 : 5))).toBe(11);
});

test('costly frames stop it', () => {
  expect(ticksInASecond(() => 40)).toBe(3);
  expect(vi.getTimerCount()).toBe(0);
});
