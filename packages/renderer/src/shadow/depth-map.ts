import { DEPTH_MAP, DEPTH_MAP_HALF } from '@ashlar/wgsl';
import { keptBuffer, scanThreads, type ViewContext } from '../frame/view-context.ts';
import { nearOf, type Pose } from '../frame/viewpoint.ts';
import type { DepthMapParameters } from '../frame-buffer/commands.ts';
import { addKernelPass, type TrackedBuffer } from '../gpu/kernel-pass.ts';
import { type Picture, paint } from '../output/picture.ts';

const DEFAULT_BIAS = 0.0008;
const DEFAULT_FAR = 1000;

/** The coefficients of wgsl/shadow/depth-map.wgsl. */
export function depthMapping(pose: Pose, parameters: DepthMapParameters): number[] {
  const { projection } = pose;
  // A depth d lies at the distance (a * d + b) / (c * d + e).
  const [a, b, c, e] = [-projection[15], projection[14], -projection[11], projection[10]];
  const {
    near = nearOf(pose),
    far = e === 0 ? Math.max(DEFAULT_FAR, 2 * near) : b / e,
    bias = DEFAULT_BIAS,
  } = parameters;
  const scale = 1 / (far - near);
  const offset = bias - near * scale;
  return [a * scale + c * offset, b * scale + e * offset, c, e];
}

/** Returns the distances, a float a pixel, and paints them as grey. */
export function addDepthMap(
  view: ViewContext,
  depths: TrackedBuffer,
  depthMap: TrackedBuffer,
  picture: Picture,
): TrackedBuffer {
  const distances = keptBuffer(view, 'distances', view.grid.pixels * 4);
  addKernelPass(view, 'depth map', (pass) => {
    paint(
      pass,
      [DEPTH_MAP, DEPTH_MAP_HALF],
      { ...view.shared, depths, depthMap, distances, picture },
      scanThreads(view),
    );
  });
  return distances;
}
