/**
 * Files round their rotations, and one that is not of unit length would scale as well. Zero, which a spline from a
 * quaternion to its negative passes through, is taken as no rotation.
 */
export function unitQuaternion(rotation: ArrayLike<number>): [number, number, number, number] {
  const { 0: x, 1: y, 2: z, 3: w } = rotation;
  const length = Math.hypot(x, y, z, w);
  return length > 0 ? [x / length, y / length, z / length, w / length] : [0, 0, 0, 1];
}
