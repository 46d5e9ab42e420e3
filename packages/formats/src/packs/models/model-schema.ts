import { DIRECTIONS } from '@ashlar/mesh';
import * as v from 'valibot';
import { optional } from '../../json/fields.ts';
import { checkLimit } from '../../limits.ts';
import { boolean, conform, integer, number, quarterTurns } from '../files/fields.ts';
import { parseJson } from '../files/json.ts';
import type { ModelJson } from '../model-types.ts';

const TRIPLE = v.strictTuple([number, number, number]);
const clamp = (level: number): number => Math.min(Math.max(level, 0), 15);

const FACE = v.object({
  texture: v.string(),
  uv: optional(v.strictTuple([number, number, number, number])),
  rotation: optional(quarterTurns),
  // The game ignores a side that it does not know.
  cullface: v.fallback(v.optional(v.pipe(v.string(), v.toLowerCase(), v.picklist(DIRECTIONS))), undefined),
  tintindex: optional(integer),
});

const ELEMENT = v.object({
  from: TRIPLE,
  to: TRIPLE,
  rotation: optional(
    v.object({
      origin: optional(TRIPLE),
      axis: optional(v.pipe(v.string(), v.toLowerCase(), v.picklist(['x', 'y', 'z']))),
      angle: optional(number),
      x: optional(number),
      y: optional(number),
      z: optional(number),
      rescale: optional(boolean),
    }),
  ),
  shade: optional(boolean),
  light_emission: optional(v.pipe(integer, v.transform(clamp))),
  faces: v.nullish(v.record(v.picklist(DIRECTIONS), FACE), {}),
});

const TEXTURE = v.union([v.string(), v.object({ sprite: v.string(), force_translucent: optional(boolean) })]);

const MODEL = v.object({
  parent: optional(v.string()),
  ambientocclusion: optional(boolean),
  textures: optional(v.record(v.string(), TEXTURE)),
  elements: optional(v.array(ELEMENT)),
  render_type: v.fallback(v.optional(v.string()), undefined),
});

export function parseModel(bytes: Uint8Array): ModelJson {
  const model = conform(MODEL, parseJson(bytes));
  checkLimit('modelElements', model.elements?.length ?? 0, 'It');
  return model;
}
