import { Matrix4 } from 'three';
import { describe, expect, test } from 'vitest';
import { compress, encodePng, ramps } from './support/encoders.ts';
import { GltfBuilder, read, square } from './support/gltf-builder.ts';
import { assertValid, cornersOf, expectClose, partsOf, placed, posedCorners } from './support/model-checks.ts';

const QUARTER_TURN_Z = [0, 0, Math.SQRT1_2, Math.SQRT1_2];

describe('morph targets', () => {
  test("have the node's weights, else the mesh's, on one geometry", async () => {
    const builder = new GltfBuilder().attribute('NORMAL', 'VEC3', [0, 0, 1, 0, 0, 1, 0, 0, 1]);
    const quantized = builder.accessor('VEC3', new Int8Array([0, 0, 127, 0, 0, 0, 0, 0, 0]), { normalized: true });
    const indices = { bufferView: builder.view(new Uint8Array([1])), componentType: 5121 };
    const sparse = { count: 1, indices, values: { bufferView: builder.view(Float32Array.of(4, 0, 0)) } };
    builder.primitive.targets = [
      { POSITION: quantized, NORMAL: builder.accessor('VEC3', Array(9).fill(0)) },
      { POSITION: builder.add('accessors', { type: 'VEC3', componentType: 5126, count: 3, sparse }) },
    ];
    builder.json.meshes[0].weights = [0.5, 0.25];
    builder.json.nodes = [{ mesh: 0 }, { mesh: 0, weights: [1] }];
    builder.json.scenes[0].nodes = [0, 1];
    const [first, second] = (await builder.read()).nodes;
    expect([...first.morphWeights, ...second.morphWeights]).toEqual([0.5, 0.25, 1, 0]);
    expect(first.parts[0].geometry).toBe(second.parts[0].geometry);
    expect(first.parts[0].geometry.morphTargets).toEqual([
      { positions: Float32Array.of(0, 0, 1, 0, 0, 0, 0, 0, 0) },
      { positions: Float32Array.of(0, 0, 0, 4, 0, 0, 0, 0, 0) },
    ]);
  });

  test('and joints stay with their vertices when those are dropped or renumbered for tangents', async () => {
    const builder = square()
      .indices([3, 1, 2])
      .attribute('JOINTS_0', 'VEC4', new Uint8Array([0, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0]))
      .attribute('WEIGHTS_0', 'VEC4', [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0]);
    builder.material({ normalTexture: builder.texture(encodePng(ramps())) });
    builder.primitive.targets = [{ POSITION: 0 }];
    builder.json.skins = [{ joints: [0, 1] }];
    builder.json.nodes = [{ mesh: 0, skin: 0, weights: [1], children: [1] }, { translation: [0, 0, 5] }];
    const model = await builder.read();
    expect(partsOf(model)[0].geometry.tangents).toHaveLength(12);
    expect(posedCorners(model)).toEqual([0, 2, 0, 2, 0, 5, 2, 2, 5]);
  });
});

describe('a skin', () => {
  function skinned() {
    const builder = new GltfBuilder()
      .attribute('JOINTS_0', 'VEC4', new Uint8Array([0, 99, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0]))
      .attribute('WEIGHTS_0', 'VEC4', new Uint8Array([255, 0, 0, 0, 0, 0, 0, 0, 60, 60, 0, 0]), { normalized: true });
    const inverseBinds = [new Matrix4(), new Matrix4().makeTranslation(1, 0, 0)].flatMap(({ elements }) => elements);
    builder.json.skins = [{ joints: [1, 2], inverseBindMatrices: builder.accessor('MAT4', inverseBinds) }];
    builder.json.nodes = [
      { mesh: 0, skin: 0, translation: [0, 50, 0] },
      { translation: [0, 0, 0.5], children: [2] },
      { rotation: QUARTER_TURN_Z },
    ];
    builder.json.scenes[0].nodes = [0, 1];
    return builder;
  }
  const POSED = [0, 0, 0.5, 0, 2, 0.5, -0.5, 1, 0.5];

  test("follows its joints and not its node's transform, with weights that sum to 1", async () => {
    expectClose(posedCorners(await skinned().read()), POSED);
  });

  test('survives Draco', async () => {
    const model = await read(await compress(skinned().indices([0, 1, 2]).glb(), 'draco'));
    const sorted = (values) => values.toSorted((a, b) => a - b);
    expectClose(sorted(posedCorners(model)), sorted(POSED), 1e-2);
  });

  test('brings the joints that the scene leaves out, and nothing else of theirs', async () => {
    const builder = skinned();
    builder.json.scenes[0].nodes = [0];
    builder.json.nodes.push({ mesh: 0, children: [0, 1, 4], translation: [0, 0, 1] }, { mesh: 0 });
    const model = await builder.read();
    assertValid(model);
    expect([...placed(model.nodes)].map(({ node }) => node.id)).toEqual([0, 3, 1, 2]);
    expectClose(posedCorners(model), [0, 0, 1.5, 0, 2, 1.5, -0.5, 1, 1.5]);
  });

  test('keeps the four strongest of more joints, and says so', async () => {
    const each = (...values) => [...values, ...values, ...values];
    const builder = new GltfBuilder()
      .attribute('JOINTS_0', 'VEC4', new Uint8Array(each(0, 1, 2, 3)))
      .attribute('WEIGHTS_0', 'VEC4', each(0.2, 0.05, 0.1, 0.15))
      .attribute('JOINTS_1', 'VEC4', new Uint8Array(each(4, 5, 0, 0)))
      .attribute('WEIGHTS_1', 'VEC4', each(0.05, 0.35, 0, 0));
    builder.json.nodes[0].skin = builder.add('skins', { joints: Array(6).fill(0) });
    const model = await builder.read();
    const { joints, weights } = partsOf(model)[0].geometry;
    const byJoint = [0, 1, 2, 3, 4, 5].map((joint) => weights[joints.indexOf(joint)] ?? 0);
    expectClose(byJoint, [0.25, 0, 0.125, 0.1875, 0, 0.4375]);
    expect(model.warnings).toEqual([expect.stringContaining('four strongest')]);
  });

  test('on too many copies of a large mesh is refused', async () => {
    const builder = skinned();
    const zeros = (type) => builder.add('accessors', { type, componentType: 5126, count: 300_000 });
    builder.primitive.attributes = { POSITION: zeros('VEC3'), JOINTS_0: zeros('VEC4'), WEIGHTS_0: zeros('VEC4') };
    for (let i = 0; i < 2000; i++) builder.json.scenes[0].nodes.push(builder.add('nodes', { mesh: 0, skin: 0 }));
    await expect(builder.read()).rejects.toMatchObject({ code: 'too-large' });
  });
});

describe('an animation', () => {
  /** Its first channel is sound, and its second as given. */
  function animated({ path = 'scale', node = 0, times = [0, 2], values = [1, 1, 1, 2, 2, 2], sampler = 1, ...rest }) {
    const builder = new GltfBuilder();
    const turns = new Int16Array([0, 0, 0, 32767, 0, 32767, 0, 0]);
    const samplers = [
      { input: builder.accessor('SCALAR', [0.5, 1]), output: builder.accessor('VEC4', turns, { normalized: true }) },
      { input: builder.accessor('SCALAR', times), output: builder.accessor('SCALAR', values), ...rest },
    ];
    const channels = [
      { sampler: 0, target: { node: 0, path: 'rotation' } },
      { sampler, target: { node, path } },
    ];
    builder.json.nodes.push({});
    builder.add('animations', { name: 'Turn', samplers, channels });
    return builder.read();
  }
  const TURN = {
    ...{ node: 0, property: 'quaternion', interpolation: 'linear' },
    ...{ times: Float32Array.of(0.5, 1), values: Float32Array.of(0, 0, 0, 1, 0, 1, 0, 0) },
  };

  test('becomes tracks of floats, and lasts until its last key', async () => {
    const { animations, warnings } = await animated({ interpolation: 'STEP' });
    const scale = expect.objectContaining({ property: 'scale', interpolation: 'step' });
    expect([animations, warnings]).toEqual([[{ name: 'Turn', duration: 2, tracks: [TURN, scale] }], []]);
  });

  test.each([{ node: 1 }, { path: 'weights' }, { path: 'pointer' }])('has no track for %o', async (channel) => {
    expect(await animated(channel)).toMatchObject({ animations: [{ tracks: [TURN] }], warnings: [] });
  });

  test.each([
    ['times that run backwards', { times: [2, 1] }],
    ['NaN', { times: [0, Number.NaN] }],
    ['infinite', { values: [1, 1, 1, 2, 2, Infinity] }],
    ['0 times', { times: [], values: [] }],
    ['6 numbers for 2 keys; expected 18', { interpolation: 'CUBICSPLINE' }],
    ['sampler 7', { sampler: 7 }],
    ['"colour"', { path: 'colour' }],
  ])('plays on without a channel that has %s', async (words, channel) => {
    const { animations, warnings } = await animated(channel);
    expect(animations).toEqual([{ name: 'Turn', duration: 1, tracks: [TURN] }]);
    expect(warnings).toEqual([expect.stringMatching(`animations\\[0\\].channels\\[1\\].*${words}`)]);
  });
});

describe('lines and points', () => {
  const readMode = async (mode, change = () => {}) => {
    const builder = new GltfBuilder([0, 0, 0, 1, 0, 0, 2, 0, 0]).edit((_, builder) => change(builder));
    builder.primitive.mode = mode;
    const [{ lines, points }] = (await builder.read()).nodes;
    const [data] = lines ?? points;
    return { ...data, xs: cornersOf(data).map((vertex) => data.positions[3 * vertex]) };
  };

  test.each([
    ['points', 0, [0, 1, 2], [2, 0]],
    ['lines', 1, [0, 1], [2, 0]],
    ['a loop', 2, [0, 1, 1, 2, 2, 0], [2, 0]],
    ['a strip', 3, [0, 1, 1, 2], [2, 0]],
  ])('%s, without and with indices', async (_, mode, plain, indexed) => {
    expect((await readMode(mode)).xs).toEqual(plain);
    expect((await readMode(mode, (builder) => builder.indices([2, 0]))).xs).toEqual(indexed);
  });

  test.each([
    ['OPAQUE', 1],
    ['MASK', 0],
    ['BLEND', 0.25],
  ])('take their colour from an %s material and their vertices', async (alphaMode, opacity) => {
    const paint = (builder) =>
      builder
        .attribute('COLOR_0', 'VEC3', Array(9).fill(0.5))
        .material({ alphaMode, pbrMetallicRoughness: { baseColorFactor: [1, 0, 1, 0.25] } });
    const colors = Float32Array.from({ length: 12 }, (_, i) => (i % 4 === 3 ? 1 : 0.5));
    expect(await readMode(3, paint)).toMatchObject({ color: [1, 0, 1], opacity, colors });
  });

  test('lose only what touches a NaN', async () => {
    const spoil = (builder) => builder.attribute('POSITION', 'VEC3', [Number.NaN, 0, 0, 1, 0, 0, 2, 0, 0]);
    for (const mode of [0, 2]) expect((await readMode(mode, spoil)).xs).toEqual([1, 2]);
  });
});
