import type { GeometryData } from '@ashlar/core';
import type { Node, Skin } from '@gltf-transform/core';
import { mat4d } from 'wgpu-matrix';
import { grouped } from '../wording.ts';
import { badFile } from './bad-file.ts';
import { floatsOf, normalizeVectors } from './floats.ts';

/** Four joints and four weights a vertex. */
export interface Influences {
  readonly joints: Float32Array;
  readonly weights: Float32Array;
}

/**
 * For each joint at rest, the matrix from a skinned mesh's space to that of its node. The node's own transform thus
 * cancels out, as glTF has it, and the vertices stay small numbers however far away the node is.
 */
export function jointMatrices(node: Node, skin: Skin, worldOf: (node: Node) => Float64Array): Float64Array[] {
  const accessor = skin.getInverseBindMatrices();
  const inverseBinds = accessor && floatsOf(accessor);
  const world = worldOf(node);
  const toNode = mat4d.determinant(world) === 0 ? mat4d.identity() : mat4d.inverse(world);
  return skin.listJoints().map((joint, i) => {
    const matrix = mat4d.multiply(toNode, worldOf(joint));
    return inverseBinds ? mat4d.multiply(matrix, inverseBinds.subarray(16 * i, 16 * i + 16)) : matrix;
  });
}

/** Linear blend skinning. Weights are scaled to add up to 1, and a vertex with none follows its first joint. */
export function skinned(
  geometry: GeometryData,
  influences: readonly Influences[],
  matrices: readonly Float64Array[],
  subject: string,
): GeometryData {
  const positions = geometry.positions.slice();
  const normals = geometry.normals?.slice();
  const tangents = geometry.tangents?.slice();
  const blend = new Float64Array(16);
  const add = (joint: number, weight: number): void => {
    const matrix = matrices[joint];
    if (!matrix)
      throw badFile(`${subject} uses joint ${grouped(joint)}, past the ${grouped(matrices.length)} of its skin`);
    for (let i = 0; i < 16; i++) blend[i] += weight * matrix[i];
  };
  for (let vertex = 0; vertex < positions.length / 3; vertex++) {
    blend.fill(0);
    let total = 0;
    for (const { joints, weights } of influences) {
      for (let i = 4 * vertex; i < 4 * vertex + 4; i++) {
        if (!(weights[i] > 0)) continue;
        add(joints[i], weights[i]);
        total += weights[i];
      }
    }
    if (total === 0) add(influences[0].joints[4 * vertex], 1);
    else for (let i = 0; i < 16; i++) blend[i] /= total;
    transform(positions, 3 * vertex, blend, 1);
    if (normals) transform(normals, 3 * vertex, blend, 0);
    if (tangents) transform(tangents, 4 * vertex, blend, 0);
  }
  if (normals) normalizeVectors(normals, 3);
  if (tangents) normalizeVectors(tangents, 4);
  return { ...geometry, positions, ...(normals && { normals }), ...(tangents && { tangents }) };
}

/** `w` is 1 for a point and 0 for a direction. */
function transform(values: Float32Array, start: number, matrix: Float64Array, w: number): void {
  const x = values[start];
  const y = values[start + 1];
  const z = values[start + 2];
  for (let row = 0; row < 3; row++) {
    values[start + row] = matrix[row] * x + matrix[4 + row] * y + matrix[8 + row] * z + matrix[12 + row] * w;
  }
}
