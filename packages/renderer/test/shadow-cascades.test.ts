import { Object3D, OrthographicCamera } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { cameraAt, placed, shoot, startRenderer } from './fixtures.ts';
import { countDiffering, expectPicture, histogram, pixelAt } from './pictures.ts';
import {
  awningAt,
  expectShadows,
  exposures,
  floorOf,
  planCamera,
  shareAt,
  slab,
  sunAt,
  sunnyScene,
  watchPasses,
} from './shadow-fixtures.ts';
import { shadowOracle } from './shadow-oracle.ts';

const size = 128;
const SIZE = { width: size, height: size };
const light = sunAt(35, 150);

/** A table on a base, `width` across. */
function table(width) {
  const part = (...corners) => slab(...corners.map((corner) => corner.map((value) => value * width)));
  return [
    part([-0.5, -0.05, -0.5], [0.5, 0, 0.5]),
    part([-0.15, 0, 0], [-0.05, 0.3, 0.1]),
    part([-0.3, 0.3, -0.1], [0.1, 0.32, 0.2]),
  ];
}

describe('with no set-up', () => {
  test('a 10 cm model has its shadows within half a millimetre', async () => {
    const [seen, camera] = [table(0.1), cameraAt([0.08, 0.1, 0.08])];
    const shots = await exposures(sunnyScene(light, seen), camera, SIZE);
    expectShadows(shots, shadowOracle({ camera, size, light, seen, tolerance: 0.0005 }));
  });

  const world = () => [
    floorOf(2000),
    slab([299, 0, 396], [299.4, 2, 396.4]),
    slab([296, 0, 380], [298, 6, 382]),
    slab([280, 0, 320], [290, 25, 330]),
    slab([200, 0, 100], [260, 120, 160]),
    slab([-500, 0, -700], [-200, 300, -400]),
  ];

  test.for([
    ['on foot', [300, 1.7, 400], [299, 0, 392]],
    ['from a roof', [310, 40, 400], [290, 0, 320]],
    ['from the air', [900, 1500, 1500], [0, 0, 0]],
  ])('a 2 km world has them within 5 cm and a hundredth of the distance: %s', async ([, eye, target]) => {
    const [seen, camera] = [world(), cameraAt(eye, target)];
    const shots = await exposures(sunnyScene(light, seen), camera, SIZE);
    const tolerance = (distance) => 0.05 + 0.01 * distance;
    expectShadows(shots, shadowOracle({ camera, size, light, seen, tolerance }));
  });

  test('a ridge 900 m behind the camera shades the ground at its feet', async () => {
    const seen = [floorOf(2000), slab([900, 0, -500], [950, 200, 0])];
    const [camera, light] = [cameraAt([0, 1.7, 0], [-3, 0, 0]), sunAt(10)];
    const shots = await exposures(sunnyScene(light, seen), camera, SIZE);
    const tolerance = (distance) => 0.05 + 0.01 * distance;
    expectShadows(shots, shadowOracle({ camera, size, light, seen, tolerance }));
  });

  test('an orthographic view of a corner of a 2 km world has them within 5 cm', async () => {
    const seen = [floorOf(2000), slab([899, 0, 799], [900, 2, 801])];
    const camera = placed(new OrthographicCamera({ height: 8 }), [930, 40, 830]).lookAt([900, 0, 800]);
    const shots = await exposures(sunnyScene(light, seen), camera, SIZE);
    expectShadows(shots, shadowOracle({ camera, size, light, seen, tolerance: 0.05 }));
  });

  test('29 million units out is as good as the origin', async () => {
    const [seen, camera] = [table(4), cameraAt([3, 4, 3])];
    const oracle = shadowOracle({ camera, size, light, seen, tolerance: 0.02 });
    const far = placed(new Object3D().add(...seen, camera), [29e6 + 0.3, 70.1, -29e6 - 0.7]);
    expectShadows(await exposures(sunnyScene(light, [far]), camera, SIZE), oracle);
  });
});

describe('what is very far out', () => {
  const SMALL = { mapSize: 256 };
  const cube = (at, side) => slab(...[-0.5, 0.5].map((half) => at.map((value) => value + half * side)));

  test('takes nothing from the shadows of the rest, wherever the camera is', async () => {
    const [renderer, scene] = [await startRenderer(), sunnyScene(light, table(4), SMALL)];
    const stray = cube([0, 0, 0], 1);
    const distant = cameraAt([3e3, 4e3, 3e3], [0, 0, 0], { fov: 0.05 });
    for (const camera of [cameraAt([3, 4, 3]), planCamera(5, [0, 9, 0]), distant]) {
      const alone = await shoot(renderer, scene, camera);
      scene.add(stray);
      for (const place of [[1e7, 0, 0], [1e9, 0, 0], light.map((value) => value * 1e12), [-1e30, 1e30, 0]]) {
        stray.position.copy(place);
        expectPicture(await shoot(renderer, scene, camera), alone);
      }
      scene.remove(stray);
    }
  });

  test('has shadows of its own when the camera goes there, even in the same frame', async () => {
    const [near, far] = [cameraAt([3, 4, 3]), cameraAt([3, 4, 3])];
    const there = placed(new Object3D().add(...table(4), far), [1e9, 0, 0]);
    const [renderer, scene] = [await startRenderer(), sunnyScene(light, [there], SMALL)];
    const alone = await shoot(renderer, scene, far);
    const here = new Object3D().add(...table(4));
    scene.add(here);
    expectPicture(await shoot(renderer, scene, far), alone);

    const before = await shoot(renderer, scene, near);
    const { frameBuffer } = renderer;
    frameBuffer.clear(scene.background);
    frameBuffer.draw(scene, near);
    here.visible = false;
    frameBuffer.draw(scene, cameraAt([0, 9, 0], [1, 99, 0]));
    frameBuffer.display();
    expectPicture(await frameBuffer.getPixels(), before);
  });

  test.for([
    ['beside the maps', [0, 0, -1e9], 2],
    ['beside the maps', [0, 0, -1e9], 1],
    ['behind them', [0, -1e9, 0], 1],
  ])('is lit %s, at %j, with a filter of %d', async ([, at, filterSize]) => {
    const [post, moon] = [cube([3, 0, 0], 1), placed(cube(at, 1e8), at, [0.5, 0.5, 0])];
    const scene = sunnyScene([0, 1, 0], [post, cube([-3, 0, 3], 1), moon], { ...SMALL, filterSize });
    const { picture, lit, dark } = await exposures(scene, cameraAt([0, 0, 0], at, { fov: 10 }));
    expectPicture(picture, lit, 1);
    expect(countDiffering(lit, dark)).toBeGreaterThan(100);
  });

  test('a dome that neither casts nor receives changes no shadow', async () => {
    const [renderer, camera] = [await startRenderer(), cameraAt([3, 4, 3])];
    const scene = sunnyScene(light, table(4), SMALL);
    const alone = await shoot(renderer, scene, camera);
    scene.add(Object.assign(cube([0, 0, 0], 1e4), { castShadow: false, receiveShadow: false }));
    expectPicture(await shoot(renderer, scene, camera), alone);
  });

  test('a sea that reaches as far leaves shadows within 30 cm', async () => {
    const [seen, camera] = [table(10), cameraAt([7, 10, 7])];
    const sea = slab([-1e9, -9e4, -1e9], [1e9, -9e4, 1e9]);
    const shots = await exposures(sunnyScene(light, [...seen, sea]), camera, SIZE);
    expectShadows(shots, shadowOracle({ camera, size, light, seen, tolerance: 0.3 }));
  });
});

test.for([0, 29e6])('shadows do not shimmer as the camera slides, %d units out', async (out) => {
  // A texel is several pixels wide, so that any shift of the grid shows.
  const posts = Array.from({ length: 12 }, (_, at) => awningAt(1.7 * at, 0.3));
  const camera = planCamera(4);
  const place = placed(new Object3D().add(floorOf(300), ...posts, camera), [out, 0, out]);
  const scene = sunnyScene(sunAt(50, 25), [place], { mapSize: 128 });
  const [renderer, drawn] = [await startRenderer(), watchPasses(/sun shadow/)];
  let before = await shoot(renderer, scene, camera);
  expect(Object.keys(histogram(before)).length).toBeGreaterThan(10);
  drawn();
  let refits = 0;
  for (let step = 1; step <= 16; step++) {
    camera.position.x = (step * 7) / 16;
    const picture = await shoot(renderer, scene, camera);
    expectPicture(picture, (x, y) => (x < 57 ? pixelAt(before, x + 7, y) : undefined), 1);
    refits += Number(drawn());
    before = picture;
  }
  expect(refits, 'the maps follow, but not at every step').toSatisfy((count) => count > 0 && count < 16);
});

test('one cascade blends into the next', async () => {
  // Seen at a grazing angle, each row crosses one long shadow's edge, a quarter of a metre further on.
  const camera = placed(new OrthographicCamera({ height: 4 }), [0, 5, 160]).lookAt([0, 0, 0]);
  const eaves = slab([8, 8, -100], [30, 8, 100]);
  const scene = sunnyScene(sunAt(45), [floorOf(200), eaves], { mapSize: 256 });
  const shots = await exposures(scene, camera, { width: 512, height: 512, toneMapping: 'none' });
  const rows = Array.from({ length: 256 }, (_, y) => Array.from({ length: 512 }, (_, x) => shareAt(shots, x, y)));
  const apart = (a, b) => Math.max(...a.map((share, x) => Math.abs(share - b[x])));
  const whole = apart(rows[0], rows.at(-1));
  expect(whole, 'the far edge is softer than the near one').toBeGreaterThan(0.2);
  expect(Math.max(...rows.slice(1).map((row, y) => apart(row, rows[y])))).toBeLessThan(whole / 4);
});
