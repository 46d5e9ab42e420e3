import * as v from 'valibot';
import { list, optional, real, reals, whole } from '../../json/fields.ts';
import { name, type Reference } from './fields.ts';

const number = optional(real);
const pair = optional(reals<[number, number]>(2));
const rgb = optional(reals<[number, number, number]>(3));

/** Materials, and the textures, samplers and images under them. */
export function appearanceEntries(reference: Reference) {
  const source = optional(reference('images'));
  const texCoord = optional(whole(0));
  const transform = v.object({ offset: pair, rotation: number, scale: pair, texCoord });
  const map = optional(
    v.object({
      index: reference('textures'),
      texCoord,
      scale: number,
      strength: number,
      extensions: optional(v.object({ KHR_texture_transform: optional(transform) })),
    }),
  );
  return {
    images: list(v.object({ name, uri: optional(v.string()), bufferView: optional(reference('bufferViews')) })),
    samplers: list(v.object({ magFilter: number, minFilter: number, wrapS: number, wrapT: number })),
    textures: list(
      v.pipe(
        v.object({
          sampler: optional(reference('samplers')),
          source,
          extensions: optional(v.object({ EXT_texture_webp: optional(v.object({ source })) })),
        }),
        v.transform(({ sampler, source, extensions }) => ({
          sampler,
          source: extensions?.EXT_texture_webp?.source ?? source,
        })),
      ),
    ),
    materials: list(
      v.object({
        name,
        pbrMetallicRoughness: optional(
          v.object({
            baseColorFactor: optional(reals<[number, number, number, number]>(4)),
            baseColorTexture: map,
            metallicFactor: number,
            roughnessFactor: number,
            metallicRoughnessTexture: map,
          }),
        ),
        normalTexture: map,
        occlusionTexture: map,
        emissiveTexture: map,
        emissiveFactor: rgb,
        alphaMode: optional(v.picklist(['OPAQUE', 'MASK', 'BLEND'])),
        alphaCutoff: number,
        doubleSided: optional(v.boolean()),
        extensions: optional(
          v.object({
            KHR_materials_unlit: optional(v.object({})),
            KHR_materials_emissive_strength: optional(v.object({ emissiveStrength: number })),
          }),
        ),
      }),
    ),
  };
}

export const light = v.object({
  type: v.picklist(['directional', 'point', 'spot']),
  color: rgb,
  intensity: number,
  range: number,
  spot: optional(v.object({ innerConeAngle: number, outerConeAngle: number })),
});
