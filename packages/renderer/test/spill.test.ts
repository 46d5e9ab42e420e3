import { createDevice } from '@ashlar/headless';
import { SpriteAtlas } from '@ashlar/mesh';
import { Geometry, Lines, Material, Mesh, planeGeometry, RASTERIZERS, sphereGeometry } from '@ashlar/renderer';
import { expect, test } from 'vitest';
import { Spill } from '../src/gpu/spill.ts';
import { bytesWritten, limitBindings, spyOnDevice, sum } from './device-spy.ts';
import {
  device,
  failure,
  frontCamera,
  imageOf,
  pane,
  placed,
  sceneOf,
  shoot,
  startRenderer,
  unlit,
} from './fixtures.ts';
import { BLACK, BLUE, centerOf, expectColor, expectPicture, GREEN, pixelAt, RED, WHITE, YELLOW } from './pictures.ts';
import { glowing, quadsOf, showing, square as squareQuad } from './quad-fixtures.ts';

const MIB = 2 ** 20;

/** Hidden meshes of falling sizes, which leave no room in a binding of 1 MiB for more than a square. */
function ballast() {
  const sizes = [64, 64, 64, 64, ...[16, 4, 1].flatMap((segments) => Array(20).fill(segments))];
  return sizes.map((segments) => Object.assign(pane(unlit('#fff'), { segments }), { visible: false }));
}

const spillOf = (spy) => [...spy.alive].filter(({ label }) => label === 'spill');

const levels = sphereGeometry({ radius: 0.15, segments: 32 });
await levels.buildHierarchy();

/** One of each thing that the heap holds, with the colour at its centre, which comes from what has spilled. */
function exhibits() {
  const square = planeGeometry({ width: 0.3, height: 0.3, segments: 2 });
  const tinted = (color, more) => new Geometry({ ...square, colors: Array(9).fill(color).flat(), ...more });
  const middleOnly = imageOf(16, 16, (x) => (x > 3 && x < 12 ? YELLOW : [255, 0, 0, 0]));
  const atlas = new SpriteAtlas();
  const sprite = atlas.add('middle', middleOnly);
  const emit = (emitter) => showing(glowing(squareQuad(emitter, [-0.15, -0.15, 0.15, 0.15])), sprite).emit();
  const aside = square.positions.map((value, at) => value + (at % 3 === 1 ? 0.5 : 0));
  const morphTargets = [{ positions: square.positions.map((value, at) => value - aside[at]) }];
  const morphed = new Mesh(tinted([0, 0, 1, 1], { positions: aside, morphTargets }), unlit('#fff'));
  return [
    [new Mesh(levels, unlit('#f00')), RED],
    [new Mesh(tinted([0, 1, 0, 1]), unlit('#fff', { alphaMode: 'blend' })), GREEN],
    [new Mesh(square, unlit('#fff', { alphaMode: 'mask', baseColorMap: { image: middleOnly } })), YELLOW],
    [Object.assign(morphed, { morphWeights: [1] }), BLUE],
    [quadsOf(emit, { atlas }), YELLOW],
    [new Lines({ positions: Array(3).fill([-0.1, 0, 0, 0.1, 0, 0]).flat() }, { width: 4 }), WHITE],
  ];
}

test.for(RASTERIZERS)('%s: what has spilled is drawn, picked and casts its shadow', async (rasterizer) => {
  limitBindings(MIB);
  // Both decode alike, and each kind costs the compute rasterizer seconds of compiling.
  const shown = exhibits().slice(0, rasterizer === 'compute' ? 2 : undefined);
  const [spy, renderer] = [spyOnDevice(), await startRenderer({ rasterizer })];
  const objects = shown.map(([object], at) => placed(object, [(10 * at - 25) / 32, 0, 0]));
  const picture = await shoot(renderer, sceneOf(...ballast(), ...objects), frontCamera());
  expect(spillOf(spy)).toHaveLength(1);
  for (const [at, [object, color]] of shown.entries()) {
    expectColor(pixelAt(picture, 10 * at + 7, 32), color);
    expectColor(pixelAt(picture, 10 * at + 7, 40), BLACK);
    expect((await renderer.pick(10 * at + 7, 32)).object).toBe(object);
  }
  expectColor(pixelAt(picture, 23, 32), BLACK);

  const scene = sceneOf(...ballast(), pane(new Material(), { segments: 2 }), placed(objects[0], [0.5, 0, 0.5]));
  scene.sky.intensity = 0;
  scene.sun.direction.set(1, 0, 1);
  Object.assign(scene.sun, { castShadow: true }).shadow.mapSize = 128;
  const shadowed = await shoot(renderer, scene, frontCamera());
  expectColor(centerOf(shadowed), BLACK);
  expect(pixelAt(shadowed, 9, 32)[0]).toBeGreaterThan(99);
});

test('a scene of over 128 MiB draws on default limits, and what has spilled survives growth', async () => {
  const spy = spyOnDevice();
  const renderer = await startRenderer();
  // With no shared vertex and every attribute, 136 bytes a triangle. Each geometry is a strip of the picture.
  const grid = planeGeometry({ width: 2 / 16, height: 2, segments: 180 });
  const corners = [...grid.indices];
  const every = (values) => new Float32Array(corners.length * values.length).map((_, at) => values[at % values.length]);
  const positions = new Float32Array(corners.length * 3).map(
    (_, at) => grid.positions[3 * corners[(at / 3) | 0] + (at % 3)],
  );
  const [normals, tangents, uvs] = [every([0, 0, 1]), every([1, 0, 0, 1]), every([0, 0])];
  const tints = [every([1, 0, 0, 1]), every([0, 1, 0, 1])];
  const scene = sceneOf();
  const material = unlit('#fff');
  for (let strip = 0; strip < 16; strip++) {
    const geometry = new Geometry({ positions, normals, tangents, uvs, uvs1: uvs, colors: tints[strip % 2] });
    scene.add(placed(new Mesh(geometry, material), [(strip - 7.5) / 8, 0, 0]));
  }
  expectPicture(await shoot(renderer, scene, frontCamera()), (x) => (x & 4 ? GREEN : RED));
  const calls = spy.take();
  const spilled = calls.filter(({ name, values }) => name === 'writeTexture' && values[0].texture.label === 'spill');
  const bytes = sum(bytesWritten(calls, 'heap')) + sum(spilled.map(({ values: [, , , [x, y]] }) => 4 * x * y));
  expect(bytes).toBeGreaterThan(device.limits.maxStorageBufferBindingSize);
  expect(calls.filter(({ result }) => result?.label === 'spill').length).toBeGreaterThan(1);
  expect((await renderer.pick(62, 9)).object).toBe(scene.children[15]);
  expect((await renderer.getStats()).gpuBytes).toBeGreaterThan(bytes);

  expectPicture(await shoot(renderer, sceneOf(pane(unlit('#f00'))), frontCamera()), RED);
  expect(spillOf(spy)).toEqual([]);
});

test('past the limits, a scene is refused before anything is allocated, and a smaller one draws', async () => {
  const spy = spyOnDevice();
  expect(() => new Spill(device).allocate(2 ** 29 + 1)).toThrow(failure('scene-too-large', '2048 MiB'));
  expect(spillOf(spy)).toEqual([]);

  limitBindings(MIB);
  const renderer = await startRenderer();
  const grid = planeGeometry({ segments: 128 });
  const deformed = new Mesh(new Geometry({ ...grid, morphTargets: [{ positions: grid.positions }] }));
  const scene = sceneOf(pane(unlit('#f00')), deformed);
  expect(() => renderer.render(scene, frontCamera())).toThrow(failure('scene-too-large', 'deformed'));
  expectPicture(await shoot(renderer, scene.remove(deformed), frontCamera()), RED);
});

test('what has spilled comes back after a lost device', async () => {
  // The next device is the shared one, which has its shaders compiled. The renderer then owns it, so this test is last.
  const next = limitBindings(MIB);
  const adapter = { features: new Set(), limits: device.limits, requestDevice: async () => next };
  const own = limitBindings(MIB, await createDevice());
  const spy = spyOnDevice();
  const renderer = await startRenderer({ device: own, gpu: { requestAdapter: async () => adapter } });
  own.destroy();
  expectPicture(await shoot(renderer, sceneOf(...ballast(), pane(unlit('#f00'), { segments: 2 })), frontCamera()), RED);
  expect(spillOf(spy)).toHaveLength(1);
});
