import * as v from 'valibot';
import { list, optional, whole } from '../../json/fields.ts';
import { name, type Reference } from './fields.ts';

/** One entry of the file's animations. */
export function animationSchema(reference: Reference) {
  const accessor = reference('accessors');
  const interpolation = v.nullish(v.picklist(['STEP', 'LINEAR', 'CUBICSPLINE']), 'LINEAR');
  return v.object({
    name,
    samplers: list(v.object({ input: accessor, output: accessor, interpolation })),
    channels: list(
      v.object({ sampler: whole(0), target: v.object({ node: optional(reference('nodes')), path: v.string() }) }),
    ),
  });
}

export type Animation = v.InferOutput<ReturnType<typeof animationSchema>>;
