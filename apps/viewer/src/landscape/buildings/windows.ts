import type { BlockState, BlockWorld } from '@ashlar/blocks';
import { gradient } from '../blend.ts';
import { chance, pick } from '../chance.ts';
import { changed, colored, glowing, model, type Point, turned, upright } from '../shapes.ts';
import { ashlar } from '../textures/masonry.ts';
import { CLEAR, paint, SIZE } from '../textures/paint.ts';

/** A picture in stained glass, some blocks wide and high. */
export interface Design {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  /** The glass at a point, in blocks from the middle with y up; none where there is stone. */
  glass(x: number, y: number): number | undefined;
}

const LEAD = 0x5a3c38;

export const ROSE: Design = {
  name: 'rose',
  width: 5,
  height: 5,
  glass(x, y) {
    const radius = Math.hypot(x, y);
    const petal = Math.abs(Math.cos(4 * Math.atan2(y, x)));
    const tip = 1.25 + 0.85 * Math.sqrt(petal);
    if (radius > 2.4) return undefined;
    if (Math.abs(radius - 0.55) < 0.06 || Math.abs(radius - tip) < 0.08) return LEAD;
    if (radius < 0.55) return 0xfff0a8;
    if (radius > tip) return pick([0x3f8cf0, 0x4fc0e8], chance(Math.round(3 * x), Math.round(3 * y)));
    return petal * radius < 0.16 ? LEAD : gradient([0xffd860, 0xff9440, 0xf04868], Math.floor(3 * radius - 2) / 3);
  },
};

export const LANCET: Design = {
  name: 'lancet',
  width: 2,
  height: 4,
  glass(x, y) {
    const inset = 2 - Math.hypot(Math.abs(x) + 1.1, Math.max(0, y - 0.3));
    if (inset < 0) return undefined;
    if (inset < 0.2) return pick([0x4fb0e8, 0xf05868], Math.floor(2 * y) & 1);
    const [rising, falling] = [1.5 * x + y + 8, y - 1.5 * x + 8];
    if (Math.min(rising % 1, falling % 1) < 0.1) return 0xb8702e;
    return pick([0xffe898, 0xffd060, 0xffb848], chance(Math.floor(rising), Math.floor(falling)));
  },
};

/** Sets a window into a wall that runs along an axis, from its lowest block. */
export function glaze(world: BlockWorld, design: Design, [x, y, z]: Point, axis: 'x' | 'z'): void {
  for (let row = 0; row < design.height; row++) {
    for (let column = 0; column < design.width; column++) {
      const state = pane(world, design, column, row, axis);
      world.setBlock(axis === 'x' ? x + column : x, y + row, axis === 'z' ? z + column : z, state);
    }
  }
}

function pane({ registry }: BlockWorld, design: Design, column: number, row: number, axis: 'x' | 'z'): BlockState {
  const key = `${design.name}[column=${column},row=${row},axis=${axis}]`;
  const known = registry.get(key);
  if (known) return known;
  const glassAt = (x: number, y: number): number | undefined =>
    design.glass(column + (x + 0.5) / SIZE - design.width / 2, row + 1 - (y + 0.5) / SIZE - design.height / 2);
  const glass = paint((x, y) => {
    const color = glassAt(x, y);
    return color === undefined ? CLEAR : [color, 0.85];
  });
  const stone = paint((x, y) => (glassAt(x, y) === undefined ? ashlar(x, y) : CLEAR));
  const parts = model(
    changed((quad) => quad.renderLayer('translucent'), glowing(upright(registry.atlas.add(`${key} glass`, glass)))),
    colored(0xe6d4b8, upright(registry.atlas.add(`${key} stone`, stone))),
  );
  return registry.register(key, { model: model(turned(axis === 'x' ? 0 : 0.25, parts)), renderLayer: 'cutout' });
}
