import { AshlarError, type Color, linearColor } from '@ashlar/core';
import { Geometry } from '@ashlar/mesh';
import { clusterAsGiven } from '@ashlar/mesh/internal';
import { MAX_STROKE_WIDTH } from '@ashlar/wgsl';
import { Drawable } from './drawable.ts';
import type { Finish } from './material.ts';
import { snapshotOf } from './snapshot.ts';

/** What `Points` are made of. */
export interface PointsData {
  /** x, y, z. */
  readonly positions: ArrayLike<number>;
  /** Linear r, g, b, a for each position. Alpha counts only where `opacity` is below 1. */
  readonly colors?: ArrayLike<number>;
}

/** What `Lines` are made of. */
export interface LinesData extends PointsData {
  /** Two a line. Without them, every two positions make a line. */
  readonly indices?: ArrayLike<number>;
}

/** What the looks of lines and of points have in common. */
export interface StrokeStyle {
  /** Multiplies the vertices' colours. Default white. */
  readonly color?: Color;
  /** Below 1, they are blended. Default 1. */
  readonly opacity?: number;
}

/** How lines look. */
export interface LinesStyle extends StrokeStyle {
  /** In pixels, at any distance. Default 1. */
  readonly width?: number;
}

/** How points look. */
export interface PointsStyle extends StrokeStyle {
  /** The side of each square in pixels, at any distance. Default 1. */
  readonly size?: number;
}

/** Lines or points. They are unlit and depth-tested, and take no part in shadows. */
export abstract class Strokes<Style extends StrokeStyle = StrokeStyle> extends Drawable {
  /** As given. */
  readonly positions: Float32Array;
  /** @internal Two triangles for each, as wgsl/shared/stroke-source.wgsl describes. */
  readonly geometry: Geometry;
  /** @internal */
  finish: Finish = {};
  readonly #points: boolean;
  #style: LinesStyle & PointsStyle = {};

  /** @internal */
  protected constructor(data: LinesData, points: boolean, style: Style) {
    super();
    this.#points = points;
    if (!data?.positions) throw bad('need positions with three numbers each');
    this.positions = data.positions instanceof Float32Array ? data.positions : Float32Array.from(data.positions);
    this.geometry = expand(this.positions, data, points);
    this.castShadow = false;
    this.set(style);
  }

  /** Changes some of the style and keeps the rest. */
  set(changes: Style): this {
    const known = ['color', 'opacity', this.#points ? 'size' : 'width'];
    const unknown = Object.keys(changes).find((name) => !known.includes(name));
    if (unknown) throw bad(`have no "${unknown}" in their style. These have: ${known.join(', ')}`);
    const style: LinesStyle & PointsStyle = snapshotOf({ ...this.#style, ...changes });
    const { color = '#fff', opacity = 1 } = style;
    const width = (this.#points ? style.size : style.width) ?? 1;
    if (!(width > 0 && width <= MAX_STROKE_WIDTH))
      throw bad(`are above 0 and up to ${MAX_STROKE_WIDTH} pixels wide, not ${width}`);
    if (!(opacity >= 0 && opacity <= 1)) throw bad(`have an opacity from 0 to 1, not ${opacity}`);
    const alphaMode = opacity < 1 ? 'blend' : 'opaque';
    const stroke = { width, points: this.#points };
    this.finish = { baseColor: linearColor(color), opacity, alphaMode, unlit: true, doubleSided: true, stroke };
    this.#style = style;
    this.notify('content');
    return this;
  }
}

/**
 * Straight lines that keep their width in pixels at any distance.
 *
 * @example
 * scene.add(new Lines({ positions: [0, 0, 0, 0, 1, 0] }, { color: '#0f0', width: 2 }));
 */
export class Lines extends Strokes<LinesStyle> {
  constructor(data: LinesData, style: LinesStyle = {}) {
    super(data, false, style);
  }
}

/**
 * Squares that keep their size in pixels at any distance.
 *
 * @example
 * scene.add(new Points({ positions: [0, 0, 0, 1, 0, 0] }, { size: 4 }));
 */
export class Points extends Strokes<PointsStyle> {
  constructor(data: PointsData, style: PointsStyle = {}) {
    super(data, true, style);
  }
}

function expand(positions: Float32Array, { indices, colors }: LinesData, points: boolean): Geometry {
  const vertices = positions.length / 3;
  if (!Number.isInteger(vertices)) throw bad('need positions with three numbers each');
  if (colors && colors.length !== vertices * 4)
    throw bad(`need ${vertices * 4} numbers as colors, not ${colors.length}`);
  const count = points ? vertices : (indices?.length ?? vertices) / 2;
  if (!Number.isInteger(count)) throw bad(`cannot be made from ${2 * count} ends. A line has two`);
  const endOf = (at: number): number => {
    const vertex = points ? at >> 1 : (indices?.[at] ?? at);
    if (vertex >>> 0 === vertex && vertex < vertices) return vertex;
    throw bad(`have ${vertices} positions, but index ${at} is ${vertex}`);
  };

  const data = {
    positions: new Float32Array(count * 12),
    tangents: new Float32Array(count * 16),
    colors: colors && new Float32Array(count * 16),
    indices: new Uint32Array(count * 6),
  };
  for (let stroke = 0; stroke < count; stroke++) {
    const [from, to] = [endOf(2 * stroke), endOf(2 * stroke + 1)];
    const direction = [0, 1, 2].map((axis) => positions[3 * to + axis] - positions[3 * from + axis]);
    for (let corner = 0; corner < 4; corner++) {
      const [at, source, side] = [4 * stroke + corner, corner < 2 ? from : to, corner & 1 ? -1 : 1];
      for (let axis = 0; axis < 3; axis++) data.positions[3 * at + axis] = positions[3 * source + axis];
      data.tangents.set(points ? [corner < 2 ? -1 : 1, side, 0, 1] : [...direction, side], 4 * at);
      for (let channel = 0; colors && data.colors && channel < 4; channel++)
        data.colors[4 * at + channel] = colors[4 * source + channel];
    }
    data.indices.set(
      [0, 1, 2, 2, 1, 3].map((corner) => 4 * stroke + corner),
      6 * stroke,
    );
  }
  return clusterAsGiven(new Geometry(data));
}

function bad(problem: string): AshlarError {
  return new AshlarError('bad-geometry', `Lines and points ${problem}.`);
}
