import type { GeometryData, LinePartData, MorphTarget } from '@ashlar/core';
import { demand } from './flaw.ts';
import { readHierarchy } from './read-hierarchy.ts';
import { type Entry, MORPHED, VERTEX_ARRAYS, VERTEX_FLOATS } from './schema.ts';
import type { ArrayAt } from './stored-arrays.ts';

type Writable<Shape> = { -readonly [Name in keyof Shape]: Shape[Name] };

export function readGeometry(stored: Entry<'geometries'>, arrayAt: ArrayAt): GeometryData {
  const geometry: Writable<GeometryData> = { positions: arrayAt(stored.positions, 'f32', 3) };
  const vertices = geometry.positions.length / 3;
  for (const name of VERTEX_ARRAYS) {
    if (stored[name] !== undefined)
      geometry[name] = perVertex(arrayAt(stored[name], 'f32'), VERTEX_FLOATS[name], vertices);
  }
  if (stored.joints !== undefined) geometry.joints = perVertex(arrayAt(stored.joints, 'u16'), 4, vertices);
  demand(!geometry.joints === !geometry.weights, 'A geometry has only one of joints and weights');
  if (stored.indices !== undefined) geometry.indices = below(arrayAt(stored.indices, 'u32', 3), vertices);
  else demand(vertices % 3 === 0, "A geometry's vertices do not make whole triangles");
  if (stored.morphTargets) {
    geometry.morphTargets = stored.morphTargets.map((target) => {
      const offsets: Writable<MorphTarget> = {};
      for (const name of MORPHED) {
        if (target[name] !== undefined) offsets[name] = perVertex(arrayAt(target[name], 'f32'), 3, vertices);
      }
      return offsets;
    });
  }
  if (stored.hierarchy) geometry.hierarchy = readHierarchy(stored.hierarchy, geometry, arrayAt);
  return geometry;
}

/** Lines or points. */
export function readStroke({ positions, colors, indices, ...look }: Entry<'strokes'>, arrayAt: ArrayAt): LinePartData {
  const stroke: Writable<LinePartData> = { ...look, positions: arrayAt(positions, 'f32', 3) };
  const vertices = stroke.positions.length / 3;
  if (colors !== undefined) stroke.colors = perVertex(arrayAt(colors, 'f32'), 4, vertices);
  if (indices !== undefined) stroke.indices = below(arrayAt(indices, 'u32', 2), vertices);
  return stroke;
}

function perVertex<Values extends ArrayLike<number>>(values: Values, components: number, vertices: number): Values {
  demand(values.length === components * vertices, `An attribute has ${values.length} numbers for ${vertices} vertices`);
  return values;
}

function below(indices: Uint32Array, vertices: number): Uint32Array {
  for (let at = 0; at < indices.length; at++)
    demand(indices[at] < vertices, 'An index names a vertex that is not there');
  return indices;
}
