import type { BlockSectionData } from '@ashlar/core';
import { cellOf, SECTION_CELLS } from '@ashlar/core/internal';
import { checkLimit } from '../limits.ts';
import type { Pause, Reading } from '../reading.ts';
import type { Triple } from './parse-vox.ts';
import type { Instance } from './scene-graph.ts';

/** Sections along an axis, for all that lies within the limit on reach. Three such numbers fit a double. */
const KEY_SPAN = 2 ** 17;

/** Puts every instance's voxels on one grid. Where they overlap, the later wins. */
export async function fillSections(instances: readonly Instance[], reading: Reading): Promise<BlockSectionData[]> {
  const voxelCount = instances.reduce((sum, { voxels }) => sum + voxels.length / 4, 0);
  checkLimit('voxels', voxelCount);

  // A voxel can cost a whole section, so they are counted before any is made.
  const positions = new Map<number, Triple>();
  await forEachVoxel(instances, reading.step(0.4), (key, position) => {
    checkLimit('sections', positions.set(key, position).size);
    return undefined;
  });
  // A cell's index is its colour index.
  const palette = Array.from({ length: 256 }, (_, index) => index);
  const sections = new Map(
    Array.from(positions, ([key, position]) => [key, { position, palette, indices: new Uint8Array(SECTION_CELLS) }]),
  );
  await forEachVoxel(instances, reading.step(1), (key) => sections.get(key)?.indices);
  return [...sections.values()];
}

/** Is called whenever the voxels lead into another section. They are written into the cells that it returns, if any. */
type Enter = (key: number, position: Triple) => Uint8Array | undefined;

async function forEachVoxel(instances: readonly Instance[], pause: Pause, enter: Enter): Promise<void> {
  for (const [index, instance] of instances.entries()) {
    await pause(index / instances.length);
    placeVoxels(instance, enter);
  }
}

function placeVoxels({ voxels, matrix }: Instance, enter: Enter): void {
  const [xx, xy, xz, , yx, yy, yz, , zx, zy, zz] = Int32Array.from(matrix);
  // A voxel is a box, not a point: it lands in the cell that its centre does.
  const [x0, y0, z0] = [0, 1, 2].map((row) =>
    Math.floor(matrix[12 + row] + (matrix[row] + matrix[4 + row] + matrix[8 + row]) / 2),
  );
  let current = Number.NaN;
  let cells: Uint8Array | undefined;
  for (let at = 0; at < voxels.length; at += 4) {
    const color = voxels[at + 3];
    if (color === 0) continue;
    const x = x0 + xx * voxels[at] + yx * voxels[at + 1] + zx * voxels[at + 2];
    const y = y0 + xy * voxels[at] + yy * voxels[at + 1] + zy * voxels[at + 2];
    const z = z0 + xz * voxels[at] + yz * voxels[at + 1] + zz * voxels[at + 2];
    const key = ((y >> 4) * KEY_SPAN + (z >> 4)) * KEY_SPAN + (x >> 4);
    if (key !== current) cells = enter(key, [x >> 4, y >> 4, z >> 4]);
    current = key;
    if (cells) cells[cellOf(x, y, z)] = color;
  }
}
