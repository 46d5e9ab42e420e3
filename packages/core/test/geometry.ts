import fc from 'fast-check';
import { expect } from 'vitest';

export type Triple = [number, number, number];

export const SEEDED = { seed: 1, numRuns: 500 };

/** Spread evenly, where `fc.double` would crowd around zero. */
export const between = (min: number, max: number) =>
  fc.integer({ min: 0, max: 1e6 }).map((step) => min + ((max - min) * step) / 1e6);

export const triples = (min: number, max: number) => fc.tuple(between(min, max), between(min, max), between(min, max));

/** A point through a column-major matrix, divided by w. */
export function transform(matrix: ArrayLike<number>, [x, y, z]: readonly number[]): Triple {
  const row = (at: number) => matrix[at] * x + matrix[4 + at] * y + matrix[8 + at] * z + matrix[12 + at];
  return [row(0) / row(3), row(1) / row(3), row(2) / row(3)];
}

export function expectClose(actual: ArrayLike<number>, expected: ArrayLike<number>, digits = 12) {
  expect(Array.from(actual)).toEqual(Array.from(expected, (value) => expect.closeTo(value, digits)));
}
