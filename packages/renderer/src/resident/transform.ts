import { AshlarError, type Object3D } from '@ashlar/core';
import { mat4d } from '@ashlar/core/internal';
import { structWords, TransformLayout } from '@ashlar/wgsl';
import { Drawable } from '../scene/drawable.ts';
import type { ShadowHelper } from '../shadow/shadow-helper.ts';

/** The difference of two cells must fit 32 bits. */
const LAST_CELL = 2 ** 30 - 1;
const LARGEST_FLOAT = 3.4e38;

/** A world position as whole numbers and the rest, which a shader can subtract from another with no loss. */
export function splitPosition(position: ArrayLike<number>): { cell: number[]; fraction: number[] } {
  const cell = [0, 1, 2].map((axis) => Math.min(Math.max(Math.round(position[axis]), -LAST_CELL), LAST_CELL));
  return { cell, fraction: cell.map((whole, axis) => position[axis] - whole) };
}

export function finiteWorldMatrix(object: Object3D): Float64Array {
  const matrix = object.getWorldMatrix();
  if (isFiniteOnGpu(matrix)) return matrix;
  throw badTransform(object);
}

/** Names the object's topmost ancestor that is at fault. */
export function badTransform(object: Object3D, outcome = ''): AshlarError {
  let culprit = object;
  while (culprit.parent && !isFiniteOnGpu(culprit.parent.getWorldMatrix())) culprit = culprit.parent;
  const { name, position, rotation, scale } = culprit;
  const subject = name ? `"${name}"` : `an unnamed ${culprit.constructor.name}`;
  const values = [position, rotation, scale].map((vector) => vector.toArray()).join('; ');
  return new AshlarError(
    'bad-transform',
    `The position, rotation or scale of ${subject} is not finite (${values}).${outcome}`,
  );
}

export function isFiniteOnGpu(matrix: Float64Array): boolean {
  return matrix.every((value) => Math.abs(value) <= LARGEST_FLOAT);
}

/** What an object inherits from its ancestors. The masks are a Transform's. */
export interface Placement {
  readonly matrix: Float64Array;
  readonly hidden: boolean;
  readonly casts: number;
  readonly receives: number;
}

/** Of an object that is left out, because it or one of its joints has no finite transform. */
export const NOWHERE: Placement = { matrix: new Float64Array(16), hidden: true, casts: 0, receives: 0 };

export function placementOf(object: Object3D, helpers: readonly ShadowHelper[]): Placement {
  const matrix = object.getWorldMatrix();
  return isFiniteOnGpu(matrix) ? { matrix, ...masksOf(object, helpers) } : NOWHERE;
}

export function masksOf(object: Object3D, helpers: readonly ShadowHelper[]): Omit<Placement, 'matrix'> {
  let hidden = false;
  let casts = Number(object instanceof Drawable && object.castShadow);
  let receives = Number(object instanceof Drawable && object.receiveShadow);
  for (let ancestor: Object3D | undefined = object; ancestor; ancestor = ancestor.parent) {
    hidden ||= !ancestor.visible;
    for (const [index, { members }] of helpers.entries()) {
      if (members.casters.has(ancestor)) casts |= 2 << index;
      if (members.receivers.has(ancestor)) receives |= 2 << index;
    }
  }
  return { hidden, casts: hidden ? 0 : casts, receives };
}

/** A stored position p stands for origin + step * p in its object's space. */
export interface PositionFrame {
  readonly origin: readonly number[];
  readonly step: number;
}

/** A Transform record. */
export function transformWords(placement: Placement, frame: PositionFrame | undefined): Uint32Array {
  const matrix = frame
    ? mat4d.scale(mat4d.translate(placement.matrix, [...frame.origin]), [frame.step, frame.step, frame.step])
    : placement.matrix;
  return structWords(TransformLayout, {
    ...placement,
    ...splitPosition(matrix.subarray(12)),
    x: matrix.subarray(0),
    y: matrix.subarray(4),
    z: matrix.subarray(8),
    hidden: Number(placement.hidden),
  });
}
