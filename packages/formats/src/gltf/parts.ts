import type { GeometryData, PartData } from '@ashlar/core';
import {
  type Accessor,
  type Material,
  type Mesh,
  type Node,
  Primitive,
  type PrimitiveTarget,
} from '@gltf-transform/core';
import { mat4d } from 'wgpu-matrix';
import { createBudget } from '../limits.ts';
import { memoize } from '../memoize.ts';
import { quote } from '../wording.ts';
import { floatsOf } from './floats.ts';
import { type GeometryRequest, type Pose, readGeometry } from './geometry.ts';
import type { ConvertedMaterial } from './material.ts';
import { jointMatrices } from './skinning.ts';
import type { TangentGenerator } from './tangents.ts';
import { withFiniteValues } from './vertices.ts';

/** What a primitive lacks to be drawn, as a warning. */
export function reasonNotDrawn(primitive: Primitive): string | undefined {
  if (primitive.getMode() === Primitive.Mode.POINTS) return 'Points are not drawn.';
  if (primitive.getMode() < Primitive.Mode.TRIANGLES) return 'Lines are not drawn.';
  return primitive.getAttribute('POSITION') ? undefined : 'Primitives without positions are not drawn.';
}

/** Gives a node's parts. Primitives with the same accessors, in the same pose, get the same geometry object. */
export function partReader(
  meshes: readonly Mesh[],
  materialOf: (material: Material | null) => ConvertedMaterial,
  addTangents: TangentGenerator | undefined,
  warnings: Set<string>,
): (node: Node) => readonly PartData[] {
  const spend = createBudget('geometryBytes');
  const sharedFloats = memoize(floatsOf);
  const meshIndices = new Map(meshes.map((mesh, index) => [mesh, index]));
  const worldOf = memoize((node: Node) => mat4d.clone(node.getWorldMatrix()));
  let ids = 0;
  const idOf = memoize((_: Accessor | Mesh | Node | null) => ids++);
  const accessorsOf = (owner: Primitive | PrimitiveTarget): unknown =>
    owner
      .listSemantics()
      .sort()
      .map((semantic) => [semantic, idOf(owner.getAttribute(semantic))]);

  const geometries = new Map<string, GeometryData>();
  const geometryOf = (request: GeometryRequest, poseKey: string): GeometryData => {
    const { primitive, uvSets } = request;
    const accessors = [primitive, ...primitive.listTargets()].map(accessorsOf);
    const key = JSON.stringify([primitive.getMode(), idOf(primitive.getIndices()), accessors, uvSets, poseKey]);
    const geometry = geometries.get(key) ?? withFiniteValues(readGeometry(request, sharedFloats, spend), warnings);
    geometries.set(key, geometry);
    return geometry;
  };
  const withTangents = memoize((geometry: GeometryData) =>
    memoize((uvSet: 0 | 1) => withFiniteValues(addTangents?.(geometry, uvSet) ?? geometry, warnings)),
  );

  const readParts = (mesh: Mesh, pose: Pose, poseKey: string): PartData[] =>
    mesh.listPrimitives().flatMap((primitive, index) => {
      const reason = reasonNotDrawn(primitive);
      if (reason) {
        warnings.add(reason);
        return [];
      }
      const { data: material, uvSets } = materialOf(primitive.getMaterial());
      const name = mesh.getName() && ` of ${quote(mesh.getName())}`;
      const subject = `meshes[${meshIndices.get(mesh)}].primitives[${index}]${name}`;
      const geometry = geometryOf({ primitive, pose, uvSets, subject }, poseKey);
      if ((geometry.indices ?? geometry.positions).length === 0) return [];
      const { normalMap } = material;
      const lacksTangents = normalMap && geometry.normals && !geometry.tangents;
      return [{ geometry: lacksTangents ? withTangents(geometry)(normalMap.uvSet ?? 0) : geometry, material }];
    });

  const posed = new Map<string, PartData[]>();
  return (node) => {
    const mesh = node.getMesh();
    if (!mesh) return [];
    const skin = node.getSkin();
    const weights = node.getWeights().length > 0 ? node.getWeights() : mesh.getWeights();
    // A skinned pose is relative to its node, so no other node shares it.
    const poseKey = `${weights.some(Boolean) ? weights : ''};${skin ? idOf(node) : ''}`;
    const key = `${idOf(mesh)};${poseKey}`;
    const parts =
      posed.get(key) ??
      readParts(mesh, { weights, joints: skin ? jointMatrices(node, skin, worldOf) : undefined }, poseKey);
    posed.set(key, parts);
    return parts;
  };
}
