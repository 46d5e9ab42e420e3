import { Geometry } from '@ashlar/mesh';
import { cutOf, sourceTriangle } from '@ashlar/mesh/internal';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import {
  allClusters,
  built,
  cutAt,
  faceted,
  joined,
  openEdges,
  recordOf,
  sheet,
  torus,
  trianglesOf,
} from './hierarchy-fixtures.ts';
import { cross, dot, minus } from './triangle-fixtures.ts';

const TORUS = torus();
const normalOf = ([a, b, c]) => cross(minus(b.point, a.point), minus(c.point, a.point));
const countAt = (hierarchy, error) =>
  cutAt(hierarchy, error).reduce((sum, at) => sum + recordOf(hierarchy, at).count, 0);
const hills = (x, y) => [x, y, 0.05 * Math.sin(9 * x) * Math.cos(7 * y)];

/** Cuts from random eyes near the unit ball, at tolerances from very fine to very coarse. */
function randomCuts(hierarchy, count) {
  const coordinate = fc.integer({ min: -200, max: 200 }).map((value) => value / 100);
  return fc
    .sample(fc.tuple(coordinate, coordinate, coordinate), { seed: 1, numRuns: count, unbiased: true })
    .map((eye, run) => cutOf(hierarchy, eye, 10 ** (-2.7 + (3 * run) / count)))
    .concat([cutAt(hierarchy, 1e9)]);
}

let ring: Geometry;
beforeAll(async () => {
  ring = await built(TORUS);
});

describe('a hierarchy', () => {
  test('has every source triangle, within half a step, and names it when picked', () => {
    const { hierarchy, positions, indices } = ring;
    const sources = cutAt(hierarchy, 0);
    expect(countAt(hierarchy, 0)).toBe(ring.triangleCount);
    for (const cluster of sources.filter((_, at) => at % 8 === 0)) {
      const picked = sourceTriangle(ring, cluster, 5, hierarchy);
      const wanted = [0, 1, 2].map((at) => [...positions.subarray(3 * indices[3 * picked + at]).subarray(0, 3)]);
      for (const { point } of trianglesOf(hierarchy, [cluster])[5]) {
        expect(wanted.some((corner) => minus(corner, point).every((gap) => Math.abs(gap) <= hierarchy.step / 2))).toBe(
          true,
        );
      }
    }
  });

  test('names a source triangle close by for a coarse one', () => {
    const { hierarchy, positions, indices } = ring;
    const [cluster] = cutAt(hierarchy, 0.02);
    expect(recordOf(hierarchy, cluster).own).toBeGreaterThan(1);
    const corners = trianglesOf(hierarchy, [cluster])[0];
    const centre = [0, 1, 2].map((axis) => corners.reduce((sum, { point }) => sum + point[axis] / 3, 0));
    const found = [...positions.subarray(3 * indices[3 * sourceTriangle(ring, cluster, 0, hierarchy)]).subarray(0, 3)];
    expect(Math.hypot(...minus(found, centre))).toBeLessThan(0.08);
  });

  test('goes down to a handful of triangles, in full clusters, in 24 bytes a triangle', async () => {
    const { hierarchy } = await built({ ...TORUS, uvs: undefined });
    const { positions, attributes, triangles, clusters, groups } = hierarchy;
    expect(countAt(hierarchy, 1e9)).toBeLessThanOrEqual(16);
    expect(triangles.length / (clusters.length / 5)).toBeGreaterThan(120);
    const bytes =
      positions.byteLength + attributes.byteLength + triangles.byteLength + 12 * clusters.length + groups.byteLength;
    expect(bytes / ring.triangleCount).toBeLessThanOrEqual(24);
  });

  test('has errors that grow, spheres that nest, and the largest parent errors first', () => {
    const { hierarchy } = ring;
    const groupOf = (group) => [...hierarchy.groups.subarray(5 * group, 5 * group + 5)];
    const buckets = allClusters(hierarchy).map((cluster) => {
      const { own, parent } = recordOf(hierarchy, cluster);
      const [below, above] = [own, parent].map(groupOf);
      expect(below[4]).toBeLessThan(above[4]);
      if (own > 1 && parent > 1)
        expect(Math.hypot(...minus(below.slice(0, 3), above)) + below[3]).toBeLessThan(above[3]);
      return Math.floor(Math.log2(above[4]));
    });
    expect(buckets).toEqual(buckets.toSorted((a, b) => b - a));
  });

  test('bounds each cluster by its sphere and its cone', () => {
    const { hierarchy } = ring;
    const { origin, step } = hierarchy;
    for (const cluster of allClusters(hierarchy)) {
      const [x, y, z, radius, ...cone] = hierarchy.clusterBounds.subarray(8 * cluster, 8 * cluster + 8);
      const centre = [x, y, z].map((value, axis) => origin[axis] + step * value);
      const triangles = trianglesOf(hierarchy, [cluster]);
      expect(Math.max(...triangles.flat().map(({ point }) => Math.hypot(...minus(point, centre))))).toBeLessThanOrEqual(
        radius * step,
      );
      const cosines = triangles.map(normalOf).map((normal) => dot(normal, cone) / Math.hypot(...normal));
      if (cone[3] < 1) expect(Math.min(...cosines)).toBeGreaterThanOrEqual(Math.sqrt(1 - cone[3] ** 2));
    }
  });

  test('is the same bytes from a worker, whose progress rises to 1', async () => {
    const bytesOf = ({ hierarchy }) => Object.values(hierarchy).map(String);
    const again = new Geometry(TORUS);
    const shares = [];
    await again.buildHierarchy({ onProgress: (share) => shares.push(share) });
    expect(bytesOf(again)).toEqual(bytesOf(ring));
    expect([shares[0] < 1, shares.at(-1)]).toEqual([true, 1]);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  });

  test('can be cloned into another geometry, unless it is of another version', () => {
    const hierarchy = structuredClone(ring.hierarchy);
    expect(new Geometry({ ...TORUS, hierarchy }).hierarchy).toBe(hierarchy);
    expect(() => new Geometry({ ...TORUS, hierarchy: { ...hierarchy, layoutVersion: 2 } })).toThrow(
      expect.objectContaining({ code: 'unsupported-version', message: expect.stringContaining('version 2') }),
    );
  });
});

describe('no cut has a crack', () => {
  const small = torus(48);
  const fin = { positions: small.positions.slice(0, 6).concat(2, 0, 0.5), indices: [0, 1, 2, 2, 1, 0] };
  test.for([
    ['seams in the UVs', () => TORUS],
    ['facets and no indices', () => faceted(small)],
    ['positions alone', () => ({ positions: faceted(small).positions })],
    [
      'many separate parts',
      () =>
        joined(...Array.from({ length: 200 }, (_, at) => torus(5, [(at % 15) / 8, Math.floor(at / 15) / 8, 0], 0.04))),
    ],
    [
      'a fin on an edge, and duplicates',
      () => joined({ positions: small.positions, indices: small.indices.concat(small.indices.slice(0, 900)) }, fin),
    ],
    [
      'numbers that are not finite',
      () =>
        joined(
          { ...small, normals: small.normals.with(7, Number.NaN), uvs: small.uvs.with(9, 1 / 0) },
          {
            positions: [0, 0, 0, 1, 1, 1, Number.NaN, 0, 0],
            normals: Array(9).fill(0),
            uvs: Array(6).fill(0),
            indices: [0, 1, 2],
          },
        ),
    ],
  ])('with %s', async ([, make]) => {
    const { hierarchy, triangleCount } = await built(make());
    expect(hierarchy.orderedClusters).toBe(0);
    expect(countAt(hierarchy, 1e9)).toBeLessThan(triangleCount / 50);
    expect(countAt(hierarchy, hierarchy.step * 1e3)).toBeLessThanOrEqual(triangleCount);
    for (const cut of randomCuts(hierarchy, 5)) expect(openEdges(trianglesOf(hierarchy, cut))).toEqual([]);
  });

  test('between tiles of different sizes, whatever the level of each', async () => {
    const bounds = { min: [0, 0, -1], max: [4, 1, 1] };
    const tiles = await Promise.all(
      [(u) => u, (u) => 1 + 3 * u].map((x) =>
        built(
          sheet(64, 64, (u, v) => ({ positions: hills(x(u), v) })),
          { bounds },
        ),
      ),
    );
    const [left, right] = tiles.map(({ hierarchy }) =>
      randomCuts(hierarchy, 3).map((cut) => trianglesOf(hierarchy, cut)),
    );
    expect(left[3].length).toBeLessThan(600);
    for (const [at, triangles] of left.entries())
      expect(openEdges([...triangles, ...right[3 - at]])).toHaveLength(6 * 64);
  });
});

describe('the error', () => {
  const flat = (attributes) =>
    sheet(48, 48, (u, v) => ({ positions: [u, v, 0], normals: [0, 0, 1], ...attributes(u, v) }));
  const ripple = (u, v) => Math.sin(30 * u) * Math.sin(30 * v);

  test.for([
    ['normals', (u, v) => ({ normals: [0.7 * ripple(u, v), 0, 1] })],
    ['UVs', (u, v) => ({ uvs: [u + 0.01 * ripple(u, v), v] })],
    ['UVs at another scale', (u, v) => ({ uvs: [(u + 0.01 * ripple(u, v)) / 20, v / 20] })],
    ['colours', (u, v) => ({ colors: [0.5 + 0.5 * ripple(u, v), 0, 0, 1] })],
  ])('counts %s on a flat sheet', async ([, attributes]) => {
    expect(countAt((await built(flat(attributes), { borders: 'free' })).hierarchy, 0.001)).toBeGreaterThan(1000);
  });

  test('is next to nothing where they vary evenly, and free borders go too', async () => {
    const { hierarchy } = await built(
      flat((u, v) => ({ uvs: [u, v], colors: [u, v, 0, 1] })),
      { borders: 'free' },
    );
    expect(countAt(hierarchy, 0.001)).toBeLessThanOrEqual(16);
  });

  test('keeps a thin mast that is much longer than the error', async () => {
    const mast = sheet(4, 8, (u, v) => {
      const [x, y] = [Math.cos, Math.sin].map((wave) => (v % 1 === 0 ? 0 : 0.003) * wave(2 * Math.PI * (u % 1)));
      return { positions: [x, y, 1 + 2 * v], normals: [0, 0, 1], uvs: [0, 0] };
    });
    const { hierarchy } = await built(joined(torus(48), mast));
    const heights = trianglesOf(hierarchy, cutAt(hierarchy, 0.015)).flatMap((corners) =>
      corners.map(({ point }) => point[2]),
    );
    expect(Math.max(...heights)).toBeGreaterThan(2.9);
  });

  test('lets no triangle span a seam in the UVs while the ring is recognizable', () => {
    const { hierarchy } = ring;
    const uvs = new Float32Array(hierarchy.attributes.buffer);
    const triangles = trianglesOf(hierarchy, cutAt(hierarchy, 0.05));
    expect(triangles.length).toBeLessThan(1000);
    const spans = triangles
      .flatMap((corners) => [1, 2].map((word) => corners.map(({ vertex }) => uvs[3 * vertex + word])))
      .map((values) => Math.max(...values) - Math.min(...values));
    expect(Math.max(...spans)).toBeLessThan(0.6);
  });
});

describe('coplanar faces', () => {
  const painted = (slope, size, cells, red) =>
    sheet(cells, cells, (u, v) => ({
      positions: [size * u + 0.1 * red, size * v + 0.1 * red, 0.3 + slope * (size * u + 0.1 * red)],
      colors: [red, 0, 0, 1],
    }));

  test('keep their order behind the rest, in the same plane at every level', async () => {
    const { hierarchy } = await built(joined(painted(0, 1, 40, 0), painted(0, 0.3, 1, 1), painted(0, 0.3, 1, 0.5)));
    const last = allClusters(hierarchy).at(-1);
    expect([hierarchy.orderedClusters, recordOf(hierarchy, last)]).toEqual([1, { count: 4, own: 0, parent: 1 }]);
    const reds = trianglesOf(hierarchy, [last]).map(([{ vertex }]) => hierarchy.attributes[2 * vertex] & 0xffff);
    expect(reds).toEqual([65535, 65535, 32768, 32768]);
    expect(
      new Set(trianglesOf(hierarchy, allClusters(hierarchy)).flatMap((corners) => corners.map(({ point }) => point[2])))
        .size,
    ).toBe(1);
  });

  test('back to back on a slope do not stop it', async () => {
    const { indices, ...patch } = painted(0.5, 0.3, 1, 1);
    const { hierarchy } = await built(joined(painted(0.5, 1, 8, 0), { ...patch, indices: indices.toReversed() }));
    expect(hierarchy.orderedClusters).toBe(1);
  });

  test('on a slope that the grid would bend stop the hierarchy', async () => {
    expect((await built(joined(painted(0.5, 1, 8, 0), painted(0.5, 0.3, 1, 1)))).hierarchy).toBeUndefined();
  });
});
