import { vec3d } from 'wgpu-matrix';

/** Short of straight up and down, where the picture would flip. */
const MAX_PITCH = Math.PI / 2 - 1e-3;

/** A vector of the same length, turned about y and then raised, by radians. It stops short of the poles. */
export function turned(vector: Float64Array, yawStep: number, pitchStep: number): Float64Array {
  const [x, y, z] = vector;
  const yaw = Math.atan2(x, z) + yawStep;
  const pitch = Math.min(Math.max(Math.atan2(y, Math.hypot(x, z)) + pitchStep, -MAX_PITCH), MAX_PITCH);
  const direction = [Math.sin(yaw) * Math.cos(pitch), Math.sin(pitch), Math.cos(yaw) * Math.cos(pitch)];
  return vec3d.scale(direction, vec3d.length(vector));
}
