import type { GeometryData, PartData } from '@ashlar/core';
import { type Accessor, type Material, type Mesh, Primitive, type PrimitiveTarget } from '@gltf-transform/core';
import { memoize } from '../memoize.ts';
import { quote } from '../wording.ts';
import { type GeometryContext, type GeometryRequest, readGeometry } from './geometry.ts';
import type { ConvertedMaterial } from './material.ts';
import type { Pose } from './pose.ts';
import type { TangentGenerator } from './tangents.ts';
import { withFiniteValues } from './vertices.ts';

export interface PartContext extends GeometryContext {
  readonly meshes: readonly Mesh[];
  readonly warnings: Set<string>;
  /** Absent if no primitive needs it. */
  readonly addTangents?: TangentGenerator;
  materialOf(material: Material | null): ConvertedMaterial;
}

/** Why a primitive is not drawn, as a warning. */
export function reasonNotDrawn(primitive: Primitive): string | undefined {
  if (primitive.getMode() === Primitive.Mode.POINTS) return 'Points are not drawn.';
  if (primitive.getMode() < Primitive.Mode.TRIANGLES) return 'Lines are not drawn.';
  return primitive.getAttribute('POSITION') ? undefined : 'Primitives without positions are not drawn.';
}

/** Gives a mesh's parts in a pose. Primitives with the same accessors, in the same pose, get one geometry object. */
export function partReader(context: PartContext): (mesh: number, pose: Pose) => readonly PartData[] {
  const { meshes, materialOf, addTangents, warnings } = context;
  let ids = 0;
  const idOf = memoize((_: Accessor | Pose | string | null) => ids++);
  const attributesOf = (owner: Primitive | PrimitiveTarget): string[] =>
    owner.listSemantics().map((semantic) => `${semantic}=${idOf(owner.getAttribute(semantic))}`);
  const shapeOf = memoize((primitive: Primitive) => {
    const attributes = [primitive, ...primitive.listTargets()].map((owner) => attributesOf(owner).sort());
    return idOf(JSON.stringify([primitive.getMode(), idOf(primitive.getIndices()), attributes]));
  });

  const geometries = new Map<string, GeometryData>();
  const geometryOf = (request: GeometryRequest): GeometryData => {
    const key = [shapeOf(request.primitive), idOf(request.pose), ...request.uvSets].join();
    const geometry = geometries.get(key) ?? withFiniteValues(readGeometry(request, context), warnings);
    geometries.set(key, geometry);
    return geometry;
  };
  const withTangents = memoize((geometry: GeometryData) =>
    memoize((uvSet: 0 | 1) => withFiniteValues(addTangents?.(geometry, uvSet) ?? geometry, warnings)),
  );

  const readParts = (mesh: number, pose: Pose): PartData[] =>
    meshes[mesh].listPrimitives().flatMap((primitive, index) => {
      const reason = reasonNotDrawn(primitive);
      if (reason) {
        warnings.add(reason);
        return [];
      }
      const { data: material, uvSets } = materialOf(primitive.getMaterial());
      const name = meshes[mesh].getName();
      const subject = `meshes[${mesh}].primitives[${index}]${name && ` of ${quote(name)}`}`;
      const geometry = geometryOf({ primitive, pose, uvSets, subject });
      if ((geometry.indices ?? geometry.positions).length === 0) return [];
      const uvSet = material.normalMap?.uvSet;
      const lacksTangents = uvSet !== undefined && !geometry.tangents;
      const canHaveTangents = geometry.normals && (uvSet === 0 ? geometry.uvs : geometry.uvs1);
      return [{ geometry: lacksTangents && canHaveTangents ? withTangents(geometry)(uvSet) : geometry, material }];
    });

  const posesOf = memoize((mesh: number) => memoize((pose: Pose) => readParts(mesh, pose)));
  return (mesh, pose) => posesOf(mesh)(pose);
}
