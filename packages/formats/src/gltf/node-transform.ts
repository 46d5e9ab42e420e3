import type { NodeData } from '@ashlar/core';
import { unitQuaternion } from '@ashlar/core/internal';
import { quatd, vec3d } from 'wgpu-matrix';
import type { Gltf } from './schema/parse-gltf.ts';

type Transform = Pick<NodeData, 'position' | 'quaternion' | 'scale'>;
type Node = Gltf['nodes'][number];

/** The cosine between two axes past which a matrix counts as sheared. Rounding to six digits stays far below it. */
const SHEAR = 1e-3;

/** Relative to the node's parent. */
export function localTransform(node: Node, warnings: Set<string>): Transform {
  const { matrix, translation = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1] } = node;
  return matrix ? decompose(matrix, warnings) : { position: translation, quaternion: unitQuaternion(rotation), scale };
}

/**
 * Splits a column-major matrix. A mirror becomes a negative x scale. An axis may have no length, which is how
 * exporters hide or flatten a node.
 */
function decompose(matrix: readonly number[], warnings: Set<string>): Transform {
  const lengthAt = (start: number): number => Math.hypot(matrix[start], matrix[start + 1], matrix[start + 2]);
  const scale: [number, number, number] = [lengthAt(0), lengthAt(4), lengthAt(8)];
  const axes = scale.map((length, i) => matrix.slice(4 * i, 4 * i + 3).map((value) => value / length || 0));
  if (vec3d.dot(vec3d.cross(axes[0], axes[1]), axes[2]) < 0) {
    scale[0] = -scale[0];
    vec3d.negate(axes[0], axes[0]);
  }
  if (axes.some((axis, i) => Math.abs(vec3d.dot(axis, axes[(i + 1) % 3])) > SHEAR)) {
    warnings.add('Shear in a node matrix is not drawn. Apply the transforms before exporting.');
  }
  for (const i of axes.keys()) {
    if (scale[i] === 0) axes[i] = [...perpendicular(axes[(i + 1) % 3], axes[(i + 2) % 3], i)];
  }
  const quaternion = unitQuaternion(quatd.fromMat([...axes[0], 0, ...axes[1], 0, ...axes[2], 0]));
  return { position: [matrix[12], matrix[13], matrix[14]], quaternion, scale };
}

/** A unit axis to go before `next` and `last` in a right-handed frame. Either of them may be zero. */
function perpendicular(next: number[], last: number[], index: number): Float64Array {
  const unit = (i: number): number[] => [0, 1, 2].map((component) => Number(component === (index + i) % 3));
  const known = vec3d.length(next) > 0 ? next : last;
  const candidates = [vec3d.cross(next, last), ...[2, 1].map((i) => vec3d.cross(known, unit(i)))];
  return vec3d.normalize(candidates.find((candidate) => vec3d.length(candidate) > SHEAR) ?? unit(0));
}
