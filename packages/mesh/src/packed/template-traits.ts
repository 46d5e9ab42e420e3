import { QUAD_FULL_LIGHT, QUAD_UNOCCLUDED } from '@ashlar/wgsl';
import { edgeNormal } from '../quad/geometry.ts';
import { blockLightOf, skyLightOf } from '../quad/lightmap.ts';
import { DIRECTIONS } from '../quad/properties.ts';
import type { QuadView } from '../quad/quad-view.ts';
import { withRoom } from '../with-room.ts';
import { packCorner } from './layout.ts';

/** The six directions, and one for quads that are near none of them. */
export const FACINGS = 7;
export const LAYERS = 3;

/** A shape is a box (min x y z, max x y z), the face normal, and the cosine of the widest turn of a triangle from it. */
export const SHAPE_FLOATS = 10;
export const SHAPE_MAX = 3;
export const SHAPE_NORMAL = 6;
export const SHAPE_COSINE = 9;

/** A template's rules are its bucket, the bits to set in its tint, whether any corner has a floor, and the four floors. */
export const RULE_WORDS = 7;
export const RULE_TINT = 1;
export const RULE_HAS_FLOORS = 2;
export const RULE_FLOORS = 3;

/**
 * The least cosine (18 degrees) between a quad's normal and its facing. No usual slope lies near it, so rounding does
 * not part two coplanar quads, as it would at 45 degrees.
 */
const FACING_COSINE = 0.95;
const CLUSTER_LAYERS = { solid: 0, cutout: 1, 'cutout-mipped': 1, translucent: 2 };
const normal = new Float64Array(3);
const triangle = new Float64Array(3);

/** What packing needs to know of each template, worked out once and laid out flat. */
export class TemplateTraits {
  shapes: Float64Array = new Float64Array(16 * SHAPE_FLOATS);
  rules: Int32Array = new Int32Array(16 * RULE_WORDS);

  set(template: number, quad: QuadView): void {
    this.shapes = withRoom(this.shapes, (template + 1) * SHAPE_FLOATS);
    this.rules = withRoom(this.rules, (template + 1) * RULE_WORDS);
    quad.faceNormal(normal);
    writeShape(quad, this.shapes, template * SHAPE_FLOATS);
    writeRules(quad, this.rules, template * RULE_WORDS);
  }
}

function writeShape(quad: QuadView, shapes: Float64Array, at: number): void {
  for (let axis = 0; axis < 3; axis++) {
    let min = Number.POSITIVE_INFINITY;
    let max = Number.NEGATIVE_INFINITY;
    for (let vertex = 0; vertex < 4; vertex++) {
      min = Math.min(min, quad.posByIndex(vertex, axis));
      max = Math.max(max, quad.posByIndex(vertex, axis));
    }
    shapes[at + axis] = min;
    shapes[at + SHAPE_MAX + axis] = max;
    shapes[at + SHAPE_NORMAL + axis] = normal[axis];
  }
  // A placed quad may be split along either diagonal, so all four triangles count.
  let cosine = 1;
  for (let corner = 0; corner < 4; corner++) {
    edgeNormal(quad.floats, quad.offset, corner, (corner + 1) & 3, corner, (corner + 3) & 3, triangle);
    if (triangle[0] === 0 && triangle[1] === 0 && triangle[2] === 0) continue;
    cosine = Math.min(cosine, triangle[0] * normal[0] + triangle[1] * normal[1] + triangle[2] * normal[2]);
  }
  shapes[at + SHAPE_COSINE] = cosine;
}

function writeRules(quad: QuadView, rules: Int32Array, at: number): void {
  const aligned = Math.max(Math.abs(normal[0]), Math.abs(normal[1]), Math.abs(normal[2])) > FACING_COSINE;
  const facing = aligned ? DIRECTIONS.indexOf(quad.lightFace()) : FACINGS - 1;
  rules[at] = CLUSTER_LAYERS[quad.renderLayer() ?? 'solid'] * FACINGS + facing;
  rules[at + RULE_TINT] = quad.tintIndex() < 0 ? 0xffffff : 0;
  rules[at + RULE_HAS_FLOORS] = 0;
  const brightness = quad.ambientOcclusion() === false ? QUAD_UNOCCLUDED : 0;
  for (let vertex = 0; vertex < 4; vertex++) {
    const lightmap = quad.lightmap(vertex);
    const floor = packCorner(quarterLevels(skyLightOf(lightmap)), quarterLevels(blockLightOf(lightmap)), brightness);
    rules[at + RULE_FLOORS + vertex] = floor;
    rules[at + RULE_HAS_FLOORS] |= floor;
  }
}

function quarterLevels(sixteenths: number): number {
  return Math.min(sixteenths >> 2, QUAD_FULL_LIGHT);
}
