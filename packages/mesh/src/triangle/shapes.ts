import { badGeometry, Geometry } from './geometry.ts';

type Triple = readonly [number, number, number];

const MAX_SEGMENTS = 4096;

/** A patch of surface: the position and normal at (u, v), where u runs right and v down as seen from the front. */
type Patch = (u: number, v: number) => readonly [position: Triple, normal: Triple];

/** For `planeGeometry`. */
export interface PlaneGeometryOptions {
  /** Along x. Default 1. */
  readonly width?: number;
  /** Along y. Default 1. */
  readonly height?: number;
  /** Along each side, 1 to 4,096. Default 1. */
  readonly segments?: number;
}

/**
 * A rectangle around the origin that faces +z.
 *
 * @example
 * const floor = new Mesh(planeGeometry({ width: 8, height: 8 }));
 * floor.rotation.x = -Math.PI / 2;
 */
export function planeGeometry(options: PlaneGeometryOptions = {}): Geometry {
  const { width = 1, height = 1, segments = 1 } = checked(options, ['width', 'height', 'segments']);
  const patch: Patch = (u, v) => [
    [(u - 0.5) * width, (0.5 - v) * height, 0],
    [0, 0, 1],
  ];
  return tessellate([patch], segments, segments);
}

/** For `boxGeometry`. */
export interface BoxGeometryOptions {
  /** Along x. Default 1. */
  readonly width?: number;
  /** Along y. Default 1. */
  readonly height?: number;
  /** Along z. Default 1. */
  readonly depth?: number;
}

/**
 * A box around the origin. Each face shows a whole texture.
 *
 * @example
 * const beam = boxGeometry({ width: 4 });
 */
export function boxGeometry(options: BoxGeometryOptions = {}): Geometry {
  const { width = 1, height = 1, depth = 1 } = checked(options, ['width', 'height', 'depth']);
  const face =
    (place: (right: number, up: number) => Triple): Patch =>
    (u, v) => {
      const [x, y, z] = place(2 * u - 1, 1 - 2 * v);
      return [[(x * width) / 2, (y * height) / 2, (z * depth) / 2], place(0, 0)];
    };
  const faces = [
    face((right, up) => [1, up, -right]),
    face((right, up) => [-1, up, right]),
    face((right, up) => [right, 1, -up]),
    face((right, up) => [right, -1, up]),
    face((right, up) => [right, up, 1]),
    face((right, up) => [-right, up, -1]),
  ];
  return tessellate(faces, 1, 1);
}

/** For `sphereGeometry`. */
export interface SphereGeometryOptions {
  /** Default 1. */
  readonly radius?: number;
  /** Around the equator, at most 4,096. Default 32. */
  readonly segments?: number;
}

/**
 * A closed sphere around the origin, with `segments` around its equator.
 *
 * @example
 * const ball = sphereGeometry({ radius: 0.5, segments: 64 });
 */
export function sphereGeometry(options: SphereGeometryOptions = {}): Geometry {
  const { radius = 1, segments = 32 } = checked(options, ['radius', 'segments']);
  const patch: Patch = (u, v) => {
    // The seam and the poles must close exactly, which the sine of π does not do.
    const turn = 2 * Math.PI * (u % 1);
    const ring = Math.sin(Math.PI * (v % 1));
    const [x, y, z] = [-Math.cos(turn) * ring, Math.cos(Math.PI * v), Math.sin(turn) * ring];
    return [
      [x * radius, y * radius, z * radius],
      [x, y, z],
    ];
  };
  return tessellate([patch], segments, Math.max(2, Math.ceil(segments / 2)));
}

/** Segments are left to `tessellate`, which knows their limits. */
function checked<Options extends object>(options: Options, names: readonly string[]): Options {
  const entries = typeof options === 'object' && options ? Object.entries(options) : undefined;
  const isSound = ([name, value]: [string, unknown]): boolean =>
    names.includes(name) && (name === 'segments' || value === undefined || Number.isFinite(value));
  if (entries?.every(isSound)) return options;
  const given = entries?.map(([name, value]) => `${name}: ${value}`).join(', ') ?? options;
  throw badGeometry(`takes { ${names.join(', ')} }, each a finite number, not ${given}`);
}

function tessellate(patches: readonly Patch[], columns: number, rows: number): Geometry {
  if (!(Number.isInteger(columns) && columns >= 1 && columns <= MAX_SEGMENTS)) {
    throw badGeometry(`cannot have ${columns} segments. Use a whole number from 1 to ${MAX_SEGMENTS}`);
  }
  const count = patches.length * (columns + 1) * (rows + 1);
  const [positions, normals, uvs] = [3, 3, 2].map((components) => new Float32Array(count * components));
  const indices = new Uint32Array(patches.length * columns * rows * 6);
  let vertex = 0;
  let corner = 0;
  for (const patch of patches) {
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++, vertex++) {
        const [position, normal] = patch(column / columns, row / rows);
        positions.set(position, vertex * 3);
        normals.set(normal, vertex * 3);
        uvs.set([column / columns, row / rows], vertex * 2);
        if (row === rows || column === columns) continue;
        const below = vertex + columns + 1;
        indices.set([vertex, below, vertex + 1, below, below + 1, vertex + 1], corner);
        corner += 6;
      }
    }
  }
  return new Geometry({ positions, normals, uvs, indices });
}
