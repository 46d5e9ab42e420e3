import type { Pixels } from '@ashlar/core';
import type { RenderLayer } from '@ashlar/mesh';
import type { Uv } from '../models/emit-model.ts';

const CELLS = 16;
/** Alpha under the first is clear, and from the second on opaque. */
const [FAINT, DENSE] = [16, 240];
/** The channels of a grey texel differ by less. */
const GREY_SPREAD = 24;
/** A smaller share of half-clear texels is the smoothed edge of a cutout, or a slip of the brush. */
const TRANSLUCENT_SHARE = 0.2;

/** What a texture's texels are like, in all of its frames, by cells of a sixteenth of its side. */
export class Survey {
  /** Such a texture is made to be tinted. */
  readonly isGrey: boolean;
  readonly #isOpaque: boolean;
  readonly #clear = new Uint32Array(CELLS ** 2);
  readonly #between = new Uint32Array(CELLS ** 2);
  readonly #opaque = new Uint32Array(CELLS ** 2);

  constructor(frames: readonly Pixels[]) {
    let greyOverColoured = 0;
    for (const { width, height, data } of frames) {
      // An image of under 16 texels is visited once for each cell.
      const [columns, rows] = [Math.max(width, CELLS), Math.max(height, CELLS)];
      for (let y = 0; y < rows; y++) {
        const [row, cellRow] = [Math.floor((y * height) / rows) * width, Math.floor((y * CELLS) / rows) * CELLS];
        for (let x = 0; x < columns; x++) {
          const at = 4 * (row + Math.floor((x * width) / columns));
          const alpha = data[at + 3];
          const counts = alpha < FAINT ? this.#clear : alpha < DENSE ? this.#between : this.#opaque;
          counts[cellRow + Math.floor((x * CELLS) / columns)]++;
          const spread = Math.abs(data[at] - data[at + 1]) + Math.abs(data[at + 1] - data[at + 2]);
          if (alpha >= FAINT) greyOverColoured += spread < GREY_SPREAD ? 1 : -1;
        }
      }
    }
    this.isGrey = greyOverColoured > 0;
    this.#isOpaque = !this.#clear.some(Boolean) && !this.#between.some(Boolean);
  }

  /** The cheapest layer that shows the part between these corners as it was painted. */
  layerOf(corners: readonly Uv[]): RenderLayer {
    if (this.#isOpaque) return 'solid';
    const columns = cellsUnder(corners, 0);
    const rows = cellsUnder(corners, 1);
    let [clear, between, opaque] = [0, 0, 0];
    for (let y = rows.first; y < rows.end; y++) {
      for (let cell = y * CELLS + columns.first; cell < y * CELLS + columns.end; cell++) {
        clear += this.#clear[cell];
        between += this.#between[cell];
        opaque += this.#opaque[cell];
      }
    }
    if (between > TRANSLUCENT_SHARE * (between + opaque)) return 'translucent';
    return clear > 0 ? 'cutout-mipped' : 'solid';
  }
}

/** All of them for a span that leaves the texture. */
function cellsUnder(corners: readonly Uv[], axis: number): { first: number; end: number } {
  // Opposite corners of a rectangle.
  const first = Math.floor(Math.min(corners[0][axis], corners[2][axis]));
  const end = Math.ceil(Math.max(corners[0][axis], corners[2][axis]));
  if (first < 0 || end > CELLS) return { first: 0, end: CELLS };
  return first === end ? { first: Math.min(first, CELLS - 1), end: Math.min(first + 1, CELLS) } : { first, end };
}
