import { vec3d } from 'wgpu-matrix';

/**
 * Gives a function from a pixel to the number, from 1, of the nearest triangle that its ray meets, in doubles.
 * The eye is at the origin and looks down -z.
 */
export function rayCaster(triangles, { width, height, fov, near, doubleSided }) {
  const perPixel = (2 * Math.tan((fov * Math.PI) / 360)) / height;
  const cones = triangles.map(([a, b, c]) => ({
    sides: [vec3d.cross(b, c), vec3d.cross(c, a), vec3d.cross(a, b)],
    volume: vec3d.dot(a, vec3d.cross(b, c)),
  }));
  return (x, y) => {
    const ray = [(x + 0.5 - width / 2) * perPixel, (height / 2 - y - 0.5) * perPixel, -1];
    let nearest = { number: 0, distance: Number.POSITIVE_INFINITY };
    cones.forEach(({ sides, volume }, index) => {
      const weights = sides.map((side) => vec3d.dot(ray, side));
      const total = weights[0] + weights[1] + weights[2];
      const distance = volume / total;
      const hits = weights.every((weight) => weight / total >= 0) && (doubleSided || total < 0);
      if (hits && distance >= near && distance < nearest.distance) nearest = { number: index + 1, distance };
    });
    return nearest.number;
  };
}
