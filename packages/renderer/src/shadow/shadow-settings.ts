// The limits that the sun's shadow and the helpers' share.

import { AshlarError } from '@ashlar/core';

/** A map's rows must suit a copy to a texture, and hold the widest filter. */
const MIN_MAP_SIZE = 64;
const MAX_FILTER_SIZE = 15;

export function checkMapSize(name: string, size: number): void {
  checkRange(name, size, 'whole number', MIN_MAP_SIZE);
}

export function checkFilterSize(name: string, size: number): void {
  checkRange(name, size, 'whole number', 0, MAX_FILTER_SIZE);
}

export function checkRange(
  name: string,
  value: number,
  kind: 'number' | 'whole number',
  low: number,
  high = Infinity,
): void {
  const isOfKind = kind === 'number' ? Number.isFinite : Number.isSafeInteger;
  if (isOfKind(value) && value >= low && value <= high) return;
  const range = high === Infinity ? `from ${low}` : `from ${low} to ${high}`;
  throw new AshlarError('bad-option', `${name} must be a ${kind} ${range}, not ${value}.`);
}
