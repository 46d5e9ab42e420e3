import type { GeometryData } from '@ashlar/core';
import { Accessor, Primitive } from '@gltf-transform/core';
import { badFile } from './bad-file.ts';
import { gather, normalizeVectors } from './floats.ts';
import type { Pose } from './pose.ts';
import { type Influences, skinned } from './skinning.ts';
import { triangleIndices } from './triangles.ts';
import { usedVertices } from './vertices.ts';

export interface GeometryRequest {
  readonly primitive: Primitive;
  readonly pose: Pose;
  /** The file's numbers for `uvs` and `uvs1`. */
  readonly uvSets: readonly number[];
  /** What an error calls the primitive. */
  readonly subject: string;
}

export interface GeometryContext {
  floatsOf(accessor: Accessor): Float32Array;
  /** Is told the size of each array before it is made. */
  spend(bytes: number): void;
}

/** A triangle primitive in its pose. */
export function readGeometry(
  { primitive, pose, uvSets, subject }: GeometryRequest,
  { floatsOf, spend }: GeometryContext,
): GeometryData {
  const count = primitive.getAttribute('POSITION')?.getCount() ?? 0;
  const cornersEach = primitive.getMode() === Primitive.Mode.TRIANGLES ? 1 : 3;
  spend(4 * cornersEach * (primitive.getIndices()?.getCount() ?? count));
  const corners = triangleIndices(primitive, count, subject);
  // Exporters often give all primitives one set of vertices. Each would then carry, and be bounded by, all of them.
  const used = corners && corners.length < count ? usedVertices(corners, count) : undefined;

  const stored = (accessor: Accessor, semantic: string): Float32Array => {
    const size = accessor.getElementSize();
    const values = floatsOf(accessor);
    // Only Draco's data can still disagree with the JSON here.
    if (values.length !== size * count || !Number.isInteger(count)) {
      throw badFile(`${subject} has ${values.length / size} values of ${semantic} for ${count} vertices`);
    }
    spend(4 * size * (used?.vertices.length ?? count));
    return used ? gather(values, size, used.vertices) : values;
  };
  const attribute = (semantic: string): Float32Array | undefined => {
    const accessor = primitive.getAttribute(semantic);
    if (!accessor) return undefined;
    const size = accessor.getElementSize();
    const base = stored(accessor, semantic);
    let values = base;
    primitive.listTargets().forEach((target, i) => {
      const offsets = pose.weights[i] ? target.getAttribute(semantic) : null;
      if (!offsets) return;
      if (values === base) values = base.slice();
      addOffsets(values, size, stored(offsets, semantic), offsets.getElementSize(), pose.weights[i]);
    });
    const inexact = values !== base || accessor.getComponentType() !== Accessor.ComponentType.FLOAT;
    if (inexact && (semantic === 'NORMAL' || semantic === 'TANGENT')) normalizeVectors(values, size);
    return semantic === 'COLOR_0' ? rgba(values, size) : values;
  };

  const normals = attribute('NORMAL');
  const optional = {
    indices: used?.indices ?? corners,
    normals,
    // The standard has tangents ignored where normals are missing.
    tangents: normals && attribute('TANGENT'),
    uvs: attribute(`TEXCOORD_${uvSets[0]}`),
    uvs1: attribute(`TEXCOORD_${uvSets[1]}`),
    colors: attribute('COLOR_0'),
  };
  const geometry: GeometryData = {
    positions: attribute('POSITION') ?? new Float32Array(0),
    ...Object.fromEntries(Object.entries(optional).filter(([, values]) => values)),
  };
  if (!pose.joints) return geometry;

  const influences: Influences[] = [];
  for (;;) {
    const joints = attribute(`JOINTS_${influences.length}`);
    const weights = attribute(`WEIGHTS_${influences.length}`);
    if (!joints || !weights) break;
    influences.push({ joints, weights });
  }
  return influences.length > 0 ? skinned(geometry, influences, pose.joints, subject) : geometry;
}

function addOffsets(
  values: Float32Array,
  size: number,
  offsets: Float32Array,
  offsetSize: number,
  weight: number,
): void {
  // A target may leave out the fourth value: a tangent's sign, or a colour's alpha.
  const shared = Math.min(size, offsetSize);
  for (let vertex = 0; vertex < values.length / size; vertex++) {
    for (let i = 0; i < shared; i++) values[size * vertex + i] += weight * offsets[offsetSize * vertex + i];
  }
}

function rgba(values: Float32Array, size: number): Float32Array {
  const colors = new Float32Array((4 * values.length) / size).fill(1);
  for (let vertex = 0; vertex < colors.length / 4; vertex++) {
    for (let i = 0; i < size; i++) colors[4 * vertex + i] = Math.min(Math.max(values[size * vertex + i], 0), 1);
  }
  return colors;
}
