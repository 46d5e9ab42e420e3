import { gradient } from '../blend.ts';
import { chance } from '../chance.ts';
import { CLEAR, cellAt, grey, type Painter, SIZE, type Texel, wrap } from './paint.ts';

const MIDDLE = (SIZE - 1) / 2;
const STEM = 0x6ca04c;

export function broadLeaves(x: number, y: number): Texel {
  const { tone, border, below } = cellAt(x, y, 4, 4);
  if (border < 0.6) return chance(x >> 1, y >> 1, 30) < 0.5 ? CLEAR : grey(0.72);
  return grey(0.84 + 0.12 * tone - 0.035 * below);
}

/** Rows of drooping chevrons. */
export function needles(x: number, y: number): Texel {
  const along = wrap(y - Math.abs((x % 8) - 4) + (x < 8 ? 0 : 2)) % 4;
  return along === 3 && chance(x, y, 31) < 0.5 ? CLEAR : grey(1 - 0.085 * along - 0.05 * chance(x, y, 32));
}

/** A ragged disc of the same leaves, which softens a crown's outline. */
export function sprig(leaves: Painter): Painter {
  return (x, y) => (Math.hypot(x - MIDDLE, y - MIDDLE) > 5.5 + 3 * chance(x >> 1, y >> 1, 33) ? CLEAR : leaves(x, y));
}

export function furrowedBark(x: number, y: number): Texel {
  const furrow = wrap(x + Math.round(chance(x >> 2, y >> 2, 34))) % 4;
  return gradient([0x6c5044, 0xa07c5e], furrow === 0 ? 0 : 1 - 0.2 * furrow + 0.2 * chance(x, y >> 2, 35));
}

export function paleBark(x: number, y: number): Texel {
  return chance((x + y) >> 2, y, 36) < 0.1 ? 0x6b5d55 : gradient([0xd9d0bd, 0xf2ecdc], chance(x >> 3, y, 37));
}

/** Blades that fan out from the root. */
export function blades(x: number, y: number): Texel {
  const up = SIZE - 1 - y;
  const isBlade = [-3, -2, -1, 0, 1, 2, 3].some(
    (blade) => up < 13 - 2 * Math.abs(blade) - 4 * chance(blade, 38) && x === Math.round(8 + blade * (1.3 + up / 7)),
  );
  return isBlade ? grey(0.85 + up / 50) : CLEAR;
}

/** Three stems, whose heads are either round or tall spikes. */
export function flowers(petal: number, heart: number, head: 'round' | 'spike'): Painter {
  return (x, y) => {
    for (const [stem, top] of [
      [3, 7],
      [8, 3],
      [12, 9],
    ]) {
      const [dx, dy] = [Math.abs(x - stem), y - top];
      const inHead = head === 'round' ? Math.hypot(dx, dy) < 2.3 : dy > -4 && dy < 4 && dx <= (dy > -2 ? 1 : 0);
      if (inHead) return (head === 'round' ? dx + Math.abs(dy) === 0 : (x + y) % 3 === 0) ? heart : petal;
      if (dy > 0 && (dx === 0 || (dx < 3 && y === SIZE - 1 - dx))) return STEM;
    }
    return CLEAR;
  };
}

/** Leafy strands that hang down and tile. */
export function creeper(x: number, y: number): Texel {
  const strand = wrap(x + Math.round(1.2 * Math.sin((2 * Math.PI * y) / SIZE + (x >> 3)))) % 8;
  const reach = chance(x >> 3, y >> 1, 39) < 0.6 ? 2 : 0;
  return Math.abs(strand - 4) > reach ? CLEAR : grey(0.75 + 0.25 * chance(x >> 1, y >> 1, 40));
}

export function lilyPad(x: number, y: number): Texel {
  const [dx, dy] = [x - MIDDLE, y - MIDDLE];
  const radius = Math.hypot(dx, dy);
  if (Math.hypot(dx + 2, dy + 2) < 2) return 0xffd3e0;
  return radius > 6.5 || (dx > 0 && Math.abs(dy) < dx / 3) ? CLEAR : radius > 5.3 ? 0x8dbb58 : 0x639f4a;
}
