import { BLIT_FILL_SIZE } from '@ashlar/wgsl';
import type { Blit } from '../list/blit.ts';
import type { Rectangle, Transform } from '../list/options.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A texel coordinate at the centre of a placement's first pixel, and its change with each pixel right and down. */
export type Plane = readonly [origin: number, perColumn: number, perRow: number];

/** Where a blit lands. A pixel is drawn if it lies within the bounds and its (u, v) within the size of `texels`. */
export interface Placement {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  /** What the blit asks for and the source has. */
  readonly texels: Rectangle;
  /** Whether u or v counts from the far side of `texels`. */
  readonly flipX: boolean;
  readonly flipY: boolean;
  readonly u: Plane;
  readonly v: Plane;
}

const IDENTITY: Transform = [1, 0, 0, 1, 0, 0];
const FILL: Size = { width: BLIT_FILL_SIZE, height: BLIT_FILL_SIZE };
/** In pixels. Bounds only have to enclose, so they allow for the rounding of doubles. */
const SLACK = 1e-6;

/** Undefined if nothing of the blit can show. */
export function place(blit: Blit, target: Size, image: Size = FILL): Placement | undefined {
  const from = blit.from ?? { x: 0, y: 0, width: image.width, height: image.height };
  const { width = from.width, height = from.height, clip } = blit;
  const across = fit(blit.x, width, blit.flipX, from.x, from.width, image.width);
  const down = fit(blit.y, height, blit.flipY, from.y, from.height, image.height);
  const [a, b, c, d, e, f] = blit.transform ?? IDENTITY;
  const determinant = a * d - b * c;
  if (!across || !down || determinant === 0) return undefined;

  const cornerX = a * across.start + c * down.start + e;
  const cornerY = b * across.start + d * down.start + f;
  let [left, right] = extent(cornerX, a * across.length, c * down.length, target.width);
  let [top, bottom] = extent(cornerY, b * across.length, d * down.length, target.height);
  if (clip) {
    left = Math.max(left, Math.ceil(clip.x - 0.5));
    top = Math.max(top, Math.ceil(clip.y - 0.5));
    right = Math.min(right, Math.ceil(clip.x + clip.width - 0.5));
    bottom = Math.min(bottom, Math.ceil(clip.y + clip.height - 0.5));
  }
  if (left >= right || top >= bottom) return undefined;

  const [x, y] = [left + 0.5 - cornerX, top + 0.5 - cornerY];
  const [perU, perV] = [across.density / determinant, down.density / determinant];
  const u: Plane = [(d * x - c * y) * perU, d * perU, -c * perU];
  const v: Plane = [(a * y - b * x) * perV, -b * perV, a * perV];
  // Only a sliver far thinner than a pixel has coordinates that would wrap around in 32 bits.
  if (!fitsWord(u, right - left, bottom - top) || !fitsWord(v, right - left, bottom - top)) return undefined;
  const texels = { x: across.first, y: down.first, width: across.count, height: down.count };
  return { left, top, right, bottom, texels, flipX: across.flipped, flipY: down.flipped, u, v };
}

/** One axis of a blit before its transform, cut down to the texels that exist. */
interface Axis {
  readonly start: number;
  readonly length: number;
  readonly first: number;
  readonly count: number;
  readonly flipped: boolean;
  /** Texels for each unit of length. */
  readonly density: number;
}

function fit(at: number, size: number, flip: boolean, from: number, wanted: number, held: number): Axis | undefined {
  const first = Math.max(from, 0);
  const count = Math.min(from + wanted, held) - first;
  if (count <= 0 || size === 0) return undefined;
  const flipped = flip !== size < 0;
  const skipped = flipped ? from + wanted - first - count : first - from;
  const density = wanted / Math.abs(size);
  return { start: at + Math.min(size, 0) + skipped / density, length: count / density, first, count, flipped, density };
}

/** The first pixel and the one past the last whose centres a parallelogram may hold, along one axis. */
function extent(corner: number, side: number, otherSide: number, limit: number): [number, number] {
  const least = corner + Math.min(side, 0) + Math.min(otherSide, 0);
  const most = corner + Math.max(side, 0) + Math.max(otherSide, 0);
  return [Math.max(Math.ceil(least - 0.5 - SLACK), 0), Math.min(Math.floor(most + 0.5 + SLACK), limit)];
}

function fitsWord([origin, perColumn, perRow]: Plane, columns: number, rows: number): boolean {
  return Math.abs(origin) + Math.abs(perColumn) * (columns - 1) + Math.abs(perRow) * (rows - 1) < 2 ** 31;
}
