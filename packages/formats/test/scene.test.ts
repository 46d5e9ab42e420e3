import fc from 'fast-check';
import { Euler, Matrix4, Quaternion, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { encodePng, ramps } from './support/encoders.ts';
import { GltfBuilder, square } from './support/gltf-builder.ts';
import { expectClose, partsOf, placed } from './support/model-checks.ts';

const QUARTER_TURN_Z = [0, 0, Math.SQRT1_2, Math.SQRT1_2];
const withJson = (fields) => new GltfBuilder().edit((json) => Object.assign(json, fields));

describe('the scene', () => {
  const nodes = [{ name: 'a', children: [2] }, { name: 'b' }, { name: 'c' }];

  test.each([
    ['the default one', { scene: 1, scenes: [{ nodes: [0] }, { nodes: [1] }] }, 'b'],
    ['else the first', { scene: undefined, scenes: [{ nodes: [0] }, { nodes: [1] }] }, 'ac'],
    ['else every tree', { scene: undefined, scenes: undefined }, 'acb'],
    ['each node once, though listed again', { scenes: [{ nodes: [2, 0, 0] }] }, 'ac'],
  ])('is %s', async (_, fields, expected) => {
    const model = await withJson({ nodes, ...fields }).read();
    expect([...placed(model.nodes)].map(({ node }) => node.name).join('')).toBe(expected);
  });

  test('keeps positions in doubles', async () => {
    const { nodes } = await withJson({ nodes: [{ translation: [29_000_000.125, 0.1, 0] }] }).read();
    expect(nodes[0].position).toEqual([29_000_000.125, 0.1, 0]);
  });

  test('any matrix without shear survives: mirrored, flattened or zero', async () => {
    const angle = fc.oneof(
      fc.integer({ min: -2, max: 2 }).map((n) => (n * Math.PI) / 2),
      fc.double({ min: -4, max: 4, noNaN: true }),
    );
    const factor = fc.constantFrom(0, 1, -1, 2.5, -0.001, 1000);
    const property = fc.asyncProperty(
      fc.tuple(angle, angle, angle),
      fc.tuple(factor, factor, factor),
      async (angles, scale) => {
        const rotation = new Quaternion().setFromEuler(new Euler(...angles));
        const matrix = new Matrix4().compose(new Vector3(1, 2, 3e7 + 0.1), rotation, new Vector3(...scale)).elements;
        const model = await withJson({ nodes: [{ matrix }], meshes: [], accessors: [], bufferViews: [] }).read();
        expectClose([...placed(model.nodes)][0].world.elements, matrix, 1e-9);
        expect(model.warnings).toEqual([]);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 400 });
  });

  test('instances are children that share their parts', async () => {
    const builder = new GltfBuilder();
    const attributes = {
      TRANSLATION: builder.accessor('VEC3', [1, 2, 3, 4, 5, 6]),
      ROTATION: builder.accessor('VEC4', new Int16Array([0, 0, 0, 32767, 0, 0, 23170, 23170]), { normalized: true }),
      SCALE: builder.accessor('VEC3', [1, 1, 1, -2, 2, 2]),
    };
    builder.json.nodes = [
      { name: 'tree', mesh: 0, children: [1], extensions: { EXT_mesh_gpu_instancing: { attributes } } },
      { name: 'own' },
    ];
    const [{ parts, children }] = (await builder.read()).nodes;
    expect(parts).toEqual([]);
    expect(children.map(({ name }) => name)).toEqual(['tree[0]', 'tree[1]', 'own']);
    expect(children[0].parts[0].geometry).toBe(children[1].parts[0].geometry);
    const { position, quaternion, scale } = children[1];
    expectClose([...position, ...quaternion, ...scale], [4, 5, 6, ...QUARTER_TURN_Z, -2, 2, 2]);
  });

  test('lights', async () => {
    const lights = [
      { type: 'directional' },
      { type: 'point', color: [1, 0.5, 0], intensity: 20, range: 4 },
      { type: 'spot', spot: { innerConeAngle: 0.1 } },
    ];
    const nodes = lights.map((_, light) => ({ extensions: { KHR_lights_punctual: { light } } }));
    const model = await withJson({
      extensions: { KHR_lights_punctual: { lights } },
      nodes,
      scenes: [{ nodes: [0, 1, 2] }],
    }).read();
    expect(model.nodes.map(({ light }) => light)).toEqual([
      { type: 'directional', color: [1, 1, 1], intensity: 1 },
      lights[1],
      { type: 'spot', color: [1, 1, 1], intensity: 1, innerConeAngle: 0.1, outerConeAngle: Math.PI / 4 },
    ]);
  });
});

describe('one warning names each thing that is not drawn', () => {
  const twice = (entry) => [entry, entry];
  const primitives =
    (...modes) =>
    (json, { primitive }) =>
      json.meshes[0].primitives.push(...modes.map((mode) => ({ ...primitive, mode })));
  const shear = [1, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

  test.each([
    ['Maps on lines', (json, builder) => primitives(0, 1)(json, builder.baseColor(encodePng(ramps())))],
    [
      'UVs and colours',
      (_, { primitive }) =>
        Object.assign(primitive, { targets: twice({ TEXCOORD_0: primitive.attributes.TEXCOORD_0 }) }),
    ],
    [
      'do not move lines',
      (json, { primitive }) => json.meshes[0].primitives.push({ ...primitive, mode: 1, targets: [{ POSITION: 0 }] }),
    ],
    [
      'compressed with Draco',
      (json, builder) => {
        const attributes = { POSITION: builder.accessor('VEC3', [0, 0, 0], { bufferView: undefined }) };
        const extensions = { KHR_draco_mesh_compression: { bufferView: 0, attributes: { POSITION: 0 } } };
        json.meshes[0].primitives.push(...twice({ attributes, mode: 0, extensions }));
      },
    ],
    ['without positions', (json) => json.meshes[0].primitives.push(...twice({ attributes: {} }))],
    ['animations[0].samplers is "none"', (json) => Object.assign(json, { animations: twice({ samplers: 'none' }) })],
    ['cameras', (json) => Object.assign(json, { cameras: twice({}) })],
    ['2 scenes', (json) => json.scenes.push({})],
    ['Shear', (json) => Object.assign(json, { nodes: [{ mesh: 0, matrix: shear, children: [1] }, { matrix: shear }] })],
    [
      '"KHR_materials_sheen"',
      (json) => Object.assign(json, { extensionsUsed: [...twice('KHR_materials_sheen'), 'KHR_materials_unlit'] }),
    ],
    ['"X\\u001b[2J\\u000a"', (json) => Object.assign(json, { extensionsUsed: ['X\x1b[2J\n'] })],
    [
      '"_COLOR_0"',
      (json) =>
        Object.assign(json.nodes[0], { extensions: { EXT_mesh_gpu_instancing: { attributes: { _COLOR_0: 0 } } } }),
    ],
  ])('%s', async (name, change) => {
    const model = await square().edit(change).read();
    expect(model.warnings).toEqual([expect.stringContaining(name)]);
    expect(partsOf(model)).toHaveLength(1);
  });
});
