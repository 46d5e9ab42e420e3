import type { Accessor, Primitive, PrimitiveTarget } from '@gltf-transform/core';
import { badGltf } from '../errors.ts';
import { gather } from './floats.ts';

export interface GeometryContext {
  readonly warnings: Set<string>;
  floatsOf(accessor: Accessor): Float32Array;
  /** Is told the size of each array before it is made. */
  spend(bytes: number): void;
}

/** Gives an attribute of a primitive, or of one of its morph targets, as floats. They may be shared: do not change them. */
export type VertexSource = (semantic: string, target?: PrimitiveTarget) => Float32Array | undefined;

export function vertexCountOf(primitive: Primitive): number {
  return primitive.getAttribute('POSITION')?.getCount() ?? 0;
}

/** For the listed `vertices` of a primitive, or for all. `subject` is what an error calls it. */
export function vertexSource(
  primitive: Primitive,
  vertices: ArrayLike<number> | undefined,
  subject: string,
  { floatsOf, spend }: GeometryContext,
): VertexSource {
  const count = vertexCountOf(primitive);
  return (semantic, target) => {
    const accessor = (target ?? primitive).getAttribute(semantic);
    if (!accessor) return undefined;
    const size = accessor.getElementSize();
    const values = floatsOf(accessor);
    // Only Draco's data can still disagree with the JSON here.
    if (values.length !== size * count || !Number.isInteger(count)) {
      throw badGltf(`${subject} has ${values.length / size} values of ${semantic} for ${count} vertices`);
    }
    spend(4 * size * (vertices?.length ?? count));
    const selected = vertices ? gather(values, size, vertices) : values;
    if (semantic === 'COLOR_0') return resized(selected, size, 4).map((value) => Math.min(Math.max(value, 0), 1));
    // Some exporters give a target's tangents a sign, which is never morphed.
    return target ? resized(selected, size, 3) : selected;
  };
}

/** Elements of `size` floats, cut to `wanted` or filled up with ones. */
function resized(values: Float32Array, size: number, wanted: number): Float32Array {
  if (size === wanted) return values;
  const result = new Float32Array((wanted * values.length) / size).fill(1);
  for (let element = 0; element < values.length / size; element++) {
    for (let i = 0; i < Math.min(size, wanted); i++) result[wanted * element + i] = values[size * element + i];
  }
  return result;
}
