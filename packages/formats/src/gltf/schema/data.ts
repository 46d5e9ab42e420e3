import * as v from 'valibot';
import { list, optional, whole } from '../../json/fields.ts';
import type { Reference } from './fields.ts';

/** Bytes, by `componentType`. */
export const COMPONENT_BYTES = { 5120: 1, 5121: 1, 5122: 2, 5123: 2, 5125: 4, 5126: 4 } as const;
export const UNSIGNED_TYPES = [5121, 5123, 5125] as const;

/** Always filled in: glTF-Transform would give a sparse accessor's parts the offset of the accessor itself. */
const byteOffset = v.nullish(whole(0), 0);

/** Buffers, views of them, and accessors. */
export function dataEntries(reference: Reference) {
  const bufferView = reference('bufferViews');
  const range = { buffer: reference('buffers'), byteOffset, byteLength: whole(0) };
  const meshopt = optional(
    v.object({
      ...range,
      byteStride: whole(1),
      count: whole(0),
      mode: v.picklist(['ATTRIBUTES', 'TRIANGLES', 'INDICES']),
      filter: v.nullish(v.picklist(['NONE', 'OCTAHEDRAL', 'QUATERNION', 'EXPONENTIAL', 'COLOR']), 'NONE'),
    }),
  );
  return {
    buffers: list(v.object({ uri: optional(v.string()), byteLength: whole(0) })),
    bufferViews: list(
      v.pipe(
        v.object({
          ...range,
          byteStride: optional(whole(0)),
          extensions: optional(v.object({ EXT_meshopt_compression: meshopt, KHR_meshopt_compression: meshopt })),
        }),
        // Early exporters wrote a stride of 0 for "tightly packed".
        v.transform(({ extensions, byteStride, ...view }) => ({
          ...view,
          byteStride: byteStride || undefined,
          meshopt: extensions?.KHR_meshopt_compression ?? extensions?.EXT_meshopt_compression,
        })),
      ),
    ),
    accessors: list(
      v.object({
        bufferView: optional(bufferView),
        byteOffset,
        componentType: v.picklist([5120, 5121, 5122, 5123, 5125, 5126]),
        normalized: optional(v.boolean()),
        count: whole(0),
        type: v.picklist(['SCALAR', 'VEC2', 'VEC3', 'VEC4', 'MAT2', 'MAT3', 'MAT4']),
        sparse: optional(
          v.object({
            count: whole(0),
            indices: v.object({ bufferView, byteOffset, componentType: v.picklist(UNSIGNED_TYPES) }),
            values: v.object({ bufferView, byteOffset }),
          }),
        ),
      }),
    ),
  };
}
