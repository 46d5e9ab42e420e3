import { AshlarError } from '@ashlar/core';
import { grouped } from './wording.ts';

const GIB = 2 ** 30;
const SPLIT = 'Simplify the model or split it into several files.';
const SMALLER = 'Save it in smaller parts.';
const DAMAGED = 'It may be damaged.';

/** docs/formats.md, builds.md and packs.md state these. */
const LIMITS = {
  fileBytes: [2 * GIB - 1, 'bytes in one file', SPLIT],
  archiveEntries: [500_000, 'files', 'Open only the part that you need.'],
  zipDirectoryBytes: [GIB / 8, 'bytes to list its files', 'Unpack it and open the folder.'],
  zipEntryBytes: [GIB, 'bytes unpacked', 'Unpack the zip and open the folder.'],
  packJsonBytes: [16_000_000, 'bytes of JSON', 'Split it up.'],
  modelElements: [10_000, 'elements', 'Simplify it.'],
  stateChoices: [10_000, 'models in one block state file', 'Leave some out.'],
  texturePixels: [2 ** 26, 'pixels', 'Scale it down.'],
  packPixels: [2 ** 29, 'pixels of textures', 'Use a pack of a lower resolution.'],
  /** V8's longest string is a little under 512 MiB. */
  textBytes: [500_000_000, 'bytes of JSON', 'Save the model as .glb.'],
  bufferBytes: [4 * GIB, 'bytes of buffers', SPLIT],
  geometryBytes: [4 * GIB, 'bytes of unpacked geometry', SPLIT],
  listLength: [1_000_000, 'entries in one list', SPLIT],
  objects: [500_000, 'accessors, meshes, primitives, morph targets and images', 'Join its meshes.'],
  materials: [100_000, 'materials', 'Merge those that are alike.'],
  /** `structuredClone` recurses, and a worker's stack ends not far past this. */
  depth: [500, 'levels of nested nodes', 'Flatten the hierarchy.'],
  parts: [2_000_000, 'placed primitives, counting every instance', SPLIT],
  strokes: [20_000_000, 'line segments and points, counting every copy', SPLIT],
  channels: [1_000_000, 'animation channels', 'Remove some animations.'],
  imageSide: [16_384, 'pixels along the side of an image', 'Scale it down.'],
  imagePixels: [GIB, 'pixels in all images', 'Scale them down.'],
  placedNodes: [1_000_000, 'placed nodes, counting every copy', SPLIT],
  voxels: [250_000_000, 'voxels, counting every copy', SPLIT],
  sections: [100_000, 'occupied sections of 16x16x16 voxels', SPLIT],
  voxelReach: [1_000_000, 'voxels between the origin and a part', 'Move the part closer.'],
  unpackedBytes: [2 * GIB - 1, 'bytes unpacked', SMALLER],
  chunkBytes: [GIB / 16, 'bytes for one chunk', DAMAGED],
  /** The game's own limit. */
  nbtDepth: [512, 'levels of nested tags', DAMAGED],
  nbtTags: [16_000_000, 'NBT tags', SMALLER],
  blockStates: [65_535, 'block states', SMALLER],
  stateLength: [1_000, 'characters for its name and properties', DAMAGED],
  biomes: [10_000, 'biomes', DAMAGED],
  blockSections: [100_000, 'occupied sections of 16x16x16 blocks', 'Choose a smaller area.'],
  /** The game's worlds end at 30 million. */
  blockReach: [60_000_000, 'blocks between the origin and a part', DAMAGED],
} as const;

export type Limit = keyof typeof LIMITS;

/** Call it before allocating. `subject` is what has the amount. */
export function checkLimit(limit: Limit, amount: number, subject = 'The model'): void {
  const [most, unit, advice] = LIMITS[limit];
  if (amount <= most) return;
  throw new AshlarError(
    'too-large',
    `${subject} needs ${grouped(amount)} ${unit}; the limit is ${grouped(most)}. ${advice}`,
  );
}

/** A running total that is held to a limit. */
export function createBudget(limit: Limit): (amount: number) => void {
  let total = 0;
  return (amount) => {
    total += amount;
    checkLimit(limit, total);
  };
}
