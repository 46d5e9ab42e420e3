import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { describe, expect, test } from 'vitest';
import { compress, encodePng, ramps, unpack } from './support/encoders.ts';
import { GltfBuilder, glbOf, read, square, TRIANGLE } from './support/gltf-builder.ts';
import { cornersOf, expectClose, partsOf } from './support/model-checks.ts';

const geometryOf = async (builder) => (await builder.part()).geometry;
const cornerValues = (geometry, name, size) =>
  cornersOf(geometry).flatMap((vertex) => [...geometry[name].subarray(size * vertex, size * (vertex + 1))]);

describe('accessors', () => {
  test('a bare triangle gets no indices, normals or tangents', async () => {
    expect(await geometryOf(new GltfBuilder())).toStrictEqual({ positions: new Float32Array(TRIANGLE) });
  });

  test('interleaved', async () => {
    const builder = new GltfBuilder();
    const bufferView = builder.view(new Float32Array([1, 2, 3, 0, 1, 4, 5, 6, 2, 3, 7, 8, 9, 4, 5]), {
      byteStride: 20,
    });
    const shared = { bufferView, componentType: 5126, count: 3 };
    builder.primitive.attributes = {
      POSITION: builder.add('accessors', { ...shared, type: 'VEC3' }),
      TEXCOORD_1: builder.add('accessors', { ...shared, type: 'VEC2', byteOffset: 12 }),
    };
    const { positions, uvs1 } = await geometryOf(builder);
    expect([...positions, ...uvs1]).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 1, 2, 3, 4, 5]);
  });

  test.each([
    ['stored values at an offset', { byteOffset: 12 }, [1, 0, 0, 7, 8, 9, 5, 5, 5]],
    ['zeros', { bufferView: undefined }, [0, 0, 0, 7, 8, 9, 0, 0, 0]],
  ])('sparse over %s', async (_, fields, expected) => {
    const builder = new GltfBuilder([...TRIANGLE, 5, 5, 5]);
    const indices = { bufferView: builder.view(new Uint16Array([1])), componentType: 5123 };
    const values = { bufferView: builder.view(new Float32Array([7, 8, 9])) };
    Object.assign(builder.json.accessors[0], { count: 3, sparse: { count: 1, indices, values }, ...fields });
    expect([...(await geometryOf(builder)).positions]).toEqual(expected);
  });

  test('quantized', async () => {
    const normalized = { normalized: true };
    const builder = new GltfBuilder(new Int16Array([0, 0, 0, 300, 0, 0, 0, -300, 0]))
      .attribute('NORMAL', 'VEC3', new Int8Array([-128, 0, 0, 90, 90, 0, 0, 0, 127]), normalized)
      .attribute('TEXCOORD_0', 'VEC2', new Uint16Array([0, 65535, 13107, 0, 0, 0]), normalized)
      .attribute('COLOR_0', 'VEC3', new Uint8Array([255, 51, 0, 0, 0, 0, 0, 0, 255]), normalized);
    const { positions, normals, uvs, colors } = await geometryOf(builder);
    expectClose(positions, [0, 0, 0, 300, 0, 0, 0, -300, 0]);
    expectClose(normals, [-1, 0, 0, Math.SQRT1_2, Math.SQRT1_2, 0, 0, 0, 1]);
    expectClose(uvs, [0, 1, 0.2, 0, 0, 0]);
    expectClose(colors, [1, 0.2, 0, 1, 0, 0, 0, 1, 0, 0, 1, 1]);
  });

  test('values that are not finite cost only their triangles', async () => {
    const builder = new GltfBuilder([NaN, 0, 0, ...TRIANGLE]).indices([0, 1, 2, 1, 2, 3]);
    const model = await builder.attribute('TEXCOORD_0', 'VEC2', [0, 0, 1, Infinity, 2, 2, 3, 3]).read();
    const { positions, uvs, indices } = partsOf(model)[0].geometry;
    expect([[...positions], [...uvs], [...indices]]).toEqual([TRIANGLE, [1, 0, 2, 2, 3, 3], [0, 1, 2]]);
    expect(model.warnings).toEqual([
      expect.stringContaining('position that is NaN'),
      expect.stringContaining('read as 0'),
    ]);
  });
});

describe('primitives', () => {
  test.each([
    ['a strip', 5, undefined, [0, 1, 2, 1, 3, 2, 2, 3, 4]],
    ['joined strips', 5, [0, 1, 2, 2, 2, 3, 4], [0, 1, 2, 2, 3, 4]],
    ['a fan', 6, [4, 3, 2, 1, 0], [4, 3, 2, 4, 2, 1, 4, 1, 0]],
    ['a list with corners to spare', 4, undefined, [0, 1, 2]],
    ['a few of many vertices', 4, [4, 0, 3], [4, 0, 3]],
  ])('%s', async (_, mode, indices, expected) => {
    const builder = new GltfBuilder([0, 1, 2, 3, 4].flatMap((x) => [x, 0, 0]));
    builder.primitive.mode = mode;
    const geometry = await geometryOf(indices ? builder.indices(indices) : builder);
    expect(cornerValues(geometry, 'positions', 3)).toEqual(expected.flatMap((x) => [x, 0, 0]));
    expect(geometry.positions).toHaveLength(3 * new Set(expected).size);
  });

  test('meshes with the same accessors share a geometry, also after structuredClone', async () => {
    const builder = square().material({});
    builder.json.materials[0].normalTexture = builder.texture(encodePng(ramps()));
    builder.add('meshes', structuredClone(builder.json.meshes[0]));
    builder.json.scenes[0].nodes.push(builder.add('nodes', { mesh: 0 }), builder.add('nodes', { mesh: 1 }));
    const parts = partsOf(structuredClone(await builder.read()));
    expect(parts).toHaveLength(3);
    expect(new Set(parts.flatMap(({ geometry, material }) => [geometry, material])).size).toBe(2);
  });

  test('the result does not refer to the bytes given, which stay as they were', async () => {
    const glb = square().baseColor(encodePng(ramps())).glb();
    const unaligned = Buffer.concat([Buffer.alloc(1), glb]).subarray(1);
    const model = await read(unaligned);
    expect(unaligned.equals(glb)).toBe(true);
    unaligned.fill(0);
    expect(model).toEqual(await read(glb));
  });
});

describe('tangents', () => {
  const withNormalMap = (builder, texCoord = 0) =>
    builder.material({ normalTexture: { ...builder.texture(encodePng(ramps())), texCoord } });

  test('point along u, with the bitangent up the image', async () => {
    const { tangents } = await geometryOf(withNormalMap(square()));
    expectClose(tangents, Array(4).fill([1, 0, 0, 1]).flat());
  });

  test("follow the normal map's UV set, and split vertices on a mirror seam", async () => {
    const builder = square().attribute('TEXCOORD_1', 'VEC2', [0, 1, 1, 1, 1, 0, 1, 1]);
    const geometry = await geometryOf(withNormalMap(builder, 1));
    expect(geometry.positions).toHaveLength(3 * 6);
    expectClose(
      cornerValues(geometry, 'tangents', 4),
      [...Array(3).fill([1, 0, 0, 1]), ...Array(3).fill([0, 1, 0, -1])].flat(),
    );
  });

  test("are the file's own where it has them, and absent without normals or a normal map", async () => {
    const own = Array(4).fill([0, 1, 0, -1]).flat();
    const builder = withNormalMap(square().attribute('TANGENT', 'VEC4', own));
    expectClose((await geometryOf(builder)).tangents, own);
    delete builder.primitive.attributes.NORMAL;
    expect(Object.keys(await geometryOf(builder))).toEqual(['positions', 'indices', 'uvs']);
    expect((await geometryOf(square())).tangents).toBeUndefined();
  });
});

describe('compression', () => {
  /** Each triangle from its least corner on, and the triangles sorted: compression may reorder both. */
  const canonical = (model) => {
    const { geometry } = partsOf(model)[0];
    const corner = (vertex) =>
      [...geometry.positions.subarray(3 * vertex, 3 * vertex + 3), ...geometry.uvs.subarray(2 * vertex, 2 * vertex + 2)]
        .map((x) => x.toFixed(2))
        .join();
    const corners = cornersOf(geometry).map(corner);
    const turns = (i) => [0, 1, 2].map((turn) => [0, 1, 2].map((j) => corners[i + ((turn + j) % 3)]).join(' '));
    return [0, 3].map((i) => turns(i).sort()[0]).sort();
  };

  test.each(['draco', 'meshopt'])('%s', async (method) => {
    const glb = await compress(square().glb(), method);
    expect(unpack(glb).json.extensionsRequired).toEqual([expect.stringContaining(method)]);
    expect(canonical(await read(glb))).toEqual(canonical(await square().read()));
  });

  test('Draco without an accessor for its indices', async () => {
    const { json, binary } = unpack(await compress(square().glb(), 'draco'));
    delete json.meshes[0].primitives[0].indices;
    expect(canonical(await read(glbOf(json, binary)))).toEqual(canonical(await square().read()));
  });

  test('KHR_meshopt_compression with a filter, and a fallback buffer that is not there', async () => {
    const builder = new GltfBuilder();
    const filtered = MeshoptEncoder.encodeFilterExp(new Float32Array(TRIANGLE), 3, 12, 15);
    const stored =
      builder.json.bufferViews[builder.view(MeshoptEncoder.encodeGltfBuffer(filtered, 3, 12, 'ATTRIBUTES', 1))];
    const KHR_meshopt_compression = { ...stored, byteStride: 12, count: 3, mode: 'ATTRIBUTES', filter: 'EXPONENTIAL' };
    builder.json.bufferViews[0] = { buffer: 1, byteLength: 36, extensions: { KHR_meshopt_compression } };
    builder.json.buffers = [{ byteLength: builder.binary.length }, { uri: 'fallback.bin', byteLength: 36 }];
    builder.json.extensionsRequired = ['KHR_meshopt_compression'];
    expectClose((await geometryOf(builder)).positions, TRIANGLE);
  });

  test('meshopt at its best ratio', async () => {
    const builder = new GltfBuilder();
    const count = 3 * 2 ** 16;
    const stored =
      builder.json.bufferViews[
        builder.view(MeshoptEncoder.encodeGltfBuffer(new Uint8Array(12 * count), count, 12, 'ATTRIBUTES', 1))
      ];
    builder.json.bufferViews[0].extensions = {
      KHR_meshopt_compression: { ...stored, byteStride: 12, count, mode: 'ATTRIBUTES' },
    };
    builder.json.accessors[0].count = count;
    expect((await geometryOf(builder)).positions).toHaveLength(3 * count);
  });
});
