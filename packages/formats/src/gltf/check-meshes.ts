import { Primitive } from '@gltf-transform/core';
import { badGltf } from '../errors.ts';
import { checkLimit } from '../limits.ts';
import { grouped } from '../wording.ts';
import { UNSIGNED_TYPES } from './schema/data.ts';
import type { Gltf } from './schema/parse-gltf.ts';

/** The accessor types that each attribute may have, without its set's number. Other attributes are never read. */
type Types = Partial<Record<string, readonly string[]>>;

const VERTEX: Types = {
  POSITION: ['VEC3'],
  NORMAL: ['VEC3'],
  TANGENT: ['VEC4'],
  TEXCOORD_: ['VEC2'],
  COLOR_: ['VEC3', 'VEC4'],
  JOINTS_: ['VEC4'],
  WEIGHTS_: ['VEC4'],
};
const MORPH_TARGET: Types = { ...VERTEX, TANGENT: ['VEC3', 'VEC4'] };
const INSTANCE: Types = { TRANSLATION: ['VEC3'], ROTATION: ['VEC4'], SCALE: ['VEC3'] };

/** Checks that accessors suit the use that meshes, skins and instances make of them, and counts what is placed. */
export function checkMeshes({ accessors, meshes, nodes, skins }: Gltf, drawn: Iterable<number>): void {
  /** Gives the count that the attributes share. */
  const checkAttributes = (
    owner: string,
    attributes: Record<string, number>,
    types: Types,
    shared?: number,
  ): number => {
    let expected = shared;
    for (const [semantic, index] of Object.entries(attributes)) {
      const key = semantic.replace(/_\d{1,9}$/, '_');
      const allowed = Object.hasOwn(types, key) ? types[key] : undefined;
      if (!allowed) continue;
      const { type, count } = accessors[index];
      if (!allowed.includes(type))
        throw badGltf(`${semantic} of ${owner} is ${type}; expected ${allowed.join(' or ')}`);
      expected ??= count;
      if (count !== expected) {
        throw badGltf(
          `${semantic} of ${owner} has a count of ${grouped(count)}, and the other attributes ${grouped(expected)}`,
        );
      }
    }
    return expected ?? 0;
  };

  meshes.forEach(({ primitives }, mesh) => {
    primitives.forEach(({ attributes, targets, indices }, primitive) => {
      const owner = `meshes[${mesh}].primitives[${primitive}]`;
      const count = checkAttributes(owner, attributes, VERTEX);
      for (const [i, target] of targets.entries())
        checkAttributes(`${owner}.targets[${i}]`, target, MORPH_TARGET, count);
      if (indices === undefined) return;
      const { type, componentType } = accessors[indices];
      if (type !== 'SCALAR' || !UNSIGNED_TYPES.some((unsigned) => unsigned === componentType)) {
        throw badGltf(
          `The indices of ${owner} are ${type} of component type ${componentType}; expected unsigned scalars`,
        );
      }
    });
  });

  skins.forEach(({ joints, inverseBindMatrices }, skin) => {
    if (inverseBindMatrices === undefined) return;
    const { type, count } = accessors[inverseBindMatrices];
    if (type !== 'MAT4' || count < joints.length) {
      throw badGltf(
        `skins[${skin}] has ${joints.length} joints, but ${grouped(count)} inverse bind matrices of type ${type}`,
      );
    }
  });

  const strokesOf = meshes.map(({ primitives }) =>
    primitives.reduce((sum, { mode, indices, attributes }) => {
      const ends = mode < Primitive.Mode.TRIANGLES ? (accessors[indices ?? attributes.POSITION]?.count ?? 0) : 0;
      return sum + (mode === Primitive.Mode.LINES ? Math.floor(ends / 2) : ends);
    }, 0),
  );
  let [parts, strokes] = [0, 0];
  for (const index of drawn) {
    const { mesh, extensions } = nodes[index];
    if (mesh === undefined) continue;
    const attributes = extensions?.EXT_mesh_gpu_instancing?.attributes ?? {};
    const instances = checkAttributes(`the instances of nodes[${index}]`, attributes, INSTANCE);
    parts += Math.max(instances, 1) * Math.max(meshes[mesh].primitives.length, 1);
    strokes += Math.max(instances, 1) * strokesOf[mesh];
  }
  checkLimit('parts', parts);
  checkLimit('strokes', strokes);
}
