import { OrthographicCamera, PerspectiveCamera } from '@ashlar/core';

/** Column-major projections of a square picture. The perspective ones see 90 degrees. */
export const PROJECTIONS = {
  'reversed, with no far plane': new PerspectiveCamera({ fov: 90, near: 0.01 }).getProjectionMatrix(1),
  reversed: new PerspectiveCamera({ fov: 90, near: 0.5, far: 500 }).getProjectionMatrix(1),
  standard: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -500 / 499, -1, 0, 0, -500 / 499, 0],
  'standard, left-handed': [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 500 / 499, 1, 0, 0, -500 / 499, 0],
  orthographic: new OrthographicCamera({ height: 20, far: 100 }).getProjectionMatrix(1),
};

export const PERSPECTIVE = PROJECTIONS['reversed, with no far plane'];

/** What a rasterizer would store for a point this far along the camera's axis. */
export function depthOf(distance: number, m: ArrayLike<number> = PERSPECTIVE) {
  const z = m[11] > 0 ? distance : -distance;
  return (m[10] * z + m[14]) / (m[11] * z + m[15]);
}
