import { Geometry, Light, Mesh, Object3D, planeGeometry, Skin, sphereGeometry } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { cameraAt, failure, frontCamera, pane, placed, sceneOf, shoot, startRenderer, unlit } from './fixtures.ts';
import { BLACK, centerOf, countDiffering, expectPicture, RED } from './pictures.ts';

const BAD = [Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
const CAMERA = cameraAt([0, -2, 3]);
const BALL = sphereGeometry({ radius: 0.3, segments: 12 });

/** A ball over a floor, under a sun whose filter has loops. */
async function litScene() {
  const scene = sceneOf(new Mesh(planeGeometry({ width: 4, height: 4 })), placed(new Mesh(BALL), [-0.5, 0, 0.5]));
  Object.assign(scene.sun, { castShadow: true });
  Object.assign(scene.sun.shadow, { mapSize: 128, filterSize: 2 });
  const renderer = await startRenderer();
  const errors = [];
  renderer.failed.on((error) => errors.push(error));
  return { scene, renderer, errors, look: () => shoot(renderer, scene, CAMERA) };
}

describe('a transform that is not finite', () => {
  test.for([
    ['position', Number.NaN],
    ['rotation', Number.POSITIVE_INFINITY],
    ['scale', 1e200],
  ])('%s %d leaves out what it moves, is reported once, and can be mended', async ([property, value]) => {
    const { scene, errors, look } = await litScene();
    const without = await look();
    const cart = Object.assign(new Object3D().add(new Mesh(BALL), new Mesh(BALL)), { name: 'cart' });
    scene.add(placed(cart, [0.5, 0, 0.5]));
    const whole = await look();
    expect(countDiffering(whole, without)).toBeGreaterThan(20);

    const good = cart[property].x;
    for (let frame = 0; frame < 2; frame++) {
      cart[property].x = value;
      expectPicture(await look(), without);
    }
    expect(errors).toEqual([failure('bad-transform', '"cart"')]);
    cart[property].x = good;
    expectPicture(await look(), whole);
  });

  test('of a light puts it out', async () => {
    const { scene, errors, look } = await litScene();
    const without = await look();
    scene.add(placed(new Light({ type: 'directional', intensity: 9 }), [Number.NaN, 0, 1]));
    expectPicture(await look(), without, 1);
    expect(errors).toEqual([failure('bad-transform', 'Light')]);
  });
});

test('a skin follows joints outside its scene, and is left out while one is not finite', async () => {
  const renderer = await startRenderer();
  const errors = [];
  renderer.failed.on((error) => errors.push(error));
  const joint = Object.assign(new Object3D(), { name: 'elbow' });
  const rig = new Object3D().add(joint);
  const mesh = pane(unlit('#f00'), { joints: Array(16).fill(0), weights: Array(4).fill([1, 0, 0, 0]).flat() });
  mesh.skin = new Skin([joint]);
  const scene = sceneOf(mesh);
  for (const [change, color] of [
    [() => joint.position.set(Number.NaN, 0, 0), BLACK],
    [() => joint.position.set(0, 0, 0), RED],
    [() => rig.position.set(5, 0, 0), BLACK],
    [() => placed(new Object3D(), [-5, 0, 0]).add(rig), RED],
    [() => rig.parent.position.set(5, 0, 0), BLACK],
    [() => rig.remove(joint), RED],
    [() => scene.add(rig.add(joint)), BLACK],
    [() => rig.remove(joint), RED],
  ]) {
    change();
    expect(centerOf(await shoot(renderer, scene, frontCamera())), String(change)).toEqual(color);
  }
  expect(errors).toEqual([failure('bad-transform', '"elbow"')]);
  renderer.dispose();
  expect(joint.changed.listenerCount).toBe(0);
});

test('triangles with corners that are not finite, or with no area, take nothing from the rest of their mesh', async () => {
  const { scene, look } = await litScene();
  const before = await look();
  const ball = scene.children[1];
  const count = BALL.vertexCount;
  const extra = [...BAD.flatMap((value) => [value, 0, 0, 0.1, value, value]), 0, 0, 0, 0.1, 0, 0, 0.2, 0, 0];
  const spoilt = Array.from({ length: 6 }, (_, at) => [
    at,
    at + 40,
    count + at,
    count + at,
    count + ((at + 1) % 6),
    at,
  ]);
  ball.geometry = new Geometry({
    positions: [...BALL.positions, ...extra],
    normals: [...BALL.normals, ...extra],
    uvs: [...BALL.uvs, ...extra.slice(0, 18)],
    indices: [...spoilt.flat(), ...BALL.indices, 5, 5, 5, 5, 5, 6, count + 6, count + 7, count + 8],
  });
  expectPicture(await look(), before, 1);
});

test('normals and UVs that are not finite change only their own object', async () => {
  const { scene, look } = await litScene();
  const before = await look();
  const spoil = (values) => values.map((_, at) => BAD[at % 3]);
  scene.children[1].geometry = new Geometry({ ...BALL, normals: spoil(BALL.normals), uvs: spoil(BALL.uvs) });
  const after = await look();
  scene.children[1].visible = false;
  expect(countDiffering(after, before)).toBeLessThanOrEqual(countDiffering(await look(), before));
  expect(after.data.every((value, at) => at % 4 < 3 || value === 255)).toBe(true);
});

test('a mesh that is morphed out of the floats shows nothing, and comes back', async () => {
  const { scene, look } = await litScene();
  const without = await look();
  const morphTargets = [1, Number.NaN].map((offset) => ({ positions: BALL.positions.map(() => offset) }));
  const mesh = placed(new Mesh(new Geometry({ ...BALL, morphTargets })), [0.5, 0, 0.5]);
  scene.add(mesh);
  for (const weights of [[1e300], [0, 1]]) {
    mesh.morphWeights = weights;
    expectPicture(await look(), without);
  }
  expect(() => Object.assign(mesh, { morphWeights: [Number.NaN] })).toThrow(failure('bad-mesh'));
  mesh.morphWeights = [];
  expect(countDiffering(await look(), without)).toBeGreaterThan(20);
});

test('objects and cameras at the ends of the floats hang nothing', async () => {
  const { scene, renderer, look } = await litScene();
  const before = await look();
  const stray = new Mesh(BALL);
  scene.add(stray);
  for (const size of [0, 1e-30, 2 ** 24, 1e19, 1e38]) {
    placed(stray, [size, 0, 0], [1, 2, 3], [size, 1, size]);
    await look();
    await shoot(renderer, scene, cameraAt([size, -size, 3]));
  }
  scene.remove(stray);
  expectPicture(await look(), before);
});

test('an empty scene shows its background, and a size of 0 counts as 1', async () => {
  const { scene, renderer, look } = await litScene();
  const before = await look();
  for (const [size, expected] of [
    [
      [0, 0],
      [1, 1],
    ],
    [
      [8, 0, 2],
      [16, 1],
    ],
  ]) {
    renderer.resize(...size);
    const { width, height } = await look();
    expect([width, height]).toEqual(expected);
  }
  renderer.resize(64, 64);
  const empty = sceneOf(new Object3D(), new Mesh(new Geometry({ positions: [] })));
  empty.sun.castShadow = true;
  expectPicture(await shoot(renderer, empty, CAMERA), BLACK);
  expect(await renderer.pick(3, 3)).toBeUndefined();
  expectPicture(await shoot(renderer, scene, CAMERA), before);
});
