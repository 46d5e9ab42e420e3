import { srgbToLinear } from '@ashlar/core';
import type { Column, Columns } from './columns.ts';

/** The names under which exporters write each attribute. */
export const NAMES = {
  positions: [['x', 'y', 'z']],
  normals: [
    ['nx', 'ny', 'nz'],
    ['normal_x', 'normal_y', 'normal_z'],
  ],
  uvs: [
    ['s', 't'],
    ['u', 'v'],
    ['texture_u', 'texture_v'],
    ['texture_s', 'texture_t'],
  ],
  colors: [
    ['red', 'green', 'blue'],
    ['r', 'g', 'b'],
    ['diffuse_red', 'diffuse_green', 'diffuse_blue'],
  ],
} as const;

/** Beyond this distance from the origin, a survey's coordinates are counted from a point among them. */
const FAR = 4096;

export function columnsOf(columns: Columns | undefined, attribute: keyof typeof NAMES): Column[] | undefined {
  const found = NAMES[attribute].map((names) => names.map((name) => columns?.get(name)));
  return found.find((all): all is Column[] => all.every((column) => column && !column.starts));
}

/** `adjust` gets each value and the number of its column. What is not finite becomes `fallback`. */
export function interleave(
  columns: readonly Column[],
  size: number,
  adjust: (value: number, column: number) => number,
  fallback = 0,
): Float32Array {
  const joined = new Float32Array(size * columns[0].values.length).fill(1);
  columns.forEach(({ values }, column) => {
    for (let row = 0; row < values.length; row++) {
      const value = Math.fround(adjust(values[row], column));
      joined[size * row + column] = Number.isFinite(value) ? value : fallback;
    }
  });
  return joined;
}

/** Positions in single precision, and where their origin is. A vertex that is nowhere is NaN. */
export function readPositions(columns: readonly Column[]): {
  positions: Float32Array;
  origin: [number, number, number];
} {
  const [x, y, z] = columns.map(({ values }) => {
    const first = values.find((value) => Number.isFinite(Math.fround(value))) ?? 0;
    return values instanceof Float64Array && Math.abs(first) > FAR ? Math.round(first) : 0;
  });
  const origin: [number, number, number] = [x, y, z];
  return { origin, positions: interleave(columns, 3, (value, axis) => value - origin[axis], Number.NaN) };
}

/** Linear and opaque. Colours are sRGB, from 0 to 1 if they are floats, unless any is plainly a byte's. */
export function readColors(columns: readonly Column[]): Float32Array {
  const isUnit = columns.every(({ type, values }) => type.startsWith('Float') && !values.some((value) => value > 2));
  const full = isUnit ? 1 : columns[0].type === 'Uint16' ? 65535 : 255;
  return interleave(columns, 4, (value) => srgbToLinear(Math.min(Math.max(value / full, 0), 1)));
}
