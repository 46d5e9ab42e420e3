// The JSON of a baked file. It is `ModelData`, with indices into its lists in the place of arrays and shared objects.

import * as v from 'valibot';
import { real, reals, whole } from '../json/fields.ts';
import { quote } from '../wording.ts';
import { Flaw } from './flaw.ts';

const { exactOptional: optional } = v;
const index = whole(0);
const pair = reals<[number, number]>(2);
const triple = reals<[number, number, number]>(3);
const color = v.union([triple, v.pipe(v.string(), v.regex(/^#([\da-f]{3}){1,2}$/i))]);
const wrap = optional(v.picklist(['repeat', 'mirror-repeat', 'clamp-to-edge']));
const filter = optional(v.picklist(['nearest', 'linear']));

/** The same optional field under several names. */
function each<const Name extends string, Schema extends v.GenericSchema>(
  names: readonly Name[],
  schema: Schema,
): Record<Name, v.ExactOptionalSchema<Schema, undefined>> {
  return v.entriesFromList(names, optional(schema));
}

export const MAPS = ['baseColorMap', 'metallicRoughnessMap', 'normalMap', 'occlusionMap', 'emissiveMap'] as const;
/** The floats that a vertex has in each. */
export const VERTEX_FLOATS = { normals: 3, tangents: 4, uvs: 2, uvs1: 2, colors: 4, weights: 4 } as const;
export const VERTEX_ARRAYS = Object.keys(VERTEX_FLOATS) as (keyof typeof VERTEX_FLOATS)[];
export const MORPHED = ['positions', 'normals', 'tangents'] as const;

const storedArray = v.object({
  type: v.picklist(['u8', 'u16', 'u32', 'f32']),
  length: whole(0),
  stride: v.pipe(whole(4), v.maxValue(256), v.multipleOf(4)),
  bytes: whole(0),
  inflated: optional(whole(0)),
});

const textureMap = v.object({
  image: index,
  wrapU: wrap,
  wrapV: wrap,
  magFilter: filter,
  minFilter: filter,
  mipmapFilter: optional(v.picklist(['none', 'nearest', 'linear'])),
  uvSet: optional(v.picklist([0, 1])),
  rotation: optional(real),
  ...each(['offset', 'scale'], pair),
});

const material = v.object({
  name: optional(v.string()),
  alphaMode: optional(v.picklist(['opaque', 'mask', 'blend'])),
  ...each(['baseColor', 'emissive'], color),
  ...each(
    ['opacity', 'metallic', 'roughness', 'emissiveStrength', 'normalScale', 'occlusionStrength', 'alphaCutoff'],
    real,
  ),
  ...each(['doubleSided', 'unlit'], v.boolean()),
  ...each(MAPS, textureMap),
});

const hierarchy = v.object({
  origin: triple,
  step: real,
  vertexFormat: whole(0),
  orderedClusters: whole(0),
  ...v.entriesFromList(['positions', 'attributes', 'triangles', 'clusters', 'clusterBounds', 'groups'], index),
});

const geometry = v.object({
  positions: index,
  ...each([...VERTEX_ARRAYS, 'indices', 'joints'], index),
  morphTargets: optional(v.array(v.object(each(MORPHED, index)))),
  hierarchy: optional(hierarchy),
});

const stroke = v.object({
  positions: index,
  ...each(['colors', 'indices'], index),
  color: optional(color),
  opacity: optional(real),
});

const light = v.object({
  type: v.picklist(['directional', 'point', 'spot']),
  color: optional(color),
  ...each(['intensity', 'range', 'innerConeAngle', 'outerConeAngle'], real),
});

const node = v.object({
  ...each(['parent', 'skin'], index),
  id: optional(v.pipe(v.number(), v.safeInteger())),
  name: v.string(),
  position: triple,
  quaternion: reals<[number, number, number, number]>(4),
  scale: triple,
  parts: v.array(v.object({ geometry: index, material: index })),
  ...each(['lines', 'points'], v.array(index)),
  morphWeights: optional(v.array(real)),
  isInstance: optional(v.boolean()),
  light: optional(light),
});

const track = v.object({
  node: v.number(),
  property: v.picklist(['position', 'quaternion', 'scale', 'morphWeights']),
  interpolation: v.picklist(['step', 'linear', 'cubic']),
  times: index,
  values: index,
});

const BAKED = v.object({
  arrays: v.array(storedArray),
  images: v.array(v.object({ width: whole(1), height: whole(1), data: index })),
  materials: v.array(material),
  geometries: v.array(geometry),
  strokes: v.array(stroke),
  skins: v.array(v.object({ joints: v.array(v.number()), inverseBindMatrices: index })),
  nodes: v.array(node),
  animations: optional(
    v.array(v.object({ name: v.string(), duration: v.pipe(real, v.minValue(0)), tracks: v.array(track) })),
  ),
  isPrepared: optional(v.boolean()),
  warnings: v.array(v.string()),
});

export type Baked = v.InferOutput<typeof BAKED>;
export type Entry<List extends keyof Baked> = NonNullable<Baked[List]> extends readonly (infer Item)[] ? Item : never;

export function parseBaked(json: unknown): Baked {
  const { success, output, issues } = v.safeParse(BAKED, json, { abortEarly: true });
  if (success) return output;
  throw new Flaw(`${quote(v.getDotPath(issues[0]) ?? 'The description')} is missing or has a wrong value`);
}
