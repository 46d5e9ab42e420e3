import * as v from 'valibot';
import { list, optional, real, reals, whole } from '../../json/fields.ts';
import { name, type Reference } from './fields.ts';

/** Scenes, nodes, meshes and skins. */
export function sceneEntries(reference: Reference) {
  const node = reference('nodes');
  const accessor = reference('accessors');
  const attributes = v.record(v.string(), accessor);
  const vector = optional(reals<[number, number, number]>(3));
  const weights = optional(v.array(real));
  const draco = v.object({ bufferView: reference('bufferViews'), attributes: v.record(v.string(), whole(0)) });
  const primitive = v.object({
    attributes,
    indices: optional(accessor),
    material: optional(reference('materials')),
    mode: v.nullish(v.picklist([0, 1, 2, 3, 4, 5, 6]), 4),
    targets: list(attributes),
    extensions: optional(v.object({ KHR_draco_mesh_compression: optional(draco) })),
  });
  return {
    scene: optional(reference('scenes')),
    scenes: list(v.object({ nodes: list(node) })),
    nodes: list(
      v.object({
        name,
        children: v.pipe(
          list(node),
          v.transform((children) => [...new Set(children)]),
        ),
        matrix: optional(reals<number[]>(16)),
        translation: vector,
        rotation: optional(reals<[number, number, number, number]>(4)),
        scale: vector,
        mesh: optional(reference('meshes')),
        skin: optional(reference('skins')),
        weights,
        extensions: optional(
          v.object({
            KHR_lights_punctual: optional(v.object({ light: reference('lights') })),
            EXT_mesh_gpu_instancing: optional(v.object({ attributes })),
          }),
        ),
      }),
    ),
    meshes: list(v.object({ name, primitives: list(primitive), weights })),
    skins: list(v.object({ joints: v.array(node), inverseBindMatrices: optional(accessor) })),
  };
}
