import { DIRECTIONS, type QuadView, type Sprite } from '@ashlar/mesh';
import { LINEAR } from '@ashlar/mesh/internal';
import { FACE_AXES } from './rects.ts';
import { areaToward } from './shape.ts';

/** What a quad comes to from so far that it is one colour. */
export interface Look {
  readonly face: number;
  /** In square blocks, less what the alpha test cuts out. */
  readonly area: number;
  /** Linear. */
  readonly color: readonly number[];
  /** Of its plane along the face's axis, within its block. */
  readonly offset: number;
  readonly isEmissive: boolean;
  /** Half a block's face or more, and solid: its block may hide its neighbours' faces. */
  readonly isFirm: boolean;
  /** Only for a translucent quad. */
  readonly veil: { readonly sprite: Sprite; readonly color: readonly number[]; readonly alpha: number } | undefined;
}

const VERTICES = [0, 1, 2, 3];

/** Takes the sprite's `meanTexel`. */
export function lookOf(quad: QuadView, sprite: Sprite, [red, green, blue, alpha]: readonly number[]): Look {
  const mean = (value: (vertex: number) => number): number => VERTICES.reduce((sum, at) => sum + value(at) / 4, 0);
  const paint = [16, 8, 0].map((shift) => mean((vertex) => LINEAR[(quad.color(vertex) >> shift) & 255]));
  const face = DIRECTIONS.indexOf(quad.lightFace());
  const [axis] = FACE_AXES[face];
  const area = areaToward(quad, face);
  const layer = quad.renderLayer();
  return {
    face,
    area: layer === 'cutout' || layer === 'cutout-mipped' ? area * alpha : area,
    color: [red * paint[0], green * paint[1], blue * paint[2]],
    offset: mean((vertex) => quad.posByIndex(vertex, axis)),
    isEmissive: quad.emissive(),
    isFirm: layer === 'solid' && area >= 0.5,
    veil: layer === 'translucent' ? { sprite, color: [red, green, blue], alpha } : undefined,
  };
}
