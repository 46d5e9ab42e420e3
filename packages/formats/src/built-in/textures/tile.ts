import { words } from '../name-table.ts';
import { CLEAR, type Ink, shade } from './ink.ts';
import { noise, SIZE } from './noise.ts';

/** `[x, y, width, height]` in pixels from the top left. */
export type Area = readonly [number, number, number, number];
/** A colour, another picture to copy from, or a function of the pixel. Where that gives nothing, nothing changes. */
export type Brush = Ink | Tile | ((x: number, y: number, under: Ink) => Ink | undefined);

export const ALL: Area = [0, 0, SIZE, SIZE];

export function inset(by: number): Area {
  return [by, by, SIZE - 2 * by, SIZE - 2 * by];
}

const everywhere = (): boolean => true;

/** A picture of 16 by 16 pixels. Each stroke changes it and returns it. */
export class Tile {
  readonly inks = new Uint32Array(SIZE * SIZE).fill(CLEAR);

  at(x: number, y: number): Ink {
    return this.inks[y * SIZE + x];
  }

  fill(area: Area, brush: Brush): this {
    return this.where(everywhere, brush, area);
  }

  /** Paints the pixels that pass a test. */
  where(test: (x: number, y: number) => boolean, brush: Brush, area = ALL): this {
    const [left, top, width, height] = area;
    for (let y = Math.max(top, 0); y < Math.min(top + height, SIZE); y++) {
      for (let x = Math.max(left, 0); x < Math.min(left + width, SIZE); x++) {
        if (test(x, y)) this.inks[y * SIZE + x] = this.#inkOf(brush, x, y) ?? this.at(x, y);
      }
    }
    return this;
  }

  dot(x: number, y: number, brush: Brush): this {
    return this.fill([Math.round(x), Math.round(y), 1, 1], brush);
  }

  line(x0: number, y0: number, x1: number, y1: number, brush: Brush): this {
    const steps = Math.ceil(Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0), 1));
    for (let i = 0; i <= steps; i++) this.dot(x0 + ((x1 - x0) * i) / steps, y0 + ((y1 - y0) * i) / steps, brush);
    return this;
  }

  /** The middle is in the coordinates of the pixels' corners: (8, 8) is the tile's. */
  oval(cx: number, cy: number, rx: number, ry: number, brush: Brush): this {
    return this.where((x, y) => ((x + 0.5 - cx) / rx) ** 2 + ((y + 0.5 - cy) / ry) ** 2 <= 1, brush);
  }

  outline(area: Area, brush: Brush): this {
    const [left, top, width, height] = area;
    return this.where(
      (x, y) => x === left || y === top || x === left + width - 1 || y === top + height - 1,
      brush,
      area,
    );
  }

  /** Raises an area, as lit from the top left. A negative strength sinks it. */
  bevel(area: Area, strength = 0.14): this {
    const [left, top, width, height] = area;
    return this.outline(area, (x, y, under) =>
      shade(under, x === left + width - 1 || y === top + height - 1 ? 1 - 1.4 * strength : 1 + strength),
    );
  }

  /** Varies the brightness of each pixel by up to `amount`. */
  grain(amount: number, seed = 0): this {
    return this.fill(ALL, (x, y, under) => shade(under, 1 + amount * (2 * noise(x, y, seed) - 1)));
  }

  /** Scatters a colour over a share of the pixels that are painted. */
  speckle(ink: Ink, share: number, area = ALL): this {
    return this.where((x, y) => this.at(x, y) !== CLEAR && noise(x, y, ink) < share, ink, area);
  }

  /** Draws rows of characters, parted by white space: a digit is a place in `inks`, and a full stop is skipped. */
  stamp(left: number, top: number, rows: string, inks: readonly Ink[]): this {
    for (const [y, row] of words(rows).entries()) {
      this.fill([left, top + y, row.length, 1], (x) => inks[Number(row[x - left])]);
    }
    return this;
  }

  #inkOf(brush: Brush, x: number, y: number): Ink | undefined {
    if (typeof brush === 'number') return brush;
    if (typeof brush === 'function') return brush(x, y, this.at(x, y));
    return brush.at(x, y) === CLEAR ? undefined : brush.at(x, y);
  }
}

export function tile(brush: Brush = CLEAR): Tile {
  return brush === CLEAR ? new Tile() : new Tile().fill(ALL, brush);
}

/** A brush that darkens what is there, or lightens it. */
export function toned(factor: number): Brush {
  return (_x, _y, under) => shade(under, factor);
}

export function upsideDown(source: Tile): Tile {
  return tile((x, y) => source.at(x, SIZE - 1 - y));
}

export function transposed(source: Tile): Tile {
  return tile((x, y) => source.at(y, x));
}
