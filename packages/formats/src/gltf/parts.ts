import type { GeometryData, LinePartData, NodeData, PartData } from '@ashlar/core';
import { memoize } from '@ashlar/core/internal';
import { type Accessor, type Material, type Mesh, Primitive, type PrimitiveTarget } from '@gltf-transform/core';
import { quote } from '../wording.ts';
import { type GeometryRequest, readGeometry } from './geometry.ts';
import { readLinesOrPoints } from './lines-and-points.ts';
import type { ConvertedMaterial } from './material.ts';
import type { TangentGenerator } from './tangents.ts';
import type { GeometryContext } from './vertex-source.ts';
import { withFiniteValues } from './vertices.ts';

export interface PartContext extends GeometryContext {
  readonly meshes: readonly Mesh[];
  /** Absent if no primitive needs it. */
  readonly addTangents?: TangentGenerator;
  materialOf(material: Material | null): ConvertedMaterial;
}

/** All that a mesh draws. */
export type MeshContent = Pick<NodeData, 'parts' | 'lines' | 'points'>;

export function hasTriangles(primitive: Primitive): boolean {
  return primitive.getMode() >= Primitive.Mode.TRIANGLES && primitive.getAttribute('POSITION') !== null;
}

/** Gives a mesh's content. Triangle primitives with the same accessors get one geometry object. */
export function partReader(context: PartContext): (mesh: number, skinned: boolean) => MeshContent {
  const { meshes, materialOf, addTangents, warnings } = context;
  let ids = 0;
  const idOf = memoize((_: Accessor | string | null) => ids++);
  const attributesOf = (owner: Primitive | PrimitiveTarget): string[] =>
    owner.listSemantics().map((semantic) => `${semantic}=${idOf(owner.getAttribute(semantic))}`);
  const shapeOf = memoize((primitive: Primitive) => {
    const attributes = [primitive, ...primitive.listTargets()].map((owner) => attributesOf(owner).sort());
    return idOf(JSON.stringify([primitive.getMode(), idOf(primitive.getIndices()), attributes]));
  });

  const geometries = new Map<string, GeometryData>();
  const geometryOf = (request: GeometryRequest): GeometryData => {
    const key = [shapeOf(request.primitive), request.skinned, ...request.uvSets].join();
    const geometry = geometries.get(key) ?? withFiniteValues(readGeometry(request, context), warnings);
    geometries.set(key, geometry);
    return geometry;
  };
  const withTangents = memoize((geometry: GeometryData) =>
    memoize((uvSet: 0 | 1) => withFiniteValues(addTangents?.(geometry, uvSet) ?? geometry, warnings)),
  );
  const partOf = (geometry: GeometryData, material: PartData['material']): PartData => {
    const uvSet = material.normalMap?.uvSet;
    const lacksTangents = uvSet !== undefined && !geometry.tangents;
    const canHaveTangents = geometry.normals && (uvSet === 0 ? geometry.uvs : geometry.uvs1);
    return { geometry: lacksTangents && canHaveTangents ? withTangents(geometry)(uvSet) : geometry, material };
  };

  const readContent = (mesh: number, skinned: boolean): MeshContent => {
    const [parts, lines, points]: [PartData[], LinePartData[], LinePartData[]] = [[], [], []];
    const name = meshes[mesh].getName();
    for (const [index, primitive] of meshes[mesh].listPrimitives().entries()) {
      const subject = `meshes[${mesh}].primitives[${index}]${name && ` of ${quote(name)}`}`;
      if (!primitive.getAttribute('POSITION')) {
        warnings.add('Primitives without positions are not drawn.');
      } else if (hasTriangles(primitive)) {
        const { data: material, uvSets } = materialOf(primitive.getMaterial());
        const geometry = geometryOf({ primitive, skinned, uvSets, subject });
        if (!isEmpty(geometry)) parts.push(partOf(geometry, material));
      } else {
        const material = materialOf(primitive.getMaterial()).data;
        const data = readLinesOrPoints({ primitive, skinned, subject }, material, context);
        if (!isEmpty(data)) (primitive.getMode() === Primitive.Mode.POINTS ? points : lines).push(data);
      }
    }
    return { parts, ...(lines.length > 0 && { lines }), ...(points.length > 0 && { points }) };
  };

  const usesOf = memoize((mesh: number) => memoize((skinned: boolean) => readContent(mesh, skinned)));
  return (mesh, skinned) => usesOf(mesh)(skinned);
}

function isEmpty({ indices, positions }: GeometryData): boolean {
  return (indices ?? positions).length === 0;
}
