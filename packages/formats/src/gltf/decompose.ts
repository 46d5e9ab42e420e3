import { quatd, vec3d } from 'wgpu-matrix';

type Vector = Float64Array;

interface Transform {
  readonly translation: number[];
  readonly rotation: number[];
  readonly scale: number[];
}

/** The cosine between two axes past which a matrix counts as sheared. Rounding to six digits stays far below it. */
const SHEAR = 1e-3;

/**
 * Splits a column-major matrix. A mirror becomes a negative x scale. glTF-Transform's own gives NaN where an axis has
 * no length, which is how exporters hide or flatten a node.
 */
export function decompose(matrix: readonly number[], warnings: Set<string>): Transform {
  const columns = [0, 4, 8].map((start) => matrix.slice(start, start + 3));
  const scale = columns.map((column) => Math.hypot(...column));
  const axes = columns.map((column, i): Vector => Float64Array.from(column, (value) => value / scale[i] || 0));
  if (vec3d.dot(vec3d.cross(axes[0], axes[1]), axes[2]) < 0) {
    scale[0] = -scale[0];
    vec3d.negate(axes[0], axes[0]);
  }
  if (axes.some((axis, i) => Math.abs(vec3d.dot(axis, axes[(i + 1) % 3])) > SHEAR)) {
    warnings.add('Shear in a node matrix is not drawn. Apply the transforms before exporting.');
  }
  for (const i of axes.keys()) {
    if (scale[i] === 0) axes[i] = perpendicular(axes[(i + 1) % 3], axes[(i + 2) % 3], i);
  }
  const rotation = quatd.fromMat(axes.flatMap((axis) => [...axis, 0]));
  return { translation: matrix.slice(12, 15), rotation: [...rotation], scale };
}

/** A unit axis to go before `next` and `last` in a right-handed frame. Either of them may be zero. */
function perpendicular(next: Vector, last: Vector, index: number): Vector {
  const unit = (i: number): number[] => [0, 1, 2].map((component) => Number(component === (index + i) % 3));
  const known = vec3d.length(next) > 0 ? next : last;
  const candidates = [vec3d.cross(next, last), vec3d.cross(known, unit(2)), vec3d.cross(known, unit(1)), unit(0)];
  return vec3d.normalize(candidates.find((candidate) => vec3d.length(candidate) > SHEAR) ?? unit(0));
}
