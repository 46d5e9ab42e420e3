import type { GeometryData, MorphTarget } from '@ashlar/core';
import { Accessor, Primitive } from '@gltf-transform/core';
import { normalizeVectors } from './floats.ts';
import { type InfluenceSet, strongestInfluences } from './influences.ts';
import { triangleIndices } from './topology.ts';
import { type GeometryContext, type VertexSource, vertexCountOf, vertexSource } from './vertex-source.ts';
import { usedVertices, withoutGaps } from './vertices.ts';

export interface GeometryRequest {
  readonly primitive: Primitive;
  /** Without a skin, joints and weights mean nothing. */
  readonly skinned: boolean;
  /** The file's numbers for `uvs` and `uvs1`. */
  readonly uvSets: readonly number[];
  /** What an error calls the primitive. */
  readonly subject: string;
}

/** A triangle primitive, with no skin or morph target applied. */
export function readGeometry(request: GeometryRequest, context: GeometryContext): GeometryData {
  const { primitive, skinned, uvSets, subject } = request;
  const count = vertexCountOf(primitive);
  const cornersEach = primitive.getMode() === Primitive.Mode.TRIANGLES ? 1 : 3;
  context.spend(4 * cornersEach * (primitive.getIndices()?.getCount() ?? count));
  const corners = triangleIndices(primitive, subject);
  // Exporters often give all primitives one set of vertices. Each would then carry, and be bounded by, all of them.
  const used = corners && corners.length < count ? usedVertices(corners, count) : undefined;
  const attribute = vertexSource(primitive, used?.vertices, subject, context);

  const directions = (semantic: string, size: number): Float32Array | undefined => {
    const quantized = primitive.getAttribute(semantic)?.getComponentType() !== Accessor.ComponentType.FLOAT;
    const values = attribute(semantic);
    return values && quantized ? normalizeVectors(values.slice(), size) : values;
  };
  const normals = directions('NORMAL', 3);
  // The standard has tangents ignored where normals are missing.
  const tangents = normals && directions('TANGENT', 4);
  const sets = skinned ? influenceSets(attribute) : [];

  const morphTargets = primitive.listTargets().map((target): MorphTarget => {
    if (target.listSemantics().some((semantic) => /^(TEXCOORD|COLOR)_/.test(semantic))) {
      context.warnings.add('Morph targets do not change UVs and colours.');
    }
    // Exporters write every target for every primitive of a mesh, though it moves only one of them.
    const offsets = (semantic: string): Float32Array | undefined => {
      const values = attribute(semantic, target);
      return values?.some(Boolean) ? values : undefined;
    };
    return withoutGaps({
      positions: offsets('POSITION'),
      normals: normals && offsets('NORMAL'),
      tangents: tangents && offsets('TANGENT'),
    });
  });
  return withoutGaps({
    positions: attribute('POSITION') ?? new Float32Array(0),
    indices: used?.indices ?? corners,
    normals,
    tangents,
    uvs: attribute(`TEXCOORD_${uvSets[0]}`),
    uvs1: attribute(`TEXCOORD_${uvSets[1]}`),
    colors: attribute('COLOR_0'),
    ...(sets.length > 0 && strongestInfluences(sets, subject, context.warnings)),
    morphTargets: morphTargets.some((target) => Object.keys(target).length > 0) ? morphTargets : undefined,
  });
}

function influenceSets(attribute: VertexSource): InfluenceSet[] {
  const sets: InfluenceSet[] = [];
  for (;;) {
    const [joints, weights] = [attribute(`JOINTS_${sets.length}`), attribute(`WEIGHTS_${sets.length}`)];
    if (!joints || !weights) return sets;
    sets.push({ joints, weights });
  }
}
