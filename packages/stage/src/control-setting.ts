import { AshlarError } from '@ashlar/core';

/** A distance or a speed. NaN would pass into the camera's position, and stay there. */
export function checkedSetting(name: string, value: number): number {
  if (typeof value === 'number' && value >= 0) return value;
  throw new AshlarError('bad-option', `${name} is ${String(value)}. Use a number, 0 or more.`);
}
