import { createGpu } from '@ashlar/headless';
import { Geometry, GpuVertexController, Material, Mesh, planeGeometry, VertexController } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { mat4d } from 'wgpu-matrix';
import {
  CAMERA,
  controlled,
  eachVertex,
  expectAlike,
  failuresOf,
  inWgsl,
  MOVERS,
  sheet,
  vectorAt,
  Wave,
  waved,
  wgslWave,
} from './deform-fixtures.ts';
import { spyOnDevice } from './device-spy.ts';
import {
  draw,
  failure,
  frontCamera,
  imageOf,
  placed,
  sceneOf,
  seeded,
  shoot,
  shuffled,
  startRenderer,
} from './fixtures.ts';
import { countDiffering, expectPicture } from './pictures.ts';
import { sunAt, sunnyScene, watchPasses } from './shadow-fixtures.ts';

describe('a controller in WGSL', () => {
  test("gets the user's vertex numbers and UVs, whatever the order of the triangles", async () => {
    const flat = sheet(40);
    const triangles = Array.from({ length: flat.triangleCount }, (_, at) => vectorAt(flat.indices, at));
    const geometry = new Geometry({
      positions: flat.positions,
      uvs: flat.uvs,
      indices: shuffled(seeded(2), triangles).flat(),
    });
    const controller = inWgsl('v.position.z = f32(v.index % 41u) * 0.02 * v.uv.y;');
    const height = (at) => (at % 41) * 0.02 * flat.uvs[2 * at + 1];
    const positions = eachVertex(flat, (at) => vectorAt(flat.positions, at).with(2, height(at)));
    const expected = await draw(sceneOf(new Mesh(new Geometry({ ...geometry, positions }))), CAMERA);
    expectAlike(await draw(sceneOf(controlled(geometry, controller)), CAMERA), expected);
  });

  test('turns tangents, as one on the CPU does, and keeps their handedness', async () => {
    const material = new Material({ normalMap: { image: imageOf(1, 1, () => [200, 170, 220]) } });
    const along = (tangent) => new Geometry({ ...sheet(2), tangents: eachVertex(sheet(2), () => tangent) });
    const look = (mesh) => draw(sceneOf(mesh), CAMERA, { view: 'normal' });
    const expected = await look(new Mesh(along([0, 1, 0, -1]), material));
    const turn = inWgsl('v.tangent = cross(v.normal, v.tangent);');
    expectAlike(await look(controlled(along([1, 0, 0, -1]), turn, material)), expected);

    const mesh = new Mesh(along([1, 0, 0, -1]), material);
    const [renderer, scene] = [await startRenderer({ view: 'normal' }), sceneOf(mesh)];
    expect(countDiffering(await shoot(renderer, scene, CAMERA), expected)).toBeGreaterThan(500);
    mesh.geometry.setVertexController(
      new (class extends VertexController {
        apply() {
          this.tangents.set(along([0, 1, 0, -1]).tangents);
        }
      })(),
    );
    mesh.geometry.applyVertexController();
    expectAlike(await shoot(renderer, scene, CAMERA), expected);
  });

  test('starts from what a controller on the CPU left, and can be taken off', async () => {
    const [geometry, wave] = [sheet(), new Wave()];
    const mesh = controlled(geometry, inWgsl('v.position.x += 0.5;'));
    const [renderer, scene] = [await startRenderer(), sceneOf(mesh)];
    await shoot(renderer, scene, CAMERA);
    geometry.setVertexController(wave);
    geometry.applyVertexController();
    expectAlike(await shoot(renderer, scene, CAMERA), await draw(placed(waved(0), [0.5, 0, 0]), CAMERA));
    mesh.vertexController = undefined;
    expectAlike(await shoot(renderer, scene, CAMERA), await draw(waved(0), CAMERA));
  });

  test('serves any number of meshes, and leaves the others of their geometry alone', async () => {
    const geometry = planeGeometry({ width: 0.1, height: 0.1 });
    const controller = inWgsl('v.position = (params.by * vec4(v.position, 1.0)).xyz;', { by: mat4d.identity() });
    const [renderer, scene, expected] = [await startRenderer(), sceneOf(), sceneOf()];
    for (let index = 0; index < 64; index++) {
      const [at, scale] = [[(index % 8) / 4 - 0.875, (index >> 3) / 4 - 0.875, 0], index % 3 ? 2 : 1];
      scene.add(placed(controlled(geometry, index % 3 ? controller : undefined), at));
      expected.add(placed(new Mesh(geometry), at, [0, 0, 0], [scale, scale, scale]));
      if (index === 4) await shoot(renderer, scene, frontCamera());
    }
    controller.set({ by: mat4d.uniformScaling(2) });
    expectAlike(await shoot(renderer, scene, frontCamera()), await draw(expected, frontCamera()));
  });

  test('runs only when a parameter is set, uploads no vertices, and leaves nothing behind', async () => {
    const [spy, ran, wave] = [spyOnDevice(), watchPasses(/^deform/), wgslWave()];
    const [renderer, scene] = [await startRenderer(), sceneOf(controlled(sheet(60), wave))];
    await shoot(renderer, scene, CAMERA);
    ran();
    await shoot(renderer, scene, CAMERA);
    expect(ran()).toBe(false);
    spy.take();
    wave.set({ time: 1 });
    renderer.render(scene, CAMERA);
    expect(ran()).toBe(true);
    const writes = spy.take(/writeBuffer/).map(({ values: [, , data, , size] }) => size * 4 || data.byteLength);
    expect(writes.reduce((sum, bytes) => sum + bytes)).toBeLessThan(61 * 61);
    await renderer.sync();
    renderer.dispose();
    expect([...spy.alive].map(({ label }) => label)).toEqual([]);
  });

  test('asks for a new frame once it has compiled, and when its mesh outgrows the shadow maps', async () => {
    const [mesh, move] = MOVERS['a controller in WGSL'](sheet());
    const [renderer, scene] = [await startRenderer(), sunnyScene(sunAt(45), [mesh], { mapSize: 64 })];
    let asked = 0;
    renderer.redrawNeeded.on(() => asked++);
    const asksAfterFrame = async () => {
      asked = 0;
      renderer.render(scene, CAMERA);
      await renderer.sync();
      return asked > 0;
    };
    expect(await asksAfterFrame()).toBe(true);
    await renderer.getPixels();
    expect(await asksAfterFrame()).toBe(false);
    move([0, 50, 0]);
    expect([await asksAfterFrame(), await asksAfterFrame()]).toEqual([true, false]);
  });

  test('survives the loss of the device', async () => {
    const renderer = await startRenderer({ device: undefined, gpu: await createGpu(), view: 'normal' });
    const wave = wgslWave().set({ time: 1 });
    const errors = failuresOf(wave);
    const expected = await draw(waved(1), CAMERA, { view: 'normal' });
    expectAlike(await shoot(renderer, sceneOf(controlled(sheet(), wave)), CAMERA), expected);
    renderer.device.destroy();
    expectAlike(await renderer.getPixels(), expected);
    expect(errors).toEqual([]);
  });
});

describe('a failure is reported by name, and the frame is drawn without the controller', () => {
  const still = () => draw(sceneOf(new Mesh(sheet())), CAMERA);

  test.for([
    ['a typing error', inWgsl('v.position.z = wobble;', {}, 'flag'), /"flag".* line 3, column 18: .*wobble/],
    ['a missing parameter', inWgsl('\r\n\r\nv.position.z = params.time;', {}, 'flag'), /"flag".* line 5,.*time/],
    ['no function', new GpuVertexController({ name: 'flag', code: '// soon' }), /"flag".*must define fn deform/s],
    ['an open brace', inWgsl('if true {', {}, 'flag'), /"flag".*line 5.*close every brace/s],
  ])('%s in WGSL', async ([, controller, message]) => {
    const errors = failuresOf(controller);
    expectAlike(await draw(sceneOf(controlled(sheet(), controller)), CAMERA), await still());
    expect(errors).toEqual([expect.objectContaining({ code: 'bad-shader', message: expect.stringMatching(message) })]);
  });

  test('NaN from WGSL, once', async () => {
    const controller = inWgsl('if v.index == 77u { v.position.z = params.a / params.b; }', { a: 0, b: 0 }, 'flag');
    const errors = failuresOf(controller);
    const [renderer, scene] = [await startRenderer(), sceneOf(controlled(sheet(), controller))];
    for (const a of [0, 1]) {
      controller.set({ a });
      expectAlike(await shoot(renderer, scene, CAMERA), await still());
    }
    expect(errors).toEqual([failure('controller-failed', '"flag" gave NaN or infinity for vertex 77')]);
  });

  test('NaN from WGSL is not blamed for a vertex that was broken before', async () => {
    const geometry = new Geometry({ ...sheet(), positions: sheet().positions.with(0, Number.NaN) });
    const controller = inWgsl('v.position.z = 0.0;');
    const errors = failuresOf(controller);
    expectAlike(
      await draw(sceneOf(controlled(geometry, controller)), CAMERA),
      await draw(sceneOf(new Mesh(geometry)), CAMERA),
    );
    expect(errors).toEqual([]);
  });

  test('NaN from the CPU', async () => {
    const [geometry, wave] = [sheet(), Object.assign(new Wave(), { time: Number.NaN })];
    const errors = failuresOf(wave);
    geometry.setVertexController(wave);
    geometry.applyVertexController();
    expectPicture(await draw(sceneOf(new Mesh(geometry)), CAMERA), await still());
    expect(errors).toEqual([failure('controller-failed', '"Wave" wrote NaN')]);
  });
});

test("names in a user's WGSL cannot clash with the kernel's", async () => {
  const code = `const heap = 0.5; struct Work { main: f32 } fn isFinite() -> f32 { return heap; }
    fn deform(vertex: Vertex, params: Params) -> Vertex { var v = vertex; v.position.x += isFinite(); return v; }`;
  const mesh = controlled(sheet(), new GpuVertexController({ name: 'clash', code }));
  expectAlike(await draw(sceneOf(mesh), CAMERA), await draw(sceneOf(placed(new Mesh(sheet()), [0.5, 0, 0])), CAMERA));
});

test('a controller of the wrong kind, and parameters that it lacks, are refused', () => {
  expect(() => controlled(sheet(), new Wave())).toThrow(failure('bad-mesh', 'GpuVertexController'));
  expect(() => sheet().setVertexController(wgslWave())).toThrow(failure('bad-option', 'mesh.vertexController'));
  expect(() => new GpuVertexController({ name: 'flag' })).toThrow(failure('bad-option', 'code'));
  expect(() => wgslWave().set({ tine: 1 })).toThrow(failure('bad-parameter', '"tine" does not exist'));
  expect(() => wgslWave().set({ time: Number.NaN })).toThrow(failure('bad-parameter', 'finite'));
});
