import { crossEdges } from '../triangle/area-normal.ts';
import { FIRST_VERTEX, VERTEX_WORDS } from './encoding.ts';
import type { Direction } from './properties.ts';

/** An array or typed array that a vector is written into. */
export type VectorTarget = { [index: number]: number };

const product = new Float64Array(3);

/** Writes the unit vector along (b - a) x (d - c), for four vertex numbers, or zeros if there is none. */
export function edgeNormal(
  floats: Float32Array,
  offset: number,
  a: number,
  b: number,
  c: number,
  d: number,
  target: VectorTarget,
): void {
  const first = offset + FIRST_VERTEX;
  crossEdges(
    floats,
    first + a * VERTEX_WORDS,
    first + b * VERTEX_WORDS,
    first + c * VERTEX_WORDS,
    first + d * VERTEX_WORDS,
    product,
  );
  const x = product[0];
  const y = product[1];
  const z = product[2];
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  // Adding zero turns -0 into 0.
  target[0] = x / length + 0;
  target[1] = y / length + 0;
  target[2] = z / length + 0;
}

/** The direction of a vector's longest axis. Ties go to y, then x; a zero vector gives down. */
export function nearestDirection(vector: Float64Array): Direction {
  const x = Math.abs(vector[0]);
  const y = Math.abs(vector[1]);
  const z = Math.abs(vector[2]);
  if (y >= x && y >= z) return vector[1] > 0 ? 'up' : 'down';
  if (x >= z) return vector[0] > 0 ? 'east' : 'west';
  return vector[2] > 0 ? 'south' : 'north';
}

/** A coordinate within a block is `start + step * distance`, and the distance is the same function of the coordinate. */
interface FaceAxis {
  readonly axis: number;
  readonly start: number;
  readonly step: number;
}

const [X, Y, Z] = [0, 1, 2].map((axis): FaceAxis => ({ axis, start: 0, step: 1 }));
const [MINUS_X, MINUS_Y, MINUS_Z] = [0, 1, 2].map((axis): FaceAxis => ({ axis, start: 1, step: -1 }));

/** Each face as seen from outside. */
export const FACE_FRAMES: Readonly<Record<Direction, Record<'rightward' | 'upward' | 'inward', FaceAxis>>> = {
  down: { rightward: X, upward: Z, inward: Y },
  up: { rightward: X, upward: MINUS_Z, inward: MINUS_Y },
  north: { rightward: MINUS_X, upward: Y, inward: Z },
  south: { rightward: X, upward: Y, inward: MINUS_Z },
  west: { rightward: Z, upward: Y, inward: X },
  east: { rightward: MINUS_Z, upward: Y, inward: MINUS_X },
};
