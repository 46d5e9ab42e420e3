export const minus = (a, b) => a.map((value, axis) => value - b[axis]);
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

/** For each triangle, an attribute's value at its three corners. */
export function trianglesOf(geometry, values = geometry.positions, components = 3) {
  const valueAt = (vertex) => [...values.subarray(vertex * components, (vertex + 1) * components)];
  return Array.from({ length: geometry.triangleCount }, (_, triangle) =>
    [0, 1, 2].map((corner) => valueAt(geometry.indices?.[3 * triangle + corner] ?? 3 * triangle + corner)),
  );
}
