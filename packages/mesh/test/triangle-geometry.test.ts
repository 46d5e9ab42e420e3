import { boxGeometry, Geometry, planeGeometry, sphereGeometry } from '@ashlar/mesh';
import { describe, expect, test } from 'vitest';
import { cross, dot, minus, trianglesOf } from './triangle-fixtures.ts';

const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 2, -3];
const refusal = (words) => expect.objectContaining({ code: 'bad-geometry', message: expect.stringContaining(words) });

describe('Geometry', () => {
  test('converts plain and narrow arrays, and keeps those that need no converting', () => {
    const positions = Float32Array.from(TRIANGLE);
    const geometry = new Geometry({ positions, indices: Uint16Array.of(0, 1, 2, 2, 1, 0), uvs: [0, 0, 1, 0, 0, 1] });
    expect(geometry.positions).toBe(positions);
    expect(geometry.indices).toEqual(Uint32Array.of(0, 1, 2, 2, 1, 0));
    expect(geometry.uvs).toEqual(Float32Array.of(0, 0, 1, 0, 0, 1));
    expect(geometry).toMatchObject({ vertexCount: 3, triangleCount: 2, bounds: { min: [0, 0, -3], max: [1, 2, 0] } });
  });

  test('may be empty, and leaves vertices that are not finite out of its bounds', () => {
    expect(new Geometry({ positions: [] })).toMatchObject({ triangleCount: 0, bounds: undefined });
    expect(new Geometry({ positions: TRIANGLE.with(7, Number.NaN) }).bounds).toEqual({
      min: [0, 0, 0],
      max: [1, 0, 0],
    });
  });

  test.for([
    [{ positions: undefined }, 'none'],
    [{ positions: [1, 2] }, 'has 2'],
    [{ positions: [1, 2, 3] }, '1 vertices and no indices'],
    [{ indices: [0, 1] }, '2 indices'],
    [{ indices: [0, 1, 3] }, 'index 2 is 3'],
    [{ indices: [0, -1, 2] }, 'index 1 is -1'],
    [{ indices: [0.5, 1, 2] }, 'index 0 is 0.5'],
    [{ colors: TRIANGLE }, '9 numbers in colors, but needs 4'],
    [{ uvs1: [0, 0] }, 'uvs1'],
  ])('refuses %j', ([options, words]) => {
    expect(() => new Geometry({ positions: TRIANGLE, ...options })).toThrow(refusal(words));
  });
});

describe('shapes', () => {
  const SHAPES = {
    plane: planeGeometry({ width: 2, height: 3, segments: 5 }),
    box: boxGeometry({ width: 2, height: 3, depth: 4 }),
    sphere: sphereGeometry({ radius: 2, segments: 64 }),
    'odd sphere': sphereGeometry({ segments: 7 }),
  };
  const hasArea = ([a, b, c]) => Math.hypot(...cross(minus(b, a), minus(c, a))) > 0;
  const volumeOf = (shape) => trianglesOf(shape).reduce((sum, [a, b, c]) => sum + dot(a, cross(b, c)) / 6, 0);

  test('have their sizes', () => {
    expect(SHAPES.plane).toMatchObject({ triangleCount: 50, bounds: { min: [-1, -1.5, 0], max: [1, 1.5, 0] } });
    expect(SHAPES.box.bounds).toEqual({ min: [-1, -1.5, -2], max: [1, 1.5, 2] });
    expect(volumeOf(SHAPES.box)).toBeCloseTo(24, 5);
    expect(volumeOf(SHAPES.sphere) / ((4 / 3) * Math.PI * 8)).toBeCloseTo(1, 2);
  });

  test.for(Object.keys(SHAPES))(
    'a %s winds the way its unit normals point, and does not mirror its texture',
    (name) => {
      const shape = SHAPES[name];
      const [normals, uvs] = [trianglesOf(shape, shape.normals), trianglesOf(shape, shape.uvs, 2)];
      trianglesOf(shape).forEach(([a, b, c], index) => {
        if (!hasArea([a, b, c])) return;
        for (const normal of normals[index]) {
          expect(Math.hypot(...normal)).toBeCloseTo(1, 5);
          expect(dot(normal, cross(minus(b, a), minus(c, a)))).toBeGreaterThan(0);
        }
        // With v running down, counter-clockwise corners have a negative area.
        const [toB, toC] = [1, 2].map((corner) => minus(uvs[index][corner], uvs[index][0]));
        expect(toB[0] * toC[1] - toB[1] * toC[0]).toBeLessThan(0);
      });
    },
  );

  test.for(['box', 'sphere', 'odd sphere'])('a %s is closed: each edge has exactly one opposite', (name) => {
    const edges = trianglesOf(SHAPES[name])
      .filter(hasArea)
      .flatMap((corners) => corners.map((from, at) => [from, corners[(at + 1) % 3]]));
    const forward = edges.map(([from, to]) => `${from} ${to}`);
    expect(new Set(forward).size).toBe(edges.length);
    expect(edges.map(([from, to]) => `${to} ${from}`).sort()).toEqual(forward.sort());
  });

  test.for([0, 1.5, Number.NaN, 1e6])('refuse %d segments', (segments) => {
    expect(() => planeGeometry({ segments })).toThrow(refusal(`${segments} segments`));
    expect(() => sphereGeometry({ segments })).toThrow(refusal(`${segments} segments`));
  });

  test("refuse a size that is no number, and three.js's positional sizes, rather than draw something else", () => {
    expect(() => boxGeometry({ width: Number.NaN })).toThrow(refusal('NaN'));
    expect(() => boxGeometry(2, 3, 4)).toThrow(refusal('width'));
    expect(() => planeGeometry(null)).toThrow(refusal('not null'));
    expect(() => boxGeometry({ depth: null })).toThrow(refusal('depth: null'));
    expect(() => sphereGeometry(5)).toThrow(refusal('radius'));
  });
});
