import { DIRECTIONS, type QuadMesh, type QuadView, type RenderLayer } from '@ashlar/mesh';
import { EPSILON, FACE_AXES, hasArea, isCovered, type Rect, WHOLE_FACE } from './rects.ts';

/** What some of a model's quads cover of the block's six faces. */
export interface Cover {
  /** By face. */
  readonly rects: readonly (readonly Rect[])[];
  /** A bit for each face that is covered whole. */
  readonly whole: number;
}

/** How a model meets its neighbours. */
export interface Shape {
  /** Covered by quads of the solid layer, which cannot be seen through. */
  readonly solid: Cover;
  /** Covered by quads of any layer. */
  readonly drawn: Cover;
  readonly hasTranslucent: boolean;
  /** Whether solid blocks on all sides would hide every quad. */
  readonly cullable: boolean;
  /** Whether some quad leaves the block, and so may show where the block cannot be seen. */
  readonly protrudes: boolean;
}

export function shapeOf(mesh: QuadMesh, defaultLayer: RenderLayer): Shape {
  const solid: Rect[][] = DIRECTIONS.map(() => []);
  const drawn: Rect[][] = DIRECTIONS.map(() => []);
  let hasTranslucent = false;
  let cullable = true;
  let protrudes = false;
  mesh.forEach((quad) => {
    const layer = quad.renderLayer() ?? defaultLayer;
    hasTranslucent ||= layer === 'translucent';
    cullable &&= cullingOf(quad) !== undefined;
    protrudes ||= leavesBlock(quad);
    const face = DIRECTIONS.indexOf(quad.lightFace());
    const rect = rectOnFace(quad, face);
    if (!rect || !fillsRect(quad, face, rect)) return;
    drawn[face].push(rect);
    if (layer === 'solid') solid[face].push(rect);
  });
  return { solid: coverOf(solid), drawn: coverOf(drawn), hasTranslucent, cullable, protrudes };
}

/**
 * The face whose neighbour can hide a quad, and how much of it the neighbour must cover: what the quad takes up if it
 * lies on that face, else all of it. A quad that reaches past the face's edge is never hidden.
 */
export function cullingOf(quad: QuadView): { face: number; rect: Rect } | undefined {
  const direction = quad.cullFace();
  if (direction === null) return undefined;
  const face = DIRECTIONS.indexOf(direction);
  const rect = rectOnFace(quad, face) ?? WHOLE_FACE;
  return isCovered(rect, [WHOLE_FACE]) ? { face, rect } : undefined;
}

export function covers({ whole, rects }: Cover, face: number, rect: Rect): boolean {
  return (whole & (1 << face)) !== 0 || (rects[face].length > 0 && isCovered(rect, rects[face]));
}

export function leavesBlock(quad: QuadView): boolean {
  return !(isWithin(quad, 0, 0, 1) && isWithin(quad, 1, 0, 1) && isWithin(quad, 2, 0, 1));
}

export function liesOnFace(quad: QuadView, face: number): boolean {
  return isWithin(quad, FACE_AXES[face][0], face & 1, face & 1);
}

/** In square blocks, as seen from beyond a face. */
export function areaToward(quad: QuadView, face: number): number {
  const [, a, b] = FACE_AXES[face];
  const diagonal = (from: number, axis: number): number =>
    quad.posByIndex(from + 2, axis) - quad.posByIndex(from, axis);
  return Math.abs(diagonal(0, a) * diagonal(1, b) - diagonal(0, b) * diagonal(1, a)) / 2;
}

function isWithin(quad: QuadView, axis: number, low: number, high: number): boolean {
  for (let vertex = 0; vertex < 4; vertex++) {
    const at = quad.posByIndex(vertex, axis);
    if (at < low - EPSILON || at > high + EPSILON) return false;
  }
  return true;
}

/** The rectangle around a quad that lies in a face's plane. */
function rectOnFace(quad: QuadView, face: number): Rect | undefined {
  if (!liesOnFace(quad, face)) return undefined;
  const [a, b] = FACE_AXES[face].slice(1).map((axis) => [0, 1, 2, 3].map((vertex) => quad.posByIndex(vertex, axis)));
  return [Math.min(...a), Math.min(...b), Math.max(...a), Math.max(...b)];
}

/** A triangle or a diamond has the same rectangle as a square, and less area. */
function fillsRect(quad: QuadView, face: number, rect: Rect): boolean {
  return hasArea(rect) && areaToward(quad, face) > (rect[2] - rect[0]) * (rect[3] - rect[1]) * (1 - EPSILON);
}

function coverOf(rects: readonly Rect[][]): Cover {
  const whole = rects.reduce((bits, onFace, face) => bits | (Number(isCovered(WHOLE_FACE, onFace)) << face), 0);
  return { rects, whole };
}
