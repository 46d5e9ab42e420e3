import { AshlarError } from '@ashlar/core';
import type { Rectangle, Transform } from './options.ts';

/** Far past any picture, and small enough that placing a blit in doubles loses nothing that shows. */
const MAX_COORDINATE = 2 ** 24;

export function badBlit(name: string, value: unknown, wanted: string): AshlarError {
  const shown = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return new AshlarError('bad-blit', `A blit's ${name} is ${shown}. Give ${wanted}.`);
}

export function checkedNumber(name: string, value: number): number {
  if (typeof value === 'number' && Math.abs(value) <= MAX_COORDINATE) return value;
  throw badBlit(name, value, `a number from -${MAX_COORDINATE} to ${MAX_COORDINATE}`);
}

export function checkedChoice<Choice extends string>(name: string, value: Choice, choices: readonly Choice[]): Choice {
  if (choices.includes(value)) return value;
  throw badBlit(name, value, `one of ${choices.map((choice) => `'${choice}'`).join(', ')}`);
}

/** A copy, like those below, so that the caller may reuse its object. */
export function checkedRectangle(name: string, rectangle: Rectangle): Rectangle {
  if (typeof rectangle !== 'object' || !rectangle) throw badBlit(name, rectangle, '{ x, y, width, height }');
  return {
    x: checkedNumber(`${name}.x`, rectangle.x),
    y: checkedNumber(`${name}.y`, rectangle.y),
    width: checkedNumber(`${name}.width`, rectangle.width),
    height: checkedNumber(`${name}.height`, rectangle.height),
  };
}

export function checkedTexels(from: Rectangle): Rectangle {
  const copy = checkedRectangle('from', from);
  const { x, y, width, height } = copy;
  if ([x, y, width, height].every(Number.isInteger) && width >= 0 && height >= 0) return copy;
  throw badBlit('from', `${width}x${height} at ${x}, ${y}`, 'whole texels, and flipX or flipY for a negative size');
}

export function checkedTransform(transform: Transform): Transform {
  if (transform?.length !== 6) throw badBlit('transform', transform, 'six numbers, [a, b, c, d, e, f]');
  const at = (index: number): number => checkedNumber('transform', transform[index]);
  return [at(0), at(1), at(2), at(3), at(4), at(5)];
}
