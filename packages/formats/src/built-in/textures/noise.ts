// Noise in 0..1 that repeats every 16 pixels, so that neighbouring blocks meet without a seam.

export const SIZE = 16;

const LAST = SIZE - 1;

/** Unrelated from one pixel to the next. `x` and `y` are whole numbers. */
export function noise(x: number, y: number, seed: number): number {
  let bits = Math.imul((x & LAST) + SIZE * (y & LAST) + 1, 0x9e3779b1) ^ Math.imul(seed, 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

/** Patches of about `width` by `height` pixels, both of which divide 16. */
export function blotches(x: number, y: number, seed: number, width: number, height = width): number {
  const left = width * Math.floor(x / width);
  const top = height * Math.floor(y / height);
  const across = (x - left) / width;
  const down = (y - top) / height;
  const upper = noise(left, top, seed) * (1 - across) + noise(left + width, top, seed) * across;
  const lower = noise(left, top + height, seed) * (1 - across) + noise(left + width, top + height, seed) * across;
  return upper * (1 - down) + lower * down;
}

export interface Cell {
  /** 0..1, the same all over the cell. */
  readonly value: number;
  /** Pixels to the cell's edge, roughly. */
  readonly depth: number;
  /** Pixels from the cell's middle toward the top left, where the light is. */
  readonly rise: number;
}

/** Gives the cell that a pixel lies in, of `count` by `count` irregular ones. */
export function cells(seed: number, count: number): (x: number, y: number) => Cell {
  const middles = Array.from({ length: count * count }, (_, index) => {
    const [column, row] = [index % count, Math.floor(index / count)];
    const x = ((column + row / 2 + 0.6 * noise(column, row, seed)) * SIZE) / count;
    const y = ((row + 0.6 * noise(column, row, seed + 1)) * SIZE) / count;
    return { x, y, value: noise(column, row, seed + 2) };
  });
  return (x, y) => {
    let nearest = { distance: SIZE, value: 0, rise: 0 };
    let second = SIZE;
    for (const middle of middles) {
      const dx = shortest(middle.x - x);
      const dy = shortest(middle.y - y);
      const distance = Math.sqrt(dx * dx + dy * dy);
      second = Math.min(second, Math.max(distance, nearest.distance));
      if (distance < nearest.distance) nearest = { distance, value: middle.value, rise: dx + dy };
    }
    return { value: nearest.value, rise: nearest.rise, depth: second - nearest.distance };
  };
}

/** The same step on a tile that repeats, by the shorter way. */
function shortest(step: number): number {
  return step - SIZE * Math.round(step / SIZE);
}
