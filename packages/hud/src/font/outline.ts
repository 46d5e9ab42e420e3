import type { Pixels } from '@ashlar/core';
import { maskOf } from './glyph.ts';

export type Point = readonly [x: number, y: number];

/** A step of a path, with its control points and then its end as x, y pairs. */
export interface PathStep {
  readonly command: string;
  readonly args: readonly number[];
}

const CURVE_SEGMENTS = 12;
const SAMPLES_PER_ROW = 8;

/** Turns a path into closed polygons. */
export function flatten(steps: readonly PathStep[], place: (x: number, y: number) => Point): Point[][] {
  const polygons: Point[][] = [];
  for (const { command, args } of steps) {
    const points = Array.from({ length: args.length >> 1 }, (_, index) => place(args[2 * index], args[2 * index + 1]));
    const polygon = polygons.at(-1);
    if (points.length === 0) continue;
    if (command === 'moveTo' || !polygon) polygons.push(points);
    else if (points.length === 1) polygon.push(points[0]);
    else {
      const curve = [polygon[polygon.length - 1], ...points];
      for (let step = 1; step <= CURVE_SEGMENTS; step++) polygon.push(pointOn(curve, step / CURVE_SEGMENTS));
    }
  }
  return polygons.filter((polygon) => polygon.length > 2);
}

/** De Casteljau's construction. */
function pointOn(curve: readonly Point[], t: number): Point {
  if (curve.length === 1) return curve[0];
  const between = curve.slice(1).map(([x, y], at): Point => {
    const [fromX, fromY] = curve[at];
    return [fromX + (x - fromX) * t, fromY + (y - fromY) * t];
  });
  return pointOn(between, t);
}

/** Fills polygons, given in pixels, by the non-zero rule. Coverage is exact across and sampled down. */
export function rasterize(polygons: readonly Point[][], width: number, height: number): Pixels {
  const coverage = new Float32Array(width * height);
  for (let sample = 0; sample < height * SAMPLES_PER_ROW; sample++) {
    const y = (sample + 0.5) / SAMPLES_PER_ROW;
    const row = Math.floor(y) * width;
    let [winding, from] = [0, 0];
    for (const [to, turn] of crossings(polygons, y)) {
      for (let x = Math.max(Math.floor(from), 0); winding !== 0 && x < Math.min(to, width); x++) {
        coverage[row + x] += (Math.min(to, x + 1) - Math.max(from, x)) / SAMPLES_PER_ROW;
      }
      [winding, from] = [winding + turn, to];
    }
  }
  return maskOf(width, height, (x, y) => coverage[y * width + x]);
}

function crossings(polygons: readonly Point[][], y: number): [x: number, turn: number][] {
  const found: [number, number][] = [];
  for (const polygon of polygons) {
    let [fromX, fromY] = polygon[polygon.length - 1];
    for (const [toX, toY] of polygon) {
      if (fromY <= y !== toY <= y)
        found.push([fromX + ((y - fromY) * (toX - fromX)) / (toY - fromY), Math.sign(toY - fromY)]);
      [fromX, fromY] = [toX, toY];
    }
  }
  return found.sort(([a], [b]) => a - b);
}
