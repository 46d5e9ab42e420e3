import { AshlarError } from '@ashlar/core';
import { BLIT_TILE_SIZE, BlitTileLayout } from '@ashlar/wgsl';
import type { Placement, Plane, Size } from './placement.ts';
import { WordList } from './word-list.ts';

/** They fill the smallest storage binding that a device may have: 2,330 layers at 1280x720, and 258 at 4K. */
const MAX_ENTRIES = 2 ** 25;

/** Sorts blits into the tiles that they touch, keeping their order. Other tiles are not listed at all. */
export class TileBins {
  /** A `BlitTile` for each touched tile. */
  readonly tiles = new WordList();
  /** Indices of blits, tile after tile. */
  readonly entries = new WordList();
  /** For each row of tiles of each blit: the blit, its first tile there, and the one past its last. */
  readonly #runs = new WordList();
  /** By tile: the count of its entries, and later the place of its next. */
  readonly #cursors = new WordList();

  get tileCount(): number {
    return this.tiles.length / BlitTileLayout.words;
  }

  sort(placements: readonly Placement[], target: Size): void {
    const columns = Math.ceil(target.width / BLIT_TILE_SIZE);
    for (const list of [this.tiles, this.entries, this.#runs, this.#cursors]) list.length = 0;
    this.#cursors.extend(columns * Math.ceil(target.height / BLIT_TILE_SIZE));
    this.entries.extend(this.#findRuns(placements, columns));

    const [runs, entries] = [this.#runs.words, this.entries.words];
    const cursors = this.#cursors.words.fill(0);
    for (let run = 0; run < this.#runs.length; run += 3) {
      for (let tile = runs[run + 1]; tile < runs[run + 2]; tile++) cursors[tile]++;
    }
    this.#listTiles(columns);
    for (let run = 0; run < this.#runs.length; run += 3) {
      for (let tile = runs[run + 1]; tile < runs[run + 2]; tile++) entries[cursors[tile]++] = runs[run];
    }
  }

  /** Returns how many entries they make. */
  #findRuns(placements: readonly Placement[], columns: number): number {
    let entryCount = 0;
    placements.forEach((placement, blit) => {
      for (let row = tileOf(placement.top); row <= tileOf(placement.bottom - 1); row++) {
        const [first, last] = columnsIn(placement, row);
        if (first > last) continue;
        const at = this.#runs.extend(3);
        const runs = this.#runs.words;
        runs[at] = blit;
        runs[at + 1] = row * columns + tileOf(first);
        runs[at + 2] = row * columns + tileOf(last) + 1;
        entryCount += runs[at + 2] - runs[at + 1];
      }
      if (entryCount <= MAX_ENTRIES) return;
      throw new AshlarError(
        'too-many-blits',
        `The first ${blit + 1} blits of a list cover more than ${MAX_ENTRIES} tiles of 8x8 pixels in all. ` +
          'Draw fewer or smaller ones, and call clear() between frames.',
      );
    });
    return entryCount;
  }

  #listTiles(columns: number): void {
    const cursors = this.#cursors.words;
    const { corner, first, end } = BlitTileLayout.fields;
    let next = 0;
    for (let tile = 0; tile < this.#cursors.length; tile++) {
      const count = cursors[tile];
      if (count === 0) continue;
      const at = this.tiles.extend(BlitTileLayout.words);
      const { words } = this.tiles;
      words[at + corner[0]] = ((tile % columns) | (Math.floor(tile / columns) << 16)) * BLIT_TILE_SIZE;
      words[at + first[0]] = next;
      words[at + end[0]] = next + count;
      cursors[tile] = next;
      next += count;
    }
  }
}

function tileOf(pixel: number): number {
  return Math.floor(pixel / BLIT_TILE_SIZE);
}

/** The first and last pixel column that a blit may touch in a row of tiles. A slanted one misses most of its box. */
function columnsIn({ left, top, right, texels, u, v }: Placement, row: number): [number, number] {
  if (u[2] === 0 && v[1] === 0) return [left, right - 1];
  const firstRow = row * BLIT_TILE_SIZE - top;
  const [inU, inV] = [columnsWithin(u, texels.width, firstRow), columnsWithin(v, texels.height, firstRow)];
  return [left + Math.max(0, inU[0], inV[0]), Math.min(right - 1, left + Math.min(inU[1], inV[1]))];
}

/** In texels: more than the kernel's coordinates can differ from these. */
const SLACK = 1e-4;

/** The columns in which a coordinate lies between 0 and `size`, in any of a tile's rows from `firstRow`. */
function columnsWithin([origin, perColumn, perRow]: Plane, size: number, firstRow: number): [number, number] {
  if (perColumn === 0) return [0, Number.POSITIVE_INFINITY];
  const [start, change] = [origin + perRow * firstRow, perRow * (BLIT_TILE_SIZE - 1)];
  const atZero = (-SLACK - start - Math.max(change, 0)) / perColumn;
  const atSize = (size + SLACK - start - Math.min(change, 0)) / perColumn;
  return [Math.ceil(Math.min(atZero, atSize)), Math.floor(Math.max(atZero, atSize))];
}
