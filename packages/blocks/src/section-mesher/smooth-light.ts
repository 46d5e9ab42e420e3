import { FACE_AXES } from '../models/rects.ts';
import { AXIS_STEPS, FACE_OFFSETS, PADDED_CELLS } from '../snapshot/padded.ts';
import { blendCorners, cornerOf, OCCLUDES, OPEN, sampleOf, withLightOf } from './corners.ts';
import { type Blend, PROBES } from './light-weights.ts';

const spare = new Int32Array(4);
const STEPS_A = FACE_AXES.map(([, a]) => AXIS_STEPS[a]);
const STEPS_B = FACE_AXES.map(([, , b]) => AXIS_STEPS[b]);

/** Light and ambient occlusion at the vertices of one block at a time, as packed corners. */
export class SmoothLight {
  readonly #samples = new Int32Array(PADDED_CELLS);
  readonly #probes = new Int32Array(PROBES);
  #cell = 0;
  /** A bit for each plane whose probes are those of `#cell`. */
  #ready = 0;

  /** `flags` has `OPEN` and `OCCLUDES` for each entry of the palette. */
  load(cells: Uint16Array, flags: readonly number[], light: Uint8Array): void {
    const samples = this.#samples;
    for (let cell = 0; cell < light.length; cell++) {
      samples[cell] = sampleOf(flags[cells[cell]], light[cell]);
    }
  }

  moveTo(cell: number): void {
    this.#cell = cell;
    this.#ready = 0;
  }

  /** Works out the probes of the planes whose bits are set, unless that has been done for this block. */
  prepare(planes: number): void {
    for (let rest = planes & ~this.#ready; rest !== 0; rest &= rest - 1) this.#fillPlane(31 - Math.clz32(rest & -rest));
    this.#ready |= planes;
  }

  /** The blend's planes must have been prepared. */
  corner(blend: Blend): number {
    return blend.sole >= 0 ? this.#probes[blend.sole] : blendCorners(this.#probes, blend.probes, blend.weights);
  }

  #fillPlane(plane: number): void {
    const face = plane >> 1;
    const outer = this.#cell + FACE_OFFSETS[face];
    const center = plane & 1 ? this.#cell : outer;
    const probes = this.#probes;
    this.#sampleCorners(center, face, probes, plane * 4);
    if (this.#samples[center] & OPEN) return;
    // No light is in an opaque cell, so a plane that is centred on one takes its light from the other.
    this.#sampleCorners(this.#cell + outer - center, face, spare, 0);
    for (let corner = 0, at = plane * 4; corner < 4; corner++, at++)
      probes[at] = withLightOf(probes[at], spare[corner]);
  }

  #sampleCorners(center: number, face: number, corners: Int32Array, at: number): void {
    const samples = this.#samples;
    const a = STEPS_A[face];
    const b = STEPS_B[face];
    // A block does not occlude itself.
    const middle = center === this.#cell ? samples[center] & ~OCCLUDES : samples[center];
    const lowA = samples[center - a];
    const highA = samples[center + a];
    const lowB = samples[center - b];
    const highB = samples[center + b];
    corners[at] = cornerOf(middle, lowA, lowB, samples[center - a - b]);
    corners[at + 1] = cornerOf(middle, highA, lowB, samples[center + a - b]);
    corners[at + 2] = cornerOf(middle, lowA, highB, samples[center - a + b]);
    corners[at + 3] = cornerOf(middle, highA, highB, samples[center + a + b]);
  }
}
