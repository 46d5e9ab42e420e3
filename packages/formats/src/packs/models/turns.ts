import type { ElementRotationJson, PlacedModel, Triple } from '../model-types.ts';

/** Moves a point, given in sixteenths of a block. */
export type Turn = (point: Triple) => Triple;

const CENTRE: Triple = [8, 8, 8];
const AXES = ['x', 'y', 'z'] as const;

const unturned: Turn = (point) => point;

/** As a block state places a model: clockwise about x, then y, then z, as seen from each axis's positive end. */
export function placementTurn({ x = 0, y = 0, z = 0 }: Pick<PlacedModel, 'x' | 'y' | 'z'>): Turn {
  return turnAbout(CENTRE, [-x, -y, -z], false);
}

export function elementTurn(rotation: ElementRotationJson | undefined): Turn {
  if (!rotation) return unturned;
  const { origin = CENTRE, axis, angle = 0, rescale = false } = rotation;
  const angles = AXES.map((each) => (axis === undefined ? (rotation[each] ?? 0) : axis === each ? angle : 0));
  return turnAbout(origin, angles, rescale);
}

function turnAbout(origin: Triple, angles: readonly number[], rescale: boolean): Turn {
  if (angles.every((angle) => angle === 0)) return unturned;
  const [alongX, alongY, alongZ] = AXES.map((_, axis) => {
    const unit = [0, 1, 2].map((each) => Number(each === axis));
    const turned = angles.reduce(spin, unit);
    const span = rescale ? Math.max(...turned.map(Math.abs)) : 1;
    return turned.map((value) => value / span);
  });
  const along = (point: Triple, axis: number): number =>
    origin[axis] +
    (point[0] - origin[0]) * alongX[axis] +
    (point[1] - origin[1]) * alongY[axis] +
    (point[2] - origin[2]) * alongZ[axis];
  return (point) => [along(point, 0), along(point, 1), along(point, 2)];
}

/** Anticlockwise. Quarter turns are exact, so that faces stay on the block's border. */
function spin(vector: readonly number[], degrees: number, axis: number): number[] {
  const radians = (degrees * Math.PI) / 180;
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)].map((value) => (degrees % 90 ? value : Math.round(value)));
  const [a, b] = [(axis + 1) % 3, (axis + 2) % 3];
  return vector.with(a, vector[a] * cos - vector[b] * sin).with(b, vector[a] * sin + vector[b] * cos);
}
