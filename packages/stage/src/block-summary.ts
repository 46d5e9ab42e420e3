import type { BlockStateData, BlocksData, Bounds } from '@ashlar/core';
import { SECTION_CELLS } from '@ashlar/core/internal';
import type { Triple } from './extent.ts';

/** The blocks of a model, counted. */
export interface BlockSummary {
  /** All but air. */
  readonly count: number;
  /** Of the box that they occupy: x, y and z. */
  readonly size: readonly [number, number, number];
  /** By name, whatever the properties, the commonest first. */
  readonly counts: ReadonlyMap<string, number>;
}

/** A state's key without its properties. */
export function nameOf({ key }: BlockStateData): string {
  return key.split('[')[0];
}

/** Counts blocks, and finds the box around them if there are any. */
export function summarizeBlocks({ states, sections }: BlocksData): [BlockSummary, Bounds | undefined] {
  const names = states.map(nameOf);
  const isAir = names.map((name) => name === 'air');
  const byState = new Float64Array(states.length);
  const min: Triple = [Infinity, Infinity, Infinity];
  const max: Triple = [-Infinity, -Infinity, -Infinity];
  for (const { position, palette, indices } of sections) {
    // A bit for each of the section's 16 slices along the axis that has a block.
    let [xs, ys, zs] = [0, 0, 0];
    for (let cell = 0; cell < SECTION_CELLS; cell++) {
      const state = palette[indices ? indices[cell] : 0];
      if (isAir[state]) continue;
      byState[state]++;
      xs |= 1 << (cell & 15);
      ys |= 1 << (cell >> 8);
      zs |= 1 << ((cell >> 4) & 15);
    }
    if (xs === 0) continue;
    [xs, ys, zs].forEach((slices, axis) => {
      min[axis] = Math.min(min[axis], 16 * position[axis] + 31 - Math.clz32(slices & -slices));
      max[axis] = Math.max(max[axis], 16 * position[axis] + 32 - Math.clz32(slices));
    });
  }

  const byName = new Map<string, number>();
  byState.forEach((count, state) => {
    if (count > 0) byName.set(names[state], (byName.get(names[state]) ?? 0) + count);
  });
  const counts = new Map([...byName].sort(([, a], [, b]) => b - a));
  const count = byState.reduce((sum, each) => sum + each, 0);
  if (count === 0) return [{ count, size: [0, 0, 0], counts }, undefined];
  return [
    { count, size: [max[0] - min[0], max[1] - min[1], max[2] - min[2]], counts },
    { min, max },
  ];
}
