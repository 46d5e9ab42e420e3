import { packCorner } from '@ashlar/mesh/internal';
import * as wgsl from '@ashlar/wgsl';
import { FACE_AXES } from '../models/rects.ts';
import { type Blend, PROBES } from './light-weights.ts';
import { AXIS_STEPS, FACE_OFFSETS, PADDED_CELLS } from './padded.ts';

const { QUAD_LIGHT_BITS, QUAD_UNOCCLUDED } = wgsl;
const CHANNEL = (1 << QUAD_LIGHT_BITS) - 1;
const BRIGHTNESS_SHIFT = 2 * QUAD_LIGHT_BITS;
const LIGHT = (1 << BRIGHTNESS_SHIFT) - 1;

/*
 * A cell's sample has its light where a packed corner has, then two counters of three bits. The sum of the four samples
 * around a vertex is therefore its light in quarter levels, and how many of the cells are open and how many occlude.
 */
/** Light can be in the cell, so it counts toward the mean. */
export const OPEN = 1 << BRIGHTNESS_SHIFT;
/** The cell darkens the corners that it touches. */
export const OCCLUDES = OPEN << 3;
/** Fifteenths of brightness lost to each occluding cell. */
const OCCLUSION_STEP = 3;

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
  load(cells: Uint16Array, flags: Int32Array, light: Uint8Array): void {
    const samples = this.#samples;
    for (let cell = 0; cell < light.length; cell++) {
      const kind = flags[cells[cell]];
      samples[cell] = kind & OPEN ? kind | (light[cell] >> 4) | ((light[cell] & 15) << QUAD_LIGHT_BITS) : kind;
    }
  }

  moveTo(cell: number): void {
    this.#cell = cell;
    this.#ready = 0;
  }

  corner({ probes, weights }: Blend): number {
    if (probes.length === 1) return this.#probe(probes[0]);
    let sky = 0.5;
    let block = 0.5;
    let brightness = 0.5;
    for (let term = 0; term < probes.length; term++) {
      const value = this.#probe(probes[term]);
      sky += weights[term] * (value & CHANNEL);
      block += weights[term] * ((value >> QUAD_LIGHT_BITS) & CHANNEL);
      brightness += weights[term] * (value >> BRIGHTNESS_SHIFT);
    }
    return packCorner(sky | 0, block | 0, brightness | 0);
  }

  #probe(probe: number): number {
    if (!(this.#ready & (1 << (probe >> 2)))) this.#fillPlane(probe >> 2);
    return this.#probes[probe];
  }

  #fillPlane(plane: number): void {
    const face = plane >> 1;
    const outer = this.#cell + FACE_OFFSETS[face];
    const center = plane & 1 ? this.#cell : outer;
    // No light is in an opaque cell, so a plane that is centred on one takes its light from the other.
    const lit = this.#samples[center] & OPEN ? center : this.#cell + outer - center;
    for (let corner = 0; corner < 4; corner++) {
      const a = corner & 1 ? STEPS_A[face] : -STEPS_A[face];
      const b = corner & 2 ? STEPS_B[face] : -STEPS_B[face];
      const sum = this.#sum(center, a, b);
      const brightness = QUAD_UNOCCLUDED - OCCLUSION_STEP * (sum >> (BRIGHTNESS_SHIFT + 3));
      const light = meanLight(lit === center ? sum : this.#sum(lit, a, b));
      this.#probes[plane * 4 + corner] = light | (brightness << BRIGHTNESS_SHIFT);
    }
    this.#ready |= 1 << plane;
  }

  #sum(center: number, a: number, b: number): number {
    const samples = this.#samples;
    const sideA = samples[center + a];
    const sideB = samples[center + b];
    // The diagonal cell cannot be seen between two blocks that meet at an edge. A block does not occlude itself.
    const diagonal = samples[center + a + b] & ((sideA | sideB) & OPEN ? -1 : OCCLUDES);
    const middle = samples[center] & (center === this.#cell ? ~OCCLUDES : -1);
    return middle + sideA + sideB + (diagonal | (sideA & sideB & OCCLUDES));
  }
}

/** Opaque cells are left out of the mean: the darkness beside them is ambient occlusion's to add. */
function meanLight(sum: number): number {
  const open = (sum >> BRIGHTNESS_SHIFT) & 7;
  if (open === 4 || open === 0) return sum & LIGHT;
  const sky = (((sum & CHANNEL) * 4) / open + 0.5) | 0;
  const block = ((((sum >> QUAD_LIGHT_BITS) & CHANNEL) * 4) / open + 0.5) | 0;
  return sky | (block << QUAD_LIGHT_BITS);
}

/**
 * Whether to split a quad from corner 1 to corner 3. A corner that differs from the other three would streak along a
 * diagonal that ended in it, so the split avoids the more occluded pair, and else the more lit one.
 */
export function shouldFlip(corner0: number, corner1: number, corner2: number, corner3: number): boolean {
  const lead =
    (corner1 >> BRIGHTNESS_SHIFT) +
    (corner3 >> BRIGHTNESS_SHIFT) -
    (corner0 >> BRIGHTNESS_SHIFT) -
    (corner2 >> BRIGHTNESS_SHIFT);
  if (lead !== 0) return lead > 0;
  return totalLight(corner1) + totalLight(corner3) < totalLight(corner0) + totalLight(corner2);
}

function totalLight(corner: number): number {
  return (corner & CHANNEL) + ((corner >> QUAD_LIGHT_BITS) & CHANNEL);
}
