import { TickCounter } from '@ashlar/core';
import { expect, test } from 'vitest';

test('at 200 frames a second, every tenth frame begins a tick', () => {
  const clock = new TickCounter();
  for (let frame = 1; frame <= 2000; frame++) {
    expect(clock.advance(1 / 200)).toBe(frame % 10 === 0 ? 1 : 0);
    expect(clock.getTickProgress()).toBeCloseTo((frame % 10) / 10, 9);
  }
  expect(clock.ticks).toBe(200);
});

test('a long frame passes many ticks', () => {
  const clock = new TickCounter();
  expect([clock.advance(10.125), clock.ticks, clock.getTickProgress()]).toEqual([202, 202, 0.5]);
});

test('a new rate counts from where the old one stood', () => {
  const clock = new TickCounter();
  clock.advance(0.125);
  clock.tickRate = 2;
  expect([clock.advance(0.375), clock.ticks, clock.getTickProgress()]).toEqual([1, 3, 0.25]);
});

test('freezing stops ticks and progress, except for those who ignore it', () => {
  const clock = new TickCounter();
  clock.advance(0.125);
  clock.frozen = true;
  expect(clock.advance(0.0625)).toBe(0);
  expect([clock.ticks, clock.getTickProgress(false), clock.getTickProgress(true)]).toEqual([2, 0.5, 0.75]);
  clock.frozen = false;
  expect([clock.advance(0.125), clock.getTickProgress(false), clock.getTickProgress(true)]).toEqual([3, 0, 0.25]);
});

test.each([-1, NaN, Infinity])('%d is refused as a time and as a rate', (value) => {
  const clock = new TickCounter();
  expect(() => clock.advance(value)).toThrow(expect.objectContaining({ code: 'bad-time' }));
  expect(() => Object.assign(clock, { tickRate: value })).toThrow(expect.objectContaining({ code: 'bad-tick-rate' }));
  expect([clock.ticks, clock.tickRate]).toEqual([0, 20]);
});
