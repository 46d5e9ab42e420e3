import type { GeometryData, NodeData, PartData, SkinData } from '@ashlar/core';
import { memoize } from '@ashlar/core/internal';
import { mat4 } from 'wgpu-matrix';
import { badGltf } from '../errors.ts';
import { grouped } from '../wording.ts';
import { allFinite } from './floats.ts';
import type { Gltf } from './schema/parse-gltf.ts';

export type Deformation = Pick<NodeData, 'skin' | 'morphWeights'>;

const MATRIX_BYTES = 16 * Float32Array.BYTES_PER_ELEMENT;

/** The primitives of a mesh should agree on it, and those that have fewer ignore the last weights. */
export function morphTargetCount({ primitives }: Gltf['meshes'][number]): number {
  return primitives.reduce((most, { targets }) => Math.max(most, targets.length), 0);
}

/** Gives the skin and the default weights of a node whose `parts` are placed `copies` times. */
export function deformationReader(
  { nodes, meshes, skins }: Gltf,
  floatsAt: (accessor: number) => Float32Array,
  spend: (bytes: number) => void,
): (node: number, mesh: number, parts: readonly PartData[], copies: number) => Deformation {
  const skinAt = memoize((index: number): SkinData => {
    const { joints, inverseBindMatrices: accessor } = skins[index];
    const inverseBindMatrices = new Float32Array(16 * joints.length);
    if (accessor !== undefined) inverseBindMatrices.set(floatsAt(accessor).subarray(0, 16 * joints.length));
    else for (const joint of joints.keys()) inverseBindMatrices.set(mat4.identity(), 16 * joint);
    if (!allFinite(inverseBindMatrices)) throw badGltf(`An inverse bind matrix of skins[${index}] is NaN or infinite`);
    return { joints, inverseBindMatrices };
  });
  const lastJointOf = memoize(({ joints }: GeometryData) => joints?.reduce((a, b) => Math.max(a, b)) ?? -1);

  return (node, mesh, parts, copies) => {
    const { skin, weights = meshes[mesh].weights } = nodes[node];
    const targets = parts.some(({ geometry }) => geometry.morphTargets) ? morphTargetCount(meshes[mesh]) : 0;
    const morphWeights = Array.from({ length: targets }, (_, target) => weights?.[target] ?? 0);
    const applied = morphWeights.filter(Boolean).length;
    const jointCount = skin === undefined ? 0 : skins[skin].joints.length;
    for (const { geometry } of parts) {
      if (!geometry.joints && !geometry.morphTargets) continue;
      if (lastJointOf(geometry) >= jointCount) {
        const joint = grouped(lastJointOf(geometry));
        throw badGltf(`The mesh of nodes[${node}] uses joint ${joint}, past the ${grouped(jointCount)} of its skin`);
      }
      // Whoever draws or measures a deformed mesh needs vertices and matrices for it alone.
      spend(copies * (geometry.positions.byteLength * (1 + applied) + MATRIX_BYTES * jointCount + 8 * targets));
    }
    const skinned = skin !== undefined && parts.some(({ geometry }) => geometry.joints);
    return { ...(skinned && { skin: skinAt(skin) }), ...(targets > 0 && { morphWeights }) };
  };
}
