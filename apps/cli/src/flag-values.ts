import { InvalidArgumentError } from 'commander';

export type Triple = [number, number, number];
export type Parser<Value> = (text: string) => Value;

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The largest texture side that WebGPU adapters commonly offer. A device may allow less. */
const MAX_SIDE = 16384;
/** Past this, the squares of lengths no longer fit the GPU's floats. */
const MAX_COORDINATE = 1e18;

/** `Number` alone would also take '', '0x10' and 'Infinity'. */
function decimal(text: string): number {
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : Number.NaN;
}

function expect(holds: boolean, expected: string): void {
  if (!holds) throw new InvalidArgumentError(`Expected ${expected}.`);
}

export function numberThat(fits: (value: number) => boolean, expected: string): Parser<number> {
  return (text) => {
    expect(fits(decimal(text)), expected);
    return decimal(text);
  };
}

export function wholeNumber(min: number, max: number): Parser<number> {
  const fits = (value: number): boolean => Number.isInteger(value) && value >= min && value <= max;
  return numberThat(fits, `a whole number from ${min} to ${max}`);
}

/** An empty one is a script's unset variable, which would otherwise mean the current folder. */
export function parsePath(text: string): string {
  expect(text !== '', 'a path, not an empty text');
  return text;
}

export function parseHost(text: string): string {
  expect(text.trim() !== '', 'an address, such as 127.0.0.1');
  return text;
}

/** Where the name was left out, the next flag would be taken for it. */
export function parseOutput(text: string): string {
  expect(/^[^-]/.test(text), "a file's name. Write ./ before one that begins with a dash");
  return text;
}

export function parseSize(text: string): Size {
  const [width, height] = /^(\d+)[x×](\d+)$/i.exec(text)?.slice(1).map(Number) ?? [0, 0];
  const fits = (side: number): boolean => side >= 1 && side <= MAX_SIDE;
  expect(fits(width) && fits(height), `WIDTHxHEIGHT, each from 1 to ${MAX_SIDE}, such as 1280x720`);
  return { width, height };
}

export function parsePoint(text: string): Triple {
  const values = text.split(',').map(decimal);
  expect(values.length === 3 && values.every(Number.isFinite), 'three numbers, such as -3,2,1.5');
  expect(Math.max(...values.map(Math.abs)) <= MAX_COORDINATE, `numbers within ±${MAX_COORDINATE.toExponential()}`);
  return [values[0], values[1], values[2]];
}

/** Depth is this over a distance, and loses its precision below the GPU's least normal float, about 1e-38. */
export const parseNear: Parser<number> = numberThat(
  (near) => near >= 1 / MAX_COORDINATE && near <= MAX_COORDINATE,
  `a distance above 0, from ${1 / MAX_COORDINATE} to ${MAX_COORDINATE.toExponential()}`,
);

export function parseArea(text: string): [x1: number, z1: number, x2: number, z2: number] {
  const values = text.split(',').map(decimal);
  expect(values.length === 4 && values.every(Number.isInteger), 'four whole numbers, such as -64,-64,63,63');
  return [values[0], values[1], values[2], values[3]];
}

/** Of length 1. */
export function parseDirection(text: string): Triple {
  const [x, y, z] = parsePoint(text);
  const length = Math.hypot(x, y, z);
  expect(length > 0, 'a direction that is not zero, such as 1,2,1');
  return [x / length, y / length, z / length];
}

/** The `#` is optional, since a shell takes an unquoted one for the start of a comment. */
export function parseBackground(text: string): string {
  if (text === 'transparent') return text;
  expect(/^#?([0-9a-f]{3}){1,2}$/i.test(text), "'#rrggbb' or transparent");
  return text.replace(/^#?/, '#');
}
