// Shadows among upright boxes, by casting rays in doubles.

import { vec3d } from 'wgpu-matrix';

/** How far along a ray it enters a box, and across which axis. */
function entry({ min, max }, origin, direction) {
  let [near, far, across] = [0, Number.POSITIVE_INFINITY, undefined];
  for (let axis = 0; axis < 3; axis++) {
    const a = (min[axis] - origin[axis]) / direction[axis];
    const b = (max[axis] - origin[axis]) / direction[axis];
    if (Math.min(a, b) > near) [near, across] = [Math.min(a, b), axis];
    far = Math.min(far, Math.max(a, b));
  }
  return near <= far && far > 0 ? { distance: near, across } : undefined;
}

/** Gives a function from a place in a square picture, in pixels, to the origin and direction of its ray. */
function raysOf(camera, size) {
  const world = camera.getWorldMatrix();
  const [right, up, back, eye] = [0, 4, 8, 12].map((at) => world.slice(at, at + 3));
  const half = camera.fov ? Math.tan((camera.fov * Math.PI) / 360) : camera.height / 2;
  return (x, y) => {
    const aside = vec3d.addScaled(vec3d.scale(right, half * ((2 * x) / size - 1)), up, half * (1 - (2 * y) / size));
    return camera.fov ? [eye, vec3d.subtract(aside, back)] : [vec3d.add(eye, aside), vec3d.negate(back)];
  };
}

/**
 * Whether a pixel is in the shadow: undefined within `tolerance` of a shadow's outline or on a box's edge.
 * `light` is the direction toward it, or with `isPoint` its position. `tolerance` may depend on the distance.
 */
export function shadowOracle({ camera, size, light, isPoint = false, seen, casters = seen, tolerance }) {
  const rayAt = raysOf(camera, size);
  const hitAt = (x, y) => {
    const [origin, direction] = rayAt(x, y);
    const hits = seen.map(({ box }) => ({ ...entry(box, origin, direction), box, origin, direction }));
    return hits.filter(({ distance }) => distance > 0).sort((a, b) => a.distance - b.distance)[0];
  };
  return (x, y) => {
    const [hit, ...around] = [0, -0.02, 0.02].map((off) => hitAt(x + 0.5 + off, y + 0.5 + 3 * off));
    if (!hit || around.some((other) => other?.box !== hit.box || other.across !== hit.across)) return undefined;
    const reach = tolerance.call?.(null, hit.distance) ?? tolerance;
    const answers = new Set();
    for (let step = 0; step < 9; step++) {
      const point = vec3d.addScaled(hit.origin, hit.direction, hit.distance);
      point[hit.across] -= Math.sign(hit.direction[hit.across]) * reach * 1e-4;
      point[(hit.across + 1) % 3] += step ? reach * Math.cos((step * Math.PI) / 4) : 0;
      point[(hit.across + 2) % 3] += step ? reach * Math.sin((step * Math.PI) / 4) : 0;
      const toLight = isPoint ? vec3d.subtract(light, point) : light;
      answers.add(casters.some(({ box }) => entry(box, point, toLight)));
    }
    return answers.size === 1 ? answers.has(true) : undefined;
  };
}
