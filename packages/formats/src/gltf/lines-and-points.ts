import type { LinePartData, MaterialData } from '@ashlar/core';
import { Primitive } from '@gltf-transform/core';
import type { GeometryRequest } from './geometry.ts';
import { segmentIndices, vertexOrder } from './topology.ts';
import { type GeometryContext, vertexCountOf, vertexSource } from './vertex-source.ts';
import { usedVertices, withFiniteValues, withoutGaps } from './vertices.ts';

/** A primitive of lines, or of points, which have no indices. It may be empty. */
export function readLinesOrPoints(
  { primitive, skinned, subject }: Omit<GeometryRequest, 'uvSets'>,
  material: MaterialData,
  context: GeometryContext,
): LinePartData {
  const { warnings, spend } = context;
  if (primitive.getMaterial()?.getBaseColorTexture()) warnings.add('Maps on lines and points are not drawn.');
  if ((skinned && primitive.getAttribute('JOINTS_0')) || primitive.listTargets().length > 0) {
    warnings.add('Skins and morph targets do not move lines and points.');
  }
  const arePoints = primitive.getMode() === Primitive.Mode.POINTS;
  const count = vertexCountOf(primitive);
  spend(4 * (arePoints ? 1 : 2) * (primitive.getIndices()?.getCount() ?? count));
  const order = arePoints ? vertexOrder(primitive, subject) : segmentIndices(primitive, subject);
  const used = primitive.getIndices() ? usedVertices(order, count) : undefined;
  const attribute = vertexSource(primitive, used?.vertices, subject, context);
  const stored = {
    positions: attribute('POSITION') ?? new Float32Array(0),
    indices: arePoints ? undefined : (used?.indices ?? order),
    colors: attribute('COLOR_0'),
  };
  const { positions, indices, colors } = withFiniteValues(stored, warnings, arePoints ? 1 : 2);

  const { baseColor: color, opacity = 1, alphaMode, alphaCutoff = 0.5 } = material;
  const isCutOut = alphaMode === 'mask' && opacity < alphaCutoff;
  const shown = alphaMode === 'blend' ? Math.min(Math.max(opacity, 0), 1) : Number(!isCutOut);
  return withoutGaps({ positions, indices: arePoints ? undefined : indices, colors, color, opacity: shown });
}
