import { createGpu } from '@ashlar/headless';
import {
  Geometry,
  GpuVertexController,
  Material,
  Mesh,
  Object3D,
  planeGeometry,
  RASTERIZERS,
  Skin,
  sphereGeometry,
  VertexController,
} from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { mat4d, vec3d } from 'wgpu-matrix';
import { spyOnDevice } from './device-spy.ts';
import {
  cameraAt,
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
  triple,
} from './fixtures.ts';
import { BLACK, countDiffering, countOf, expectPicture, isNear, pixelAt } from './pictures.ts';
import { expectShadows, floorOf, planCamera, sunAt, sunnyScene, watchPasses } from './shadow-fixtures.ts';

const CAMERA = cameraAt([0.8, 1.2, 2.6]);
const sheet = (segments = 24) => planeGeometry({ width: 2, height: 2, segments });
const vectorAt = (values, vertex, stride = 3) => [...values.subarray(stride * vertex, stride * vertex + 3)];
const eachVertex = ({ vertexCount }, vectorOf) =>
  Array.from({ length: vertexCount }, (_, at) => [...vectorOf(at)]).flat();

/** Two ways to one shape differ in their last bits, which may move the odd pixel of an outline. */
function expectAlike(picture, reference) {
  const pixels = Array.from({ length: 64 * 64 }, (_, at) => [at % 64, at >> 6]);
  expect(pixels.filter((at) => !isNear(pixelAt(picture, ...at), pixelAt(reference, ...at), 2)).length).toBeLessThan(3);
  expect(64 * 64 - countOf(reference, BLACK)).toBeGreaterThan(200);
}

/** `body` changes `v`, a copy of the vertex. */
function inWgsl(body, parameters = {}, name = 'test') {
  const code = `fn deform(vertex: Vertex, params: Params) -> Vertex {\n  var v = vertex;\n  ${body}\n  return v;\n}`;
  return new GpuVertexController({ name, code, parameters });
}

function controlled(geometry, vertexController, material = undefined) {
  return Object.assign(new Mesh(geometry, material), { vertexController });
}

function failuresOf(controller) {
  const errors = [];
  controller.failed.on((error) => errors.push(error));
  return errors;
}

class Wave extends VertexController {
  time = 0;
  apply() {
    for (let at = 0; at < 3 * this.meshSize; at += 3) {
      const phase = 4 * this.sourcePositions[at] + this.time;
      this.destinationPositions[at + 2] = 0.2 * Math.sin(phase);
      this.destinationNormals.set(vec3d.normalize([-0.8 * Math.cos(phase), 0, 1]), at);
    }
  }
}

const wgslWave = () =>
  inWgsl(
    `let phase = 4.0 * v.position.x + params.time;
    v.position.z = 0.2 * sin(phase);
    v.normal = normalize(vec3(-0.8 * cos(phase), 0.0, 1.0));`,
    { time: 0 },
  );

function waved(time) {
  const flat = sheet();
  const phase = (at) => 4 * flat.positions[3 * at] + time;
  const positions = eachVertex(flat, (at) => vectorAt(flat.positions, at).with(2, 0.2 * Math.sin(phase(at))));
  const normals = eachVertex(flat, (at) => vec3d.normalize([-0.8 * Math.cos(phase(at)), 0, 1]));
  return sceneOf(new Mesh(new Geometry({ ...flat, positions, normals })));
}

test.for(RASTERIZERS)('%s: the CPU and the WGSL form of a wave give the picture of its formula', async (rasterizer) => {
  const [geometry, onCpu, onGpu] = [sheet(), new Wave(), wgslWave()];
  geometry.setVertexController(onCpu);
  const scenes = [sceneOf(new Mesh(geometry)), sceneOf(controlled(sheet(), onGpu))];
  const renderers = [await startRenderer({ rasterizer }), await startRenderer({ rasterizer })];
  for (const time of [0, 1, 2.5]) {
    onCpu.time = time;
    geometry.applyVertexController();
    onGpu.set({ time });
    const [cpu, gpu] = [await shoot(renderers[0], scenes[0], CAMERA), await shoot(renderers[1], scenes[1], CAMERA)];
    expectAlike(gpu, cpu);
    expectAlike(cpu, await draw(waved(time), CAMERA, { rasterizer }));
  }
});

/** Each gives a mesh of the geometry, and a function that moves all its vertices by an offset. */
const MOVERS = {
  'a controller on the CPU'(geometry) {
    const controller = new (class extends VertexController {
      apply() {
        this.destinationPositions.set(this.sourcePositions.map((value, at) => value + this.by[at % 3]));
      }
    })();
    geometry.setVertexController(controller);
    const move = (by) => {
      controller.by = by;
      geometry.applyVertexController();
    };
    return [new Mesh(geometry), move];
  },
  'a controller in WGSL'(geometry) {
    const controller = inWgsl('v.position += params.by;', { by: [0, 0, 0] });
    return [controlled(geometry, controller), (by) => controller.set({ by })];
  },
  'morph targets'(geometry) {
    const along = (axis) => ({ positions: eachVertex(geometry, () => [0, 0, 0].with(axis, 1)) });
    const mesh = new Mesh(new Geometry({ ...geometry, morphTargets: [0, 1, 2].map(along) }));
    return [mesh, (morphWeights) => Object.assign(mesh, { morphWeights })];
  },
  'a skin'(geometry) {
    const [joints, weights] = [0, 1].map((first) => eachVertex(geometry, () => [first, 0, 0, 0]));
    const joint = new Object3D();
    const mesh = Object.assign(new Mesh(new Geometry({ ...geometry, joints, weights })), { skin: new Skin([joint]) });
    return [mesh.add(joint), (by) => joint.position.copy(by)];
  },
};

describe.for(Object.keys(MOVERS))('moved by %s', (name) => {
  test('far outside its first bounds, a mesh is drawn and picked there, and culled where it was', async () => {
    const [mesh, move] = MOVERS[name](sheet());
    const [renderer, scene] = [await startRenderer(), sceneOf(mesh)];
    const home = await shoot(renderer, scene, frontCamera(4));
    const { triangle } = await renderer.pick(40, 21);
    move([500, -300, 2]);
    expectPicture(await shoot(renderer, scene, frontCamera(4)), BLACK);
    expect((await renderer.getStats()).triangles.rasterized).toBe(0);

    expectAlike(await shoot(renderer, scene, placed(frontCamera(4), [500, -300, 10])), home);
    const picked = await renderer.pick(40, 21);
    expect([picked.object === mesh, picked.triangle]).toEqual([true, triangle]);
    expect(vec3d.distance(picked.position.toArray(), [500 + 8.5 / 16, -300 + 10.5 / 16, 2])).toBeLessThan(1e-3);
  });

  test('past the eye, a mesh shows the side that faced away', async () => {
    const [mesh, move] = MOVERS[name](sphereGeometry({ radius: 0.8, segments: 48 }));
    const [renderer, scene] = [await startRenderer(), sceneOf(mesh)];
    const home = await shoot(renderer, scene, cameraAt([0, 0, -3]));
    // The eye was in front of the sphere, and is now behind it.
    move([0, 0, 6]);
    expectAlike(await shoot(renderer, scene, cameraAt([0, 0, 3], [0, 0, 6])), home);
  });

  test('its shadow follows, also from outside the scene as it was', async () => {
    const [mesh, move] = MOVERS[name](planeGeometry());
    const scene = sunnyScene(sunAt(45), [floorOf(4), placed(mesh, [1, 1, 0], [-Math.PI / 2, 0, 0])], { mapSize: 1024 });
    const [renderer, camera] = [await startRenderer(), planCamera(4)];
    const lit = await draw(sunnyScene(sunAt(45), [floorOf(4)], { mapSize: 256 }), camera);
    const night = sunnyScene(sunAt(45), [floorOf(4)]);
    night.sun.intensity = 0;
    const dark = await draw(night, camera);
    for (const [x, y, height] of [
      [0, 0, 0],
      [1, 1, 0],
      [-1, 0, 30],
    ]) {
      move([x + height, y, height]);
      const inShadow = (column, row) => {
        const off = Math.max(Math.abs(column - 31.5 - 16 * x), Math.abs(row - 31.5 + 16 * y));
        return Math.abs(off - 8) < 2 ? undefined : off < 8;
      };
      expectShadows({ picture: await shoot(renderer, scene, camera), lit, dark }, inShadow);
    }
  });
});

describe('skins and morph targets', () => {
  /** A ball with two morph targets and three joints, and what glTF's formulas make of it. */
  function creature() {
    const random = seeded(4);
    const ball = sphereGeometry({ radius: 0.7, segments: 24 });
    const field = (shape) => eachVertex(ball, (at) => shape(...vectorAt(ball.positions, at)));
    const morphTargets = [
      { positions: field((x, y) => [x * y, 0, 0.2]), normals: field((_, y) => [y, 0, 0]) },
      { positions: field((x, _, z) => [0, x * z, 0]) },
    ];
    const [joints, weights] = [field(() => [2, 0, 1, 9]), field((x, y) => [1 + y, 1 - y, x * x, 0])];
    const geometry = new Geometry({ ...ball, morphTargets, joints, weights });
    const bones = [0, 1, 2].map(() => placed(new Object3D(), triple(random, -0.4, 0.4), triple(random, -1, 1)));
    const root = new Object3D().add(bones[0].add(bones[1].add(bones[2])));
    const binds = bones.map((bone) => mat4d.inverse(bone.getWorldMatrix()));
    const mesh = Object.assign(new Mesh(geometry), { skin: new Skin(bones) });
    root.add(placed(mesh, [3, 0, 1], [0, 1, 0], [2, 2, 2]));

    const strike = () => {
      mesh.morphWeights = [random(-1, 1), random(0, 1)];
      for (const bone of bones) bone.rotation.z += random(-0.5, 0.5);
      bones[1].scale.copy(triple(random, 0.7, 1.3));
    };
    const byFormula = () => {
      const toRoot = mat4d.inverse(root.getWorldMatrix());
      const poses = bones.map((bone, at) => mat4d.multiply(mat4d.multiply(toRoot, bone.getWorldMatrix()), binds[at]));
      const blend = (at) => {
        const shares = vectorAt(geometry.weights, at, 4);
        const total = shares[0] + shares[1] + shares[2];
        return poses[0].map(
          (_, i) => (shares[0] * poses[2][i] + shares[1] * poses[0][i] + shares[2] * poses[1][i]) / total,
        );
      };
      const morphed = (name, at) =>
        geometry.morphTargets.reduce(
          (sum, target, i) =>
            target[name] ? vec3d.addScaled(sum, vectorAt(target[name], at), mesh.morphWeights[i]) : sum,
          vectorAt(ball[name], at),
        );
      const positions = eachVertex(ball, (at) => vec3d.transformMat4(morphed('positions', at), blend(at)));
      const normals = eachVertex(ball, (at) =>
        vec3d.normalize(vec3d.transformMat4Upper3x3(morphed('normals', at), mat4d.transpose(mat4d.inverse(blend(at))))),
      );
      return new Mesh(new Geometry({ ...ball, positions, normals }));
    };
    return { root, mesh, strike, byFormula };
  }

  test.for([0, 29e6])('give the positions and normals of the formulas, %d units out', async (out) => {
    const { root, strike, byFormula } = creature();
    const camera = cameraAt([0.8, 1.2, 2.6]);
    const [renderer, scene] = [await startRenderer({ view: 'normal' }), sceneOf(root.add(camera))];
    root.position.set(out, 0, -out);
    for (let pose = 0; pose < 3; pose++) {
      strike();
      expectAlike(await shoot(renderer, scene, camera), await draw(sceneOf(byFormula()), CAMERA, { view: 'normal' }));
    }
  });

  test('come before the controller', async () => {
    const { root, mesh, strike, byFormula } = creature();
    placed(mesh, [0, 0, 0]).vertexController = inWgsl('v.position.y = min(v.position.y, 0.1);');
    strike();
    const { geometry } = byFormula();
    const positions = geometry.positions.map((value, at) => (at % 3 === 1 ? Math.min(value, 0.1) : value));
    const expected = sceneOf(new Mesh(new Geometry({ ...geometry, positions })));
    expectAlike(await draw(sceneOf(root), frontCamera()), await draw(expected, frontCamera()));
  });

  test('that make no sense are refused', async () => {
    const [{ root, mesh }, renderer] = [creature(), await startRenderer()];
    expect(() => new Skin([{}])).toThrow(failure('bad-skin', 'Object3D'));
    expect(() => new Skin([root], [1, 0, 0])).toThrow(failure('bad-skin', '16 finite numbers'));
    expect(() => Object.assign(mesh, { morphWeights: [Number.NaN] })).toThrow(failure('bad-mesh', 'NaN'));
    Object.assign(mesh, { name: 'ox', skin: new Skin([root]) });
    expect(() => renderer.render(sceneOf(root), CAMERA)).toThrow(failure('bad-skin', '"ox" uses 3 joints'));
  });
});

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
