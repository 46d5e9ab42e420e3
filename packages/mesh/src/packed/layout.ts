import { AshlarError, type Bounds } from '@ashlar/core';
import {
  CLUSTER_TRIANGLES,
  QUAD_AXIS_BITS,
  QUAD_FULL_LIGHT,
  QUAD_LEVEL_SHIFT,
  QUAD_LIGHT_BITS,
  QUAD_TEMPLATE_SHIFT,
  QUAD_UNOCCLUDED,
  QUAD_WORDS,
} from '@ashlar/wgsl';

export const CLUSTER_QUADS = CLUSTER_TRIANGLES / 2;
/** See `QuadSection.clusters`. */
export const CLUSTER_FLOATS = 14;
/** Where each field starts among them. */
export const CLUSTER_FIELDS = { first: 0, count: 1, layer: 2, sphere: 3, cone: 7, halfSize: 11 } as const;
export const MAX_TEMPLATES = 2 ** (32 - QUAD_TEMPLATE_SHIFT);

/** Up to 16x16x16 cells' worth of placed quads, as plain data. wgsl/shared/quad-layout.wgsl has a quad's bits. */
export interface QuadSection {
  /** Whole numbers. A corner lies at origin + block + template position. */
  readonly origin: readonly [number, number, number];
  /** Four words a quad, sorted by layer, then facing. */
  readonly quads: Uint32Array;
  /**
   * Fourteen floats a cluster, in the order of `quads`: first quad, quad count, layer (0 solid, 1 cutout, 2 translucent),
   * bounding sphere from the origin, normal cone's axis, the sine of its spread (1: faces every way), and half the
   * size of a box about the sphere's centre.
   */
  readonly clusters: Float32Array;
}

/** Around so many of a section's clusters, from its origin. */
export function clustersBox(clusters: Float32Array, first = 0, count = clusters.length / CLUSTER_FLOATS): Bounds {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let at = first * CLUSTER_FLOATS; at < (first + count) * CLUSTER_FLOATS; at += CLUSTER_FLOATS) {
    for (let axis = 0; axis < 3; axis++) {
      const centre = clusters[at + CLUSTER_FIELDS.sphere + axis];
      const halfSize = clusters[at + CLUSTER_FIELDS.halfSize + axis];
      min[axis] = Math.min(min[axis], centre - halfSize);
      max[axis] = Math.max(max[axis], centre + halfSize);
    }
  }
  return { min, max };
}

/** A section that stands alone, to cross between threads: its quads index its own list of templates. */
export interface PackedSection extends QuadSection {
  /** Of the encoding of `templates`. */
  readonly version: number;
  readonly templates: Int32Array;
}

/** The buffers to name as transferred when posting a section. */
export function sectionBuffers({ quads, clusters, templates }: PackedSection): ArrayBuffer[] {
  return [quads.buffer, clusters.buffer, templates.buffer] as ArrayBuffer[];
}

/** How far along an axis from its section's origin lies the block of the placed quad at `quads[at]`. */
export function blockOffset(quads: Uint32Array, at: number, axis: number): number {
  const cell = (quads[at] >>> (axis * QUAD_AXIS_BITS)) & ((1 << QUAD_AXIS_BITS) - 1);
  return cell << (quads[at + 3] >>> QUAD_LEVEL_SHIFT);
}

/** One corner's 16 bits. Light is in quarter levels, 0 to 60; `brightness` is what occlusion leaves, 0 to 15. */
export function packCorner(sky: number, block: number, brightness: number): number {
  return sky | (block << QUAD_LIGHT_BITS) | (brightness << (2 * QUAD_LIGHT_BITS));
}

/** A corner under the open sky. */
export const OPEN_CORNER = packCorner(QUAD_FULL_LIGHT, 0, QUAD_UNOCCLUDED);

const SKY_BITS = (1 << QUAD_LIGHT_BITS) - 1;
const BLOCK_BITS = SKY_BITS << QUAD_LIGHT_BITS;
const BRIGHTNESS_BITS = QUAD_UNOCCLUDED << (2 * QUAD_LIGHT_BITS);

/** The larger of two corners, field by field. */
export function brighterCorner(a: number, b: number): number {
  return (
    Math.max(a & SKY_BITS, b & SKY_BITS) |
    Math.max(a & BLOCK_BITS, b & BLOCK_BITS) |
    Math.max(a & BRIGHTNESS_BITS, b & BRIGHTNESS_BITS)
  );
}

/** Replaces each quad's template index `t` by `numbers[t]`, in place. */
export function renumberTemplates(quads: Uint32Array, numbers: Int32Array): void {
  const blockBits = (1 << QUAD_TEMPLATE_SHIFT) - 1;
  for (let at = 0; at < quads.length; at += QUAD_WORDS) {
    quads[at] = (quads[at] & blockBits) | (numbers[quads[at] >>> QUAD_TEMPLATE_SHIFT] << QUAD_TEMPLATE_SHIFT);
  }
}

export function checkOrigin(origin: readonly number[]): void {
  if (origin.every((value) => Number.isInteger(value) && Math.abs(value) < 2 ** 30)) return;
  throw new AshlarError(
    'out-of-range',
    `Quads cannot be placed at ${origin.join(', ')}. Keep them within 2^30 blocks of the origin, and move the object.`,
  );
}
