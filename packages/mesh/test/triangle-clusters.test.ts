import { boxGeometry, Geometry, planeGeometry, sphereGeometry } from '@ashlar/mesh';
import { clusterizerReady, clustersOf, sourceTriangle } from '@ashlar/mesh/internal';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cross, dot, minus, trianglesOf } from './triangle-fixtures.ts';

await clusterizerReady();

const numbers = (count, seed) => fc.sample(fc.noBias(fc.integer({ min: -1000, max: 1000 })), { seed, numRuns: count });
const soupOf = (triangles) => new Geometry({ positions: triangles.flat(2) });
const moved = (shape, offset) => new Geometry({ ...shape, positions: shape.positions.map((value) => value + offset) });

/** The geometry's numbers for its triangles, in the order in which they are drawn. */
function drawOrder(geometry) {
  return clustersOf(geometry).clusters.flatMap(({ triangleCount }, cluster) =>
    Array.from({ length: triangleCount }, (_, triangle) => sourceTriangle(geometry, cluster, triangle)),
  );
}

const SHAPES = {
  'a box': boxGeometry(),
  'a plane': planeGeometry({ segments: 30 }),
  'a sphere': sphereGeometry({ segments: 60 }),
  'a sphere far from its origin': moved(sphereGeometry({ radius: 50, segments: 30 }), -1e6),
  'a soup with no indices': new Geometry({ positions: numbers(9 * 700, 1) }),
  'a soup in one plane': new Geometry({
    positions: numbers(9 * 700, 2).map((value, at) => (at % 3 === 1 ? 5 : value)),
  }),
};

describe.for(Object.keys(SHAPES))('the clusters of %s', (name) => {
  const geometry = SHAPES[name];
  const { clusters, vertices, corners, origin } = clustersOf(geometry);
  const pointAt = (vertex) => [...geometry.positions.subarray(3 * vertex, 3 * vertex + 3)];
  const cornersOf = ({ firstVertex, firstTriangle, triangleCount }) =>
    Array.from({ length: triangleCount }, (_, triangle) =>
      [0, 1, 2].map((corner) => pointAt(vertices[firstVertex + corners[3 * (firstTriangle + triangle) + corner]])),
    );

  test('hold every triangle once, with its winding, and know its number', () => {
    const order = drawOrder(geometry);
    expect(order.toSorted((a, b) => a - b)).toEqual([...Array(geometry.triangleCount).keys()]);
    const source = trianglesOf(geometry);
    const edgesOf = (points) => points.map((from, at) => `${from} ${points[(at + 1) % 3]}`).sort();
    expect(clusters.flatMap(cornersOf).map(edgesOf)).toEqual(order.map((triangle) => edgesOf(source[triangle])));
    expect(Math.max(...clusters.map(({ triangleCount }) => triangleCount))).toBeLessThanOrEqual(128);
    expect(clusters.length).toBeLessThanOrEqual(Math.ceil(geometry.triangleCount / 64));
  });

  test('lie within their spheres and cones, but for the rounding of floats', () => {
    for (const cluster of clusters) {
      const { sphere, cone } = cluster;
      for (const [a, b, c] of cornersOf(cluster)) {
        const reach = Math.max(...[a, b, c].map((point) => Math.hypot(...minus(minus(point, origin), sphere))));
        expect(reach).toBeLessThanOrEqual(sphere[3] + 1e-6 * Math.hypot(...sphere));
        const normal = cross(minus(b, a), minus(c, a));
        if (cone[3] >= 1 || Math.hypot(...normal) === 0) continue;
        expect(dot(normal, cone) / Math.hypot(...normal)).toBeGreaterThanOrEqual(Math.sqrt(1 - cone[3] ** 2) - 1e-5);
      }
    }
  });
});

test('triangles with a corner that is not finite are left out, and the others keep their numbers', () => {
  const positions = numbers(9 * 4, 3)
    .with(1, Number.NaN)
    .with(20, Number.POSITIVE_INFINITY);
  expect(drawOrder(new Geometry({ positions })).sort()).toEqual([1, 3]);
  expect(drawOrder(new Geometry({ positions: [] }))).toEqual([]);
});

test('of exact duplicates, the number is that of the last', () => {
  expect(drawOrder(new Geometry({ positions: numbers(9, 4), indices: [0, 1, 2, 1, 2, 0] }))).toEqual([1, 1]);
});

describe('a triangle that lies on an earlier one is drawn after it', () => {
  const PLANES = {
    'a wall': ([x, y]) => [x, y, 3],
    'a floor through the origin': ([x, y]) => [x, 0, y],
    'a slope': ([x, y]) => [x, y, x / 2 + y / 4 + 1],
    'a slope whose corners were rounded': ([x, y]) => [x * 0.8 + 0.1, y, x * 0.6 + 0.7],
  };

  test.for(Object.keys(PLANES))('in %s', (name) => {
    const sheets = [24, 5, 17].map((segments) => trianglesOf(planeGeometry({ width: 8, height: 8, segments })));
    const places = [];
    drawOrder(soupOf(sheets.flat().map((corners) => corners.map(PLANES[name])))).forEach((triangle, place) => {
      places[triangle] = place;
    });
    const flat = sheets.flat();
    const side = (from, to, point) => cross(minus(to, from), minus(point, from))[2];
    const holds = (corners, point) => corners.every((from, at) => side(from, corners[(at + 1) % 3], point) > 1e-6);
    const misplaced = flat.filter(([a, b, c], index) => {
      const middle = a.map((value, axis) => (value + b[axis] + c[axis]) / 3);
      return flat.some((other, at) => at < index !== places[at] < places[index] && holds(other, middle));
    });
    expect(misplaced.length).toBe(0);
  });

  test('in a plane too large to test, too', () => {
    const floor = trianglesOf(planeGeometry({ segments: 101 }));
    expect(drawOrder(soupOf([...floor, ...trianglesOf(planeGeometry())])).slice(-2)).toEqual([20_402, 20_403]);
  });
});
