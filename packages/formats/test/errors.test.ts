import { gzipSync } from 'node:zlib';
import { AshlarError } from '@ashlar/core';
import { readModel } from '@ashlar/formats';
import { describe, expect, test } from 'vitest';
import { compress, encodePng, ramps, unpack } from './support/encoders.ts';
import { GltfBuilder, glbOf, read, square } from './support/gltf-builder.ts';

async function expectRefusal(reading, code, words) {
  const error = await reading.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(AshlarError);
  expect([error.code, error.message]).toEqual([code, expect.stringContaining(words)]);
  expect(error.message).not.toContain('the-model');
}

const set = (path, value) => (json) => {
  const keys = path.split('.');
  keys.slice(0, -1).reduce((owner, key) => owner[key], json)[keys.at(-1)] = value;
};
const chain = (length) => Array.from({ length }, (_, i) => (i + 1 < length ? { children: [i + 1] } : {}));

describe('files that are not glTF 2', () => {
  test.each([
    ['cut-file', 'empty', ''],
    ['unknown-format', 'an HTML page', '\n\n<!DOCTYPE html>\n<html lang="en">'],
    ['unknown-format', 'an HTML page', '\ufeff<!-- sign in --><html>'],
    ['unknown-format', 'git lfs pull', 'version https://git-lfs.github.com/spec/v1\noid sha256:0\n'],
    ['cut-file', 'zip is cut short', 'PK\x03\x04\x14\0'],
    ['cut-file', 'cut short', gzipSync(square().glb()).subarray(0, 40)],
    ['unknown-format', 'a picture', Buffer.from('89504e470d0a1a0a0000000d', 'hex')],
    ['unknown-format', 'a picture', Buffer.from('ffd8ffe000104a46494600', 'hex')],
    ['unknown-format', 'SNBT', '{\n    DataVersion: 3953,\n    size: [1, 1, 1]\n}'],
    ['unknown-format', 'FBX', 'Kaydara FBX Binary  \0'],
    ['unknown-format', 'starts with "404: Not Found"', '404: Not Found'],
    ['unknown-format', 'JSON, but not glTF', '{"error":"denied"}'],
    ['unsupported-version', 'version "1.0"', '{"asset":{"version":"1.0"},"nodes":{"a":{}}}'],
    ['unsupported-version', 'version "1"', square().glb().with(4, 1)],
    ['bad-file', 'is not UTF-8', Buffer.from('{"name":"\x83\\ in Shift JIS"}', 'latin1')],
    ['bad-file', 'syntax error', '{"asset":{"version":"2.0",}}'],
    ['bad-file', 'at line 3, column 21. The', '{\r\n  "asset":\r\n   {"version":"2.0",}}'],
    ['bad-file', '[ NaN', '{"nodes": [\n\t\tNaN]}'],
  ])('%s: %s', (code, words, content) => expectRefusal(read(content), code, words));

  test('something other than bytes', async () => {
    await expectRefusal(readModel({ name: 'a', bytes: new ArrayBuffer(4) }), 'bad-source', '"ArrayBuffer"');
    await expectRefusal(readModel('model.glb'), 'bad-source', '"String"');
    await expectRefusal(readModel({ name: 'a', files: [new File([], 'a.glb')] }), 'bad-source', '[path, content]');
  });
});

describe('cut and missing files', () => {
  test.each([
    ['.glb', new GltfBuilder().glb()],
    ['.gltf', Buffer.from(new GltfBuilder().text())],
  ])('a %s cut at any byte', async (_, bytes) => {
    for (let length = 4; length < bytes.length; length++)
      await expectRefusal(read(bytes.subarray(0, length)), 'cut-file', 'cut short');
  });

  test('a .bin', async () => {
    const builder = new GltfBuilder();
    const text = builder.text('my%20data.bin');
    await expectRefusal(read(text), 'missing-resource', '"my data.bin" is missing');
    await expectRefusal(readModel({ name: 'a', bytes: Buffer.from(text) }), 'missing-resource', 'Pass readResource');
    await expectRefusal(read(text, { 'my data.bin': builder.binary.subarray(1) }), 'cut-file', '35 of its 36 bytes');
    await expectRefusal(read(text, { 'my data.bin': Buffer.from('<html>'.padEnd(99)) }), 'missing-resource', 'HTML');
    const readResource = () => Promise.reject(new Error('The disk is gone'));
    await expectRefusal(
      readModel({ name: 'a', bytes: Buffer.from(text), readResource }),
      'missing-resource',
      'The disk is gone.',
    );
  });
});

describe('files that break the rules', () => {
  const sparse = (index) => (json, builder) => {
    const indices = { bufferView: builder.view(new Uint16Array([index])), componentType: 5123 };
    json.accessors[0].sparse = { count: 1, indices, values: { bufferView: 0 } };
  };
  const skin = (json, builder) => {
    builder.attribute('JOINTS_0', 'VEC4', new Uint8Array(16).fill(7)).attribute('WEIGHTS_0', 'VEC4', Array(16).fill(1));
    json.nodes[0].skin = builder.add('skins', { joints: [0] });
  };

  test.each([
    ['nodes[0] is its own ancestor', set('nodes.0.children', [0])],
    ['nodes[2] is its own ancestor', set('nodes', [{ children: [2] }, {}, { children: [1, 3] }, { children: [2] }])],
    ['nodes[2] is a child of both nodes[0] and nodes[1]', set('nodes', [{ children: [2] }, { children: [2] }, {}])],
    ['nodes[0].mesh is 1; expected the index of one of the 1 meshes', set('nodes.0.mesh', 1)],
    ['nodes[0].scale is an array of 2; expected 3 numbers', set('nodes.0.scale', [1, 1])],
    ['nodes is an object; expected an array', set('nodes', {})],
    ['accessors[0].count is "4"; expected a number', set('accessors.0.count', '4')],
    ['accessors[0].count is -1; expected at least 0', set('accessors.0.count', -1)],
    ['accessors[0].type is missing', set('accessors.0.type', undefined)],
    ['accessors[0] has a count of 5 and ends at byte 60, past the 48', set('accessors.0.count', 5)],
    ['accessors[0] has a count of 4,000,000,000', set('accessors.0.count', 4e9)],
    ['bufferViews[0] has a stride of 4', set('bufferViews.0.byteStride', 4)],
    ['bufferViews[0] ends at byte 1,048, past the 140', set('bufferViews.0.byteOffset', 1000)],
    ['primitives[0] has the index 4, past its 4 vertices', (_, builder) => builder.indices([0, 1, 4])],
    ['the sparse index 256, past its 4 elements', sparse(256)],
    ['NORMAL of meshes[0].primitives[0] has a count of 3', set('accessors.1.count', 3)],
    ['POSITION of meshes[0].primitives[0] is VEC2', set('accessors.0.type', 'VEC2')],
    ['expected unsigned scalars', set('accessors.3.componentType', 5122)],
    ['uses joint 7, past the 1 of its skin', skin],
    ['is not valid base64', set('buffers', [{ uri: 'data:;base64,???', byteLength: 3 }])],
  ])('%s', (words, change) => expectRefusal(square().edit(change).read(), 'bad-file', words));

  test.each(['draco', 'meshopt'])('damaged %s data', async (method) => {
    const { json, binary } = unpack(await compress(square().glb(), method));
    await expectRefusal(read(glbOf(json, binary.fill(0))), 'bad-file', 'damaged');
  });

  test.each([
    ['VENDOR_magic', '"VENDOR_magic"'],
    ['KHR_texture_basisu', 'gltf-transform ktxdecompress'],
  ])('a required %s', (name, words) =>
    expectRefusal(
      square()
        .edit(set('extensionsRequired', [name]))
        .read(),
      'unsupported-extension',
      words,
    ),
  );
});

describe('limits', () => {
  const zeros = (builder, count) => builder.add('accessors', { type: 'VEC3', componentType: 5126, count });
  const instances = (json, builder) => {
    json.nodes[0].extensions = { EXT_mesh_gpu_instancing: { attributes: { SCALE: zeros(builder, 2_000_001) } } };
  };
  const claiming = (side) => {
    const png = Buffer.from(encodePng(ramps()));
    for (const offset of [16, 20]) png.writeUint32BE(side, offset);
    return png;
  };
  const fiveHugeImages = (_, builder) => {
    const map = () => builder.texture(claiming(16_384));
    const pbrMetallicRoughness = { baseColorTexture: map(), metallicRoughnessTexture: map() };
    builder.material({ pbrMetallicRoughness, normalTexture: map(), occlusionTexture: map(), emissiveTexture: map() });
  };

  test.each([
    ['501 levels of nested nodes; the limit is 500', set('nodes', chain(501))],
    ['50,000 levels', (json) => set('nodes', chain(50_000))(json)],
    ['The list of nodes needs 1,000,001 entries', (json) => set('nodes', Array(1_000_001).fill({}))(json)],
    ['bytes of unpacked geometry', (_, builder) => zeros(builder, 1e12)],
    ['2,000,001 placed primitives', instances],
    [
      '20,000,001 line segments and points',
      (json, builder) => {
        const POSITION = builder.add('accessors', { type: 'VEC3', componentType: 5126, count: 20_000_001 });
        json.meshes[0].primitives = [{ attributes: { POSITION }, mode: 0 }];
      },
    ],
    ['100,001 materials', (json) => set('materials', Array(100_001).fill({}))(json)],
    ['the limit is 500,000', (json) => set('meshes.0.primitives.0.targets', Array(500_000).fill({}))(json)],
    ['Image 0 needs 16,385 pixels along', (_, builder) => builder.baseColor(claiming(16_385))],
    ['pixels in all images', fiveHugeImages],
  ])('%s', (words, change) => expectRefusal(square().edit(change).read(), 'too-large', words));

  test('the deepest tree allowed can be cloned', async () => {
    let [node] = structuredClone(
      await square()
        .edit(set('nodes', chain(500)))
        .read(),
    ).nodes;
    let depth = 0;
    for (; node; [node] = node.children) depth++;
    expect(depth).toBe(500);
  });
});
