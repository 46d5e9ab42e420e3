import {
  boxGeometry,
  Geometry,
  Light,
  Lines,
  Material,
  Mesh,
  Object3D,
  planeGeometry,
  QuadObject,
  RASTERIZERS,
  sphereGeometry,
} from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import {
  cameraAt,
  draw,
  frontCamera,
  imageOf,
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
import { BLACK, BLUE, expectPicture, GREEN, histogram, RED } from './pictures.ts';
import { quadsOf, square } from './quad-fixtures.ts';

const halves = (left, right) => (x) => (x < 32 ? left : right);

test('materials, lights and lines keep copies of the colours and maps that they were given', async () => {
  const [color, map] = [
    [1, 0, 0],
    { image: imageOf(2, 1, (x) => (x ? BLACK : RED)), scale: [0, 0], offset: [0.25, 0] },
  ];
  const [material, light] = [unlit(color, { baseColorMap: map }), new Light({ type: 'point', color })];
  const lines = new Lines({ positions: [-1, 0.75, 1, 1, 0.75, 1] }, { color, width: 16 });
  color.reverse();
  [map.image, map.offset[0]] = [imageOf(1, 1, () => GREEN), 0.75];
  const renderer = await startRenderer();
  renderer.events.afterEntities.on(({ consumers }) => {
    const ink = [0, 1, 0];
    consumers.line([-1, -0.75, 1], [1, -0.75, 1], { color: ink, width: 16 });
    ink.fill(0);
  });
  const picture = await shoot(renderer, sceneOf(pane(material), lines.set({ opacity: 1 })), frontCamera());
  expectPicture(picture, (_, y) => (y < 48 ? RED : GREEN));
  expect(light.properties.color).toEqual([1, 0, 0]);
});

test('whatever is added, removed, moved or changed, the last in the tree wins a tie', async () => {
  const [renderer, scene, random] = [await startRenderer({ width: 4, height: 4 }), sceneOf(), seeded(5)];
  const [whole, nothing] = [pane().geometry, new Geometry({ positions: [] })];
  const meshes = Array.from({ length: 6 }, () => new Mesh(whole, unlit('#fff')));
  const group = new Object3D();
  const edits = [
    (mesh) => scene.add(mesh),
    (mesh) => scene.add(mesh),
    (mesh) => group.add(mesh),
    (mesh) => mesh.parent?.remove(mesh),
    (mesh) => mesh.material.set({ doubleSided: random() < 0.5 }),
    (mesh) => Object.assign(mesh, { geometry: oneOf(random, [whole, whole, nothing]) }),
    () => (group.parent ? scene.remove(group) : scene.add(group)),
  ];
  for (let frame = 0; frame < 60; frame++) {
    for (let left = random(0, 3); left > 0; left--) oneOf(random, edits)(oneOf(random, meshes));
    const shown = [];
    scene.traverse((object) => object.geometry === whole && shown.push(meshes.indexOf(object)));
    renderer.render(scene, frontCamera());
    const [picked, { triangles }] = await Promise.all([renderer.pick(1, 2), renderer.getStats()]);
    expect([meshes.indexOf(picked?.object), triangles.source]).toEqual([shown.at(-1) ?? -1, 2 * shown.length]);
  }
});

test('each edit shows in the next frame', async () => {
  const [renderer, scene, camera] = [await startRenderer(), sceneOf(), frontCamera()];
  const expectAfter = async (edit, expected) => {
    edit();
    expectPicture(await shoot(renderer, scene, camera), expected);
  };
  const [mesh, group] = [pane(unlit('#f00')), placed(new Object3D(), [2, 0, 0])];
  const twin = placed(new Mesh(mesh.geometry, mesh.material), [-1, 0, 0]);
  await expectAfter(() => {}, BLACK);
  await expectAfter(() => scene.add(mesh, group), RED);
  await expectAfter(() => mesh.position.set(-1, 0, 0), halves(RED, BLACK));
  await expectAfter(() => group.add(mesh), halves(BLACK, RED));
  await expectAfter(() => Object.assign(group, { visible: false }), BLACK);
  await expectAfter(() => scene.add(twin), halves(RED, BLACK));
  await expectAfter(() => Object.assign(group, { visible: true }), RED);
  await expectAfter(() => mesh.material.set({ baseColor: '#0f0' }), GREEN);
  await expectAfter(() => Object.assign(twin, { material: unlit('#00f') }), halves(BLUE, GREEN));
  await expectAfter(
    () => Object.assign(twin, { geometry: planeGeometry({ width: 1, height: 2 }) }),
    (x) => (x < 16 ? BLUE : x < 32 ? BLACK : GREEN),
  );
  await expectAfter(() => scene.remove(twin), halves(BLACK, GREEN));
  await expectAfter(() => Object.assign(scene, { background: '#f00' }), halves(RED, GREEN));
  await expectAfter(() => scene.position.set(-2, 0, 0), halves(GREEN, RED));
  await expectAfter(() => group.add(placed(camera, [-1, 0, 10])), GREEN);
  await expectAfter(() => scene.remove(group), RED);
});

test('a renderer switches between scenes, which may change meanwhile and be shared with another', async () => {
  const [first, second] = [await startRenderer(), await startRenderer()];
  const mesh = pane(unlit('#f00'));
  const [one, other] = [sceneOf(mesh), sceneOf(new Mesh(mesh.geometry, unlit('#00f')))];
  for (const renderer of [first, second]) expectPicture(await shoot(renderer, one, frontCamera()), RED);
  expectPicture(await shoot(first, other, frontCamera()), BLUE);
  mesh.position.x = 1;
  for (const renderer of [first, second]) expectPicture(await shoot(renderer, one, frontCamera()), halves(BLACK, RED));
  first.dispose();
  mesh.material.set({ baseColor: '#0f0' });
  expectPicture(await shoot(second, one, frontCamera()), halves(BLACK, GREEN));
});

describe.for(RASTERIZERS)('%s', (rasterizer) => {
  test('resizing keeps the height in view and pixels square', async () => {
    const renderer = await startRenderer({ rasterizer });
    const scene = sceneOf(pane(unlit('#f00'), { size: 1 }), pane(unlit('#f00', { alphaMode: 'blend' }), { size: 1 }));
    for (const [width, height] of [
      [64, 64],
      [200, 40],
      [6, 8],
      [130, 132],
      [64, 64],
    ]) {
      renderer.resize(width, height);
      const picture = await shoot(renderer, scene, frontCamera());
      expect([picture.width, picture.height, renderer.width, renderer.height]).toEqual([width, height, width, height]);
      const inside = (at, length) => Math.abs(at + 0.5 - length / 2) < height / 4;
      expectPicture(picture, (x, y) => (inside(x, width) && inside(y, height) ? RED : BLACK));
    }
  });

  test.for([1, 2])('seeded run %d of edits equals the scene drawn afresh', async (seed) => {
    const random = seeded(seed);
    const renderer = await startRenderer({ rasterizer });
    const [scene, camera] = [sceneOf(), cameraAt([1, 2, 6])];
    const images = [0, 1, 2].map(() => imageOf(64, 64, () => [...triple(random, 0, 256), random(100, 256)]));
    const look = () => ({
      baseColor: triple(random, 0, 1),
      alphaMode: oneOf(random, ['opaque', 'mask', 'blend']),
      baseColorMap: oneOf(random, [undefined, ...images.map((image) => ({ image }))]),
    });
    // Large enough for the heap to grow, and to be reclaimed in the middle of an update.
    const shapes = [boxGeometry(), sphereGeometry({ segments: 12 }), sphereGeometry({ segments: 100 })];
    const shape = () => oneOf(random, [...shapes, sphereGeometry({ radius: 0.7, segments: Math.ceil(random(8, 70)) })]);
    const materials = [0, 1, 2, 3].map(() => new Material(look()));
    const { quads } = quadsOf((emitter) => square(emitter).emit());
    const mesh = () => new Mesh(shape(), oneOf(random, materials));
    const makers = [
      mesh,
      mesh,
      mesh,
      () => new Object3D(),
      () => new Light({ type: 'point' }),
      () => new QuadObject(quads),
    ];
    const objects = [];
    const isWithin = (object, root) => object && (object === root || isWithin(object.parent, root));
    const parentFor = (object) =>
      oneOf(random, [scene, scene, ...objects.slice(-2).filter((other) => !isWithin(other, object))]);
    const add = () => {
      const object = placed(oneOf(random, makers)(), triple(random, -1.5, 1.5));
      parentFor(object).add(object);
      objects.push(object);
    };
    const edits = [
      add,
      (object) => placed(object, triple(random, -1.5, 1.5), triple(random, 0, 6), triple(random, -1.2, 1.2)),
      (object) => Object.assign(object, { visible: random() < 0.7 }),
      (object) => parentFor(object).add(object),
      (object) => object.parent?.remove(object),
      (object) =>
        object instanceof Mesh &&
        Object.assign(object, oneOf(random, [{ geometry: shape() }, { material: oneOf(random, materials) }])),
      (object) => object instanceof Light && object.set({ intensity: random(0, 9) }),
      () => oneOf(random, materials).set(look()),
    ];
    for (let count = 0; count < 8; count++) add();
    let colors = 0;
    for (let frame = 1; frame <= 36; frame++) {
      for (let count = random(0, 6); count > 0; count--) oneOf(random, edits)(oneOf(random, objects));
      renderer.render(scene, camera);
      if (frame % 3) continue;
      const picture = await renderer.getPixels();
      expectPicture(picture, await draw(scene, camera, { rasterizer }));
      colors += Object.keys(histogram(picture)).length;
    }
    expect(colors).toBeGreaterThan(1200);
  });

  describe('pick', () => {
    test('gives the object, its own number for the triangle, and the position, far from the origin too', async () => {
      const renderer = await startRenderer({ rasterizer });
      for (const far of [0, 29e6]) {
        const wall = pane(unlit('#f00'), { segments: 16, at: [far, 0, -1] });
        const cameras = [placed(frontCamera(), [far, 0, 10]), cameraAt([far, 0, 0], [far, 0, -1], { fov: 90 })];
        for (const camera of cameras) {
          renderer.render(sceneOf(pane(unlit('#0f0'), { at: [far, 0, -2] }), wall), camera);
          for (const [x, y] of [
            [0, 0],
            [63, 63],
            [41, 5],
            [10, 55],
          ]) {
            const { object, triangle, position } = await renderer.pick(x + 0.75, y + 0.25);
            expect(object).toBe(wall);
            expect(triangle).toBe(2 * (16 * (y >> 2) + (x >> 2)) + Number((x & 3) + (y & 3) > 3));
            const expected = [far + (x + 0.5) / 32 - 1, 1 - (y + 0.5) / 32, -1];
            expect(position.toArray()).toEqual(expected.map((value) => expect.closeTo(value, 4)));
          }
        }
      }
    });

    test('finds glass, looks through what is cut away, clear or hidden, and finds nothing outside', async () => {
      const renderer = await startRenderer({ rasterizer });
      const glass = pane(unlit('#f00', { alphaMode: 'blend', opacity: 0.3 }), { at: [-1, 0, 1] });
      const wall = pane(unlit('#f00'), { at: [0, 1, 0] });
      const unseen = ['mask', 'blend'].map((alphaMode) =>
        pane(unlit('#f00', { alphaMode, opacity: 0 }), { at: [0, 0, 2] }),
      );
      const hidden = Object.assign(pane(unlit('#f00'), { at: [0, 0, 3] }), { visible: false });
      renderer.render(sceneOf(hidden, ...unseen, glass, wall), frontCamera());
      expect((await renderer.pick(9, 9)).object).toBe(glass);
      expect((await renderer.pick(50, 9)).object).toBe(wall);
      for (const [x, y] of [
        [50, 50],
        [-0.5, 9],
        [64, 9],
        [9, 64],
        [Number.NaN, 9],
      ])
        expect(await renderer.pick(x, y)).toBeUndefined();
    });
  });

  test('getStats tells of the frame and leaves it as it was', async () => {
    const renderer = await startRenderer({ rasterizer });
    const scene = sceneOf(pane(unlit('#f00')), pane(unlit('#00f', { alphaMode: 'blend', opacity: 0.5 })));
    renderer.render(scene, frontCamera());
    const stats = await renderer.getStats();
    expect(stats.triangles).toEqual({ source: 4, rasterized: 4 });
    expect(Object.keys(stats.passes)).toEqual(expect.arrayContaining(['cull', 'shade']));
    expect(stats.adapter).not.toBe('');
    expectPicture(await renderer.getPixels(), [188, 0, 188, 255]);
  });
});
