import { mat4d } from 'wgpu-matrix';
import { memoize } from '../memoize.ts';
import type { Hierarchy } from './hierarchy.ts';
import { localTransform, matrixOf } from './node-transform.ts';
import type { Gltf } from './schema/parse-gltf.ts';

/** How a node deforms its mesh. */
export interface Pose {
  /** One for each morph target. */
  readonly weights: readonly number[];
  /**
   * For each joint at rest, the matrix from the mesh's space to that of its node. The node's own transform thus
   * cancels out, as glTF has it, and the vertices stay small numbers however far away the node is.
   */
  readonly joints?: readonly Float64Array[];
}

const JOINT_BYTES = 16 * Float64Array.BYTES_PER_ELEMENT;

/** Gives the pose of a node that has a mesh. Nodes without a skin share one object if their weights are equal. */
export function poseReader(
  { nodes, meshes, skins }: Gltf,
  { parents }: Hierarchy,
  floatsAt: (accessor: number) => Float32Array,
  spend: (bytes: number) => void,
  warnings: Set<string>,
): (node: number, mesh: number) => Pose {
  const worldOf: (node: number) => Float64Array = memoize((node) => {
    const local = matrixOf(localTransform(nodes[node], warnings));
    const parent = parents.get(node);
    return parent === undefined ? local : mat4d.multiply(worldOf(parent), local);
  });
  const jointMatrices = (node: number, { joints, inverseBindMatrices }: Gltf['skins'][number]): Float64Array[] => {
    spend(JOINT_BYTES * joints.length);
    const inverseBinds = inverseBindMatrices === undefined ? undefined : floatsAt(inverseBindMatrices);
    const world = worldOf(node);
    const toNode = mat4d.determinant(world) === 0 ? mat4d.identity() : mat4d.inverse(world);
    return joints.map((joint, i) => {
      const matrix = mat4d.multiply(toNode, worldOf(joint));
      return inverseBinds ? mat4d.multiply(matrix, inverseBinds.subarray(16 * i, 16 * i + 16), matrix) : matrix;
    });
  };

  const morphByText = memoize((text: string): Pose => ({ weights: JSON.parse(text) }));
  const morphOf = memoize((weights?: number[]) => morphByText(JSON.stringify(weights?.some(Boolean) ? weights : [])));
  return (node, mesh) => {
    const { skin, weights = meshes[mesh].weights } = nodes[node];
    return skin === undefined ? morphOf(weights) : { ...morphOf(weights), joints: jointMatrices(node, skins[skin]) };
  };
}
