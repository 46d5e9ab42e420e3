import type { ModelSpec } from '../models/model-spec.ts';
import { FACE_STEPS } from '../world/cells.ts';

/** A section is meshed from a copy with one block of its neighbours on every side: 18³ cells. */
export const STEP_Z = 18;
export const STEP_Y = STEP_Z * STEP_Z;
export const PADDED_CELLS = STEP_Y * 18;
/** By axis. */
export const AXIS_STEPS: readonly number[] = [1, STEP_Y, STEP_Z];
/** By face. */
export const FACE_OFFSETS: readonly number[] = FACE_STEPS.map(([x, y, z]) => x + y * STEP_Y + z * STEP_Z);

/** Takes coordinates within the section, -1 to 16. */
export function paddedCell(x: number, y: number, z: number): number {
  return (y + 1) * STEP_Y + (z + 1) * STEP_Z + x + 1;
}

/** All that meshing one section reads, as plain data. */
export interface Snapshot<Model = ModelSpec> {
  readonly origin: readonly [number, number, number];
  readonly palette: readonly Model[];
  /** Indices into the palette. */
  readonly cells: Uint16Array;
  /** Sky light in the high four bits, block light in the low. */
  readonly light: Uint8Array;
  /** From `paddedSeen`, if quads that cannot be seen are to be left out. */
  readonly seen: Int32Array | undefined;
  readonly ambientOcclusion: boolean;
}
