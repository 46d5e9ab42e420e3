import { Geometry, Mesh, planeGeometry, RASTERIZERS } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { cameraAt, failure, frontCamera, imageOf, placed, sceneOf, shoot, startRenderer, unlit } from './fixtures.ts';
import { awayFromEdges, encoded, expectPicture } from './pictures.ts';
import { glowing, quadsOf, square } from './quad-fixtures.ts';

describe.for(RASTERIZERS)('clipping planes, under the %s rasterizer,', (rasterizer) => {
  const PLANES = [
    { normal: [2, 0.3, 0.5], constant: 1.5013 },
    { normal: [-1, 0.2, -0.2], constant: 0.7013 },
    { normal: [0.1, 1, 0.3], constant: 0.6513 },
    { normal: [0.2, -3, -0.9], constant: 2.0013 },
    { normal: [1, 1, 0], constant: 0.9013 },
    { normal: [-1, -1, 0.4], constant: 0.8013 },
  ];
  /** Far enough that floats could not tell these planes apart. */
  const HOME = [3e7, 0, -1e7];
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const sheet = (material, z, segments) =>
    placed(new Mesh(new Geometry(planeGeometry({ width: 4, height: 4, segments })), material), [0, 0, z]);

  test.for([
    ['large triangles in perspective', 1, true],
    ['small triangles, orthographic', 64, false],
  ])('cut meshes, quads and glass: %s', async ([, segments, perspective]) => {
    const renderer = await startRenderer({ rasterizer, initialQueueCapacity: 16 });
    const wall = quadsOf((emitter) => glowing(square(emitter, [-2, -2, 2, 2], -0.5), 0xff00ff00).emit());
    const glass = sheet(unlit('#00f', { alphaMode: 'blend', opacity: 0.5 }), 1, segments);
    const scene = placed(sceneOf(wall, sheet(unlit('#f00'), 0.25, segments), glass), HOME);
    const eye = perspective
      ? cameraAt([0, 0, 4], [0, 0, 0], { fov: (360 / Math.PI) * Math.atan(1 / 4) })
      : frontCamera();
    scene.add(eye);

    const expected = (planes) =>
      imageOf(64, 64, (x, y) => {
        const shows = (z) => {
          const spread = perspective ? (4 - z) / 4 : 1;
          const point = [((x - 31.5) / 32) * spread, ((31.5 - y) / 32) * spread, z];
          return planes.every(({ normal, constant }) => dot(normal, point) + constant >= 0);
        };
        const solid = shows(0.25) ? [1, 0, 0] : shows(-0.5) ? [0, 1, 0] : [0, 0, 0];
        return encoded(shows(1) ? [solid[0] / 2, solid[1] / 2, 0.5] : solid);
      });
    const { frameBuffer } = renderer;
    for (const [index, { normal, constant }] of PLANES.entries()) {
      frameBuffer.setClippingPlane(index, { normal, constant: constant - dot(normal, HOME) });
    }
    expectPicture(await shoot(renderer, scene, eye), expected(PLANES), 1);
    expect(await renderer.pick(0, 0)).toBeUndefined();
    for (const index of PLANES.keys()) {
      frameBuffer.removeClippingPlane(index);
      expectPicture(await shoot(renderer, scene, eye), awayFromEdges(expected(PLANES.slice(index + 1))), 1);
    }
  });
});

test("a plane in the camera's space goes where the camera does", async () => {
  const renderer = await startRenderer();
  const scene = sceneOf(new Mesh(planeGeometry({ width: 99, height: 99 }), unlit('#f00', { doubleSided: true })));
  // It leans by 45 degrees, and so meets a wall that is 4 away at 1 left of the middle.
  renderer.frameBuffer.setClippingPlane(0, { normal: [1, 0, 1], constant: 5, space: 'camera' });
  const expected = imageOf(64, 64, (x) => encoded([x >= 24 ? 1 : 0, 0, 0]));
  for (const z of [4, -4]) {
    expectPicture(await shoot(renderer, scene, cameraAt([7, 3, z], [7, 3, 0], { fov: 90 })), expected, 1);
  }
});

test('a clipping plane has a number from 0 to 5, and a normal', async () => {
  const { frameBuffer } = await startRenderer();
  expect(() => frameBuffer.setClippingPlane(6, { normal: [0, 1, 0], constant: 0 })).toThrow(failure('bad-index', '6'));
  for (const plane of [undefined, { normal: [0, 0, 0], constant: 1 }, { normal: [0, 1, 0] }]) {
    expect(() => frameBuffer.setClippingPlane(0, plane)).toThrow(failure('bad-plane'));
  }
  const strange = { normal: [0, 1, 0], constant: 0, space: 'view' };
  expect(() => frameBuffer.setClippingPlane(0, strange)).toThrow(failure('bad-option', 'view'));
});
