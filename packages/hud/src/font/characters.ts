// From what users pass to the characters that a font sets.

import { AshlarError } from '@ashlar/core';

const MAX_TEXT = 65_536;
const MAX_PADDING = 64;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}|\r/gu;

/** The sign does not count toward the padding. */
export function formatNumber(value: number, padding = 0): string {
  if (!(Number.isFinite(value) && Number.isInteger(padding) && padding >= 0 && padding <= MAX_PADDING)) {
    throw new AshlarError(
      'bad-argument',
      `${value} cannot be drawn with a padding of ${padding}. Give a finite number, and 0 to ${MAX_PADDING} digits.`,
    );
  }
  return (
    (value <= -1 ? '-' : '') +
    BigInt(Math.trunc(Math.abs(value)))
      .toString()
      .padStart(padding, '0')
  );
}

/** Composed, so that a letter and its combining accent find one glyph. */
export function linesOf(text: string): string[][] {
  const whole = String(text);
  if (whole.length > MAX_TEXT) {
    throw new AshlarError('bad-text', `A text of ${whole.length} characters is too long. Cut it to ${MAX_TEXT}.`);
  }
  return whole
    .normalize()
    .replace(INVISIBLE, '')
    .split('\n')
    .map((line) => [...line]);
}

export function codeOf(character: string | number): number {
  const code = typeof character === 'string' ? character.codePointAt(0) : character;
  if (code !== undefined && Number.isInteger(code) && code >= 0 && code <= 0x10ffff) return code;
  throw new AshlarError('bad-text', `"${character}" is not a character. Give one, or its code point.`);
}
