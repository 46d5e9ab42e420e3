import type { Accessor } from '@gltf-transform/core';

/** The integer that stands for 1 in a normalized accessor, by `componentType`. */
const FULL_SCALE: Partial<Record<number, number>> = {
  5120: 127,
  5121: 255,
  5122: 32767,
  5123: 65535,
  5125: 2 ** 32 - 1,
};

/** An accessor's values as floats. It may be the accessor's own array: copy it before changing it. */
export function floatsOf(accessor: Accessor): Float32Array {
  const stored = accessor.getArray() ?? [];
  if (stored instanceof Float32Array) return stored;
  const floats = new Float32Array(stored);
  const fullScale = accessor.getNormalized() && FULL_SCALE[accessor.getComponentType()];
  if (fullScale) for (let i = 0; i < floats.length; i++) floats[i] = Math.max(floats[i] / fullScale, -1);
  return floats;
}

/** The elements with the given indices, of `size` floats each. */
export function gather(values: ArrayLike<number>, size: number, elements: ArrayLike<number>): Float32Array {
  const gathered = new Float32Array(size * elements.length);
  for (let i = 0; i < elements.length; i++) {
    for (let component = 0; component < size; component++)
      gathered[size * i + component] = values[size * elements[i] + component];
  }
  return gathered;
}

/** Scales the first three floats of each element to length 1, in place. Zero vectors stay. */
export function normalizeVectors(values: Float32Array, size: number): Float32Array {
  for (let i = 0; i < values.length; i += size) {
    const length = Math.sqrt(values[i] ** 2 + values[i + 1] ** 2 + values[i + 2] ** 2) || 1;
    for (let axis = 0; axis < 3; axis++) values[i + axis] /= length;
  }
  return values;
}

export function allFinite(values: Float32Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}
