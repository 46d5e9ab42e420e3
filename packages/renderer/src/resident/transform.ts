import { AshlarError, type Object3D } from '@ashlar/core';
import { structWords, TransformLayout } from '@ashlar/wgsl';
import { mat4d } from 'wgpu-matrix';

/** The difference of two cells must fit 32 bits. */
const LAST_CELL = 2 ** 30 - 1;

/** A world position as whole numbers and the rest, which a shader can subtract from another with no loss. */
export function splitPosition(position: ArrayLike<number>): { cell: number[]; fraction: number[] } {
  const cell = [0, 1, 2].map((axis) => Math.min(Math.max(Math.round(position[axis]), -LAST_CELL), LAST_CELL));
  return { cell, fraction: cell.map((whole, axis) => position[axis] - whole) };
}

export function finiteWorldMatrix(object: Object3D): Float64Array {
  const matrix = object.getWorldMatrix();
  if (matrix.every(Number.isFinite)) return matrix;
  const name = object.name ? `"${object.name}"` : `an unnamed ${object.constructor.name}`;
  throw new AshlarError(
    'bad-transform',
    `The position, rotation or scale of ${name}, or of a parent, is not finite. Its position is ${object.position.toArray()}.`,
  );
}

/** An object's Transform record. */
export function transformWords(object: Object3D, origin: readonly number[] | undefined): Uint32Array {
  const matrix = finiteWorldMatrix(object);
  if (origin) mat4d.translate(matrix, [...origin], matrix);
  let shown: Object3D | undefined = object;
  while (shown?.visible) shown = shown.parent;
  return structWords(TransformLayout, {
    x: matrix.subarray(0),
    y: matrix.subarray(4),
    z: matrix.subarray(8),
    ...splitPosition(matrix.subarray(12)),
    hidden: Number(shown !== undefined),
  });
}
