import { type NameTable, words } from '../name-table.ts';
import type { Tile } from './tile.ts';

/** Paints a fresh copy of another texture, to start from. */
export type Paint = (name: string) => Tile;
/** Textures by their names under `block/`. A list of tiles is an animation. */
export type Painters = NameTable<Tile | readonly Tile[], Paint>;

/** A painter for each entry of a palette, under the names that the entry's key makes in place of `*`. */
export function each<Value>(
  patterns: string,
  palette: Readonly<Record<string, Value>>,
  painter: (value: Value, paint: Paint, key: string) => Tile | readonly Tile[],
): Painters {
  const entries = Object.entries(palette).flatMap(([keys, value]) =>
    (keys === '' ? [''] : words(keys)).map((key) => [
      patterns.replaceAll('*', key),
      (_: string, paint: Paint) => painter(value, paint, key),
    ]),
  );
  return Object.fromEntries(entries);
}

/** A painter for each stage from 0 to `last`. It is given the growth, 0..1. */
export function stages(pattern: string, last: number, painter: (growth: number, paint: Paint) => Tile): Painters {
  const growths = Array.from({ length: last + 1 }, (_, stage) => [stage, stage / last]);
  return each<number>(pattern, Object.fromEntries(growths), painter);
}

/** The frames of an animation. The painter is given the time, 0..16, so that a pattern moved by it comes full circle. */
export function frames(painter: (time: number) => Tile): Tile[] {
  return Array.from({ length: 16 }, (_, time) => painter(time));
}

/** Textures that are others, reworked: `*` in the pattern stands for each of the names. */
export function reworked(pattern: string, names: string, rework: (original: Tile) => Tile): Painters {
  return each(pattern, { [names]: rework }, (painter, paint, name) => painter(paint(name)));
}
