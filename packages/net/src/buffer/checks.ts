import { AshlarError } from '@ashlar/core';

const QUOTED_LENGTH = 60;

/** For a value that a writer cannot represent. */
export function badValue(value: unknown, expected: string): AshlarError {
  const shown = typeof value === 'string' ? JSON.stringify(value.slice(0, QUOTED_LENGTH)) : String(value);
  return new AshlarError('bad-argument', `${shown} cannot be written. Pass ${expected}.`);
}

/** For bytes that no writer makes. */
export function badPacket(problem: string): AshlarError {
  return new AshlarError('bad-packet', `${problem}. Check that both ends write and read the same fields.`);
}

export function checkWhole(value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw badValue(value, `a whole number from ${min} to ${max}`);
}

/** The 64 bits of a signed or unsigned value, as an unsigned one. */
export function longBits(value: bigint): bigint {
  if (typeof value === 'bigint' && value >= -(2n ** 63n) && value < 2n ** 64n) return BigInt.asUintN(64, value);
  throw badValue(value, 'a bigint of at most 64 bits');
}

export function checkLength(what: string, length: number, limit: number): number {
  if (length < 0) throw badPacket(`${what} has the length ${length}`);
  if (length <= limit) return length;
  throw new AshlarError(
    'too-large',
    `${what} has the length ${length}, past the limit of ${limit}. Send less at once.`,
  );
}
