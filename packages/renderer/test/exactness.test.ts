import {
  boxGeometry,
  Geometry,
  Light,
  Material,
  Mesh,
  Object3D,
  OrthographicCamera,
  planeGeometry,
  RASTERIZERS,
  sphereGeometry,
} from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import {
  cameraAt,
  draw,
  frontCamera,
  insideOut,
  oneOf,
  pane,
  placed,
  sceneOf,
  seeded,
  shoot,
  startRenderer,
  triple,
  unlit,
} from './fixtures.ts';
import {
  awayFromEdges,
  BLACK,
  BLUE,
  countOf,
  expectPicture,
  GREEN,
  heatOf,
  histogram,
  RED,
  WHITE,
} from './pictures.ts';

/** Crossing shapes of every layer under the sun and a lamp, at positions that stay exact far from the origin. */
function stillLife() {
  const random = seeded(1);
  const shapes = [sphereGeometry({ radius: 0.5 }), boxGeometry()];
  const group = new Object3D().add(placed(new Light({ type: 'point', intensity: 4 }), [0.25, 1.5, 1.125]));
  for (let index = 0; index < 24; index++) {
    const alphaMode = ['opaque', 'mask', 'blend'][index % 3];
    const material = new Material({ baseColor: triple(random, 0, 1), roughness: 0.4, alphaMode, opacity: 0.6 });
    const position = triple(random, -1, 1).map((value) => Math.round(value * 1024) / 1024);
    group.add(placed(new Mesh(shapes[index % 2], material), position, triple(random, 0, 6)));
  }
  return group;
}

describe.for(RASTERIZERS)('%s', (rasterizer) => {
  test.for([
    ['a box', boxGeometry({ width: 2, height: 2, depth: 2 })],
    ['a coarse sphere', sphereGeometry({ segments: 12 })],
    ['a fine sphere', sphereGeometry({ segments: 160 })],
  ])('from inside %s, every pixel is covered once', async ([, geometry]) => {
    const random = seeded(2);
    const renderer = await startRenderer({ rasterizer, width: 161, height: 97 });
    const room = new Mesh(insideOut(geometry), unlit('#fff'));
    const scene = sceneOf(room);
    for (let pose = 0; pose < 24; pose++) {
      const size = oneOf(random, [1, 40, 3000]);
      placed(room, [0, 0, 0], triple(random, 0, 6), [size, size, pose % 2 ? size : -size]);
      const lens = { fov: oneOf(random, [20, 60, 130]), near: oneOf(random, [0.001, 0.03]) };
      const camera = cameraAt(triple(random, -size / 2, size / 2), triple(random, -size, size), lens);
      renderer.view = 'color';
      expectPicture(await shoot(renderer, scene, camera), WHITE);
      renderer.view = 'overdraw';
      expectPicture(await shoot(renderer, scene, camera), heatOf(1), 1);
    }
  });

  test('a model 29 million units out gives the bytes that it gives at the origin', async () => {
    const pictureAt = (offset) => {
      const camera = cameraAt([1.5, 1.25, 3.0625]);
      const scene = sceneOf(placed(stillLife().add(camera), offset));
      return draw(scene, camera, { rasterizer, width: 128, height: 96 });
    };
    const atHome = await pictureAt([0, 0, 0]);
    expect(Object.keys(histogram(atHome)).length).toBeGreaterThan(1000);
    expectPicture(await pictureAt([29e6, 0, -29e6]), atHome);
    expectPicture(await pictureAt([-29e6, 29e6, 29e6]), atHome);
  });

  test('so does one whose own vertices are that far out', async () => {
    const pictureAt = (offset) => {
      const box = boxGeometry({ width: 8, height: 4, depth: 12 });
      const geometry = new Geometry({ ...box, positions: box.positions.map((value) => value + offset) });
      const camera = cameraAt([9.25, 7.5, 14.125]);
      camera.position.copy(camera.position.toArray().map((value) => value + offset));
      return draw(sceneOf(new Mesh(geometry)), camera, { rasterizer, width: 256, height: 192 });
    };
    const [far, atHome] = [await pictureAt(29e6), await pictureAt(0)];
    // Its corners keep an offset of up to 4096, whose rounding can move an edge across a pixel's centre.
    expectPicture(far, awayFromEdges(atHome), 1);
    expect(Math.abs(countOf(far, BLACK) - countOf(atHome, BLACK))).toBeLessThan(4);
  });

  test('two runs give the same bytes', async () => {
    const run = () => draw(sceneOf(stillLife()), cameraAt([1, 1, 3]), { rasterizer, width: 320, height: 200 });
    const first = await run();
    for (let again = 0; again < 3; again++) expectPicture(await run(), first);
  });

  describe.for([1, 32])('with %d segments', (segments) => {
    test('a back face shows only if it is double-sided', async () => {
      const back = (doubleSided, x) =>
        placed(pane(unlit('#f00', { doubleSided }), { segments }), [x, 0, 0], [0, Math.PI, 0]);
      const picture = await draw(sceneOf(back(false, -1), back(true, 1)), frontCamera(), { rasterizer });
      expectPicture(picture, (x) => (x < 32 ? BLACK : RED));
    });

    test('a mirrored object keeps its front', async () => {
      const scales = [
        [-1, 1, 1],
        [-1, -1, 1],
        [1, 1, -1],
        [-1, -1, -1],
        [1, 1, 0],
      ];
      for (const scale of scales) {
        const mirror = placed(new Object3D().add(pane(unlit('#00f'), { segments })), [0, 0, 0], [0, 0, 0], scale);
        expectPicture(await draw(sceneOf(mirror), frontCamera(), { rasterizer }), scale[2] < 0 ? BLACK : BLUE);
      }
    });

    test('an orthographic view is cut at its near and far planes', async () => {
      // A ramp on which z = x, so that the picture shows x from -0.5 to 0.25.
      const flat = planeGeometry({ width: 2, height: 2, segments });
      const positions = flat.positions.map((value, at) => (at % 3 === 2 ? flat.positions[at - 2] : value));
      const camera = new OrthographicCamera({ near: -0.25, far: 0.5 });
      for (const alphaMode of ['opaque', 'blend']) {
        const scene = sceneOf(pane(unlit('#f00', { alphaMode }), { segments, positions }));
        expectPicture(await draw(scene, camera, { rasterizer }), (x) => (x >= 16 && x < 40 ? RED : BLACK));
      }
    });

    test('a perspective view is cut at its near and far planes', async () => {
      const floor = placed(pane(unlit('#f00'), { size: 20, segments }), [0, -1, 0], [-Math.PI / 2, 0, 0]);
      const camera = cameraAt([0, 0, 0], [0, 0, -1], { fov: 90, near: 2, far: 8 });
      // Row y sees the floor at a distance of 32 / (y + 0.5 - 32).
      expectPicture(await draw(sceneOf(floor), camera, { rasterizer }), (_, y) => (y >= 36 && y < 48 ? RED : BLACK));
    });
  });

  test('empty, flat and broken geometry draws nothing and harms nothing', async () => {
    const triangle = [-1, -1, 0, 1, -1, 0, 0, 1, 0];
    const meshOf = (positions) => new Mesh(new Geometry({ positions }), unlit('#f00', { doubleSided: true }));
    const scene = sceneOf(meshOf([]), meshOf(triangle.with(4, Number.NaN)), meshOf(triangle.with(7, -1)));
    scene.add(placed(meshOf(triangle), [0, 0, 0], [0, 0, 0], [0, 0, 0]));
    expectPicture(await draw(sceneOf(), frontCamera(), { rasterizer }), BLACK);
    expectPicture(await draw(scene, frontCamera(), { rasterizer }), BLACK);
    scene.add(meshOf([...triangle.with(0, Number.POSITIVE_INFINITY), ...triangle]));
    expect(countOf(await draw(scene, frontCamera(), { rasterizer }), RED)).toBe((64 * 64) / 2);
  });

  test.for([1e-6, 1e6])('a scene scaled by %d looks the same', async (size) => {
    const pictureAt = (scale) => {
      const ball = new Mesh(sphereGeometry({ radius: scale }), new Material({ roughness: 0.5 }));
      return draw(sceneOf(ball), cameraAt([0, 0, 3 * scale], [0, 0, 0], { near: scale / 100 }), { rasterizer });
    };
    expectPicture(await pictureAt(2 ** Math.round(Math.log2(size))), await pictureAt(1), 1);
  });
});

// A software driver's fixed-function rasterizer is not precise enough for these.
describe('compute alone', () => {
  test('an eye just above the floor of a vast hall sees no background', async () => {
    const random = seeded(3);
    const renderer = await startRenderer({ width: 161, height: 97 });
    const scene = sceneOf(new Mesh(insideOut(boxGeometry({ width: 2000, height: 20, depth: 2000 })), unlit('#fff')));
    for (let pose = 0; pose < 24; pose++) {
      const camera = placed(cameraAt([0, 0, 1]), triple(random, -50, 50).with(1, -9.9), triple(random, 0, 6));
      expectPicture(await shoot(renderer, scene, camera), WHITE);
    }
  });

  test.for([
    ['large before large', 1, 1],
    ['large before small', 1, 96],
    ['small before large', 96, 1],
    ['small before small', 96, 77],
  ])('walls 1 cm apart and 1 km away do not fight: %s', async ([, frontSegments, backSegments]) => {
    const renderer = await startRenderer({ width: 128, height: 96 });
    // The nearer comes first, so that a tie would show.
    const walls = new Object3D().add(
      pane(unlit('#0f0'), { size: 900, segments: frontSegments }),
      pane(unlit('#f00'), { size: 900, segments: backSegments, at: [0, 0, -0.01] }),
    );
    const scene = sceneOf(walls);
    for (const turn of [0, 0.01, 0.3, 0.8]) {
      for (const far of [Number.POSITIVE_INFINITY, 5000]) {
        walls.rotation.set(turn / 2, turn, turn);
        const camera = cameraAt([30 * turn, 0, 1000], [0, 0, 0], { near: 0.05, far, fov: 15 });
        expectPicture(await shoot(renderer, scene, camera), GREEN);
      }
    }
  });
});
