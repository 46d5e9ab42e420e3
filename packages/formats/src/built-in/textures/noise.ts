// Noise in 0..1 that repeats every 16 pixels, so that neighbouring blocks meet without a seam.

export const SIZE = 16;

const wrap = (value: number, period: number): number => ((value % period) + period) % period;

/** Unrelated from one pixel to the next. */
export function noise(x: number, y: number, seed: number): number {
  let bits = Math.imul(wrap(x, SIZE) + SIZE * wrap(y, SIZE) + 1, 0x9e3779b1) ^ Math.imul(seed, 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

/** Patches of about `width` by `height` pixels, both of which divide 16. */
export function blotches(x: number, y: number, seed: number, width: number, height = width): number {
  const [column, row] = [Math.floor(x / width), Math.floor(y / height)];
  const [across, down] = [x / width - column, y / height - row];
  const corner = (i: number, j: number): number => noise((column + i) * width, (row + j) * height, seed);
  const level = (j: number): number => corner(0, j) * (1 - across) + corner(1, j) * across;
  return level(0) * (1 - down) + level(1) * down;
}

export interface Cell {
  /** 0..1, the same all over the cell. */
  readonly value: number;
  /** Pixels to the cell's edge, roughly. */
  readonly depth: number;
  /** Pixels from the cell's middle toward the top left, where the light is. */
  readonly rise: number;
}

/** The cell that a pixel lies in, of `count` by `count` irregular ones. */
export function cellAt(x: number, y: number, seed: number, count: number): Cell {
  let nearest = { distance: SIZE, value: 0, rise: 0 };
  let second = SIZE;
  const offset = (from: number, to: number): number => wrap(to - from + SIZE / 2, SIZE) - SIZE / 2;
  for (let i = 0; i < count * count; i++) {
    const [column, row] = [i % count, Math.floor(i / count)];
    const dx = offset(x, ((column + row / 2 + 0.6 * noise(column, row, seed)) * SIZE) / count);
    const dy = offset(y, ((row + 0.6 * noise(column, row, seed + 1)) * SIZE) / count);
    const distance = Math.sqrt(dx * dx + dy * dy);
    second = Math.min(second, Math.max(distance, nearest.distance));
    if (distance < nearest.distance) nearest = { distance, value: noise(column, row, seed + 2), rise: dx + dy };
  }
  return { value: nearest.value, rise: nearest.rise, depth: second - nearest.distance };
}
