import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { MeshBuilder, QuadMesh } from '@ashlar/mesh';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyQuad, expectRefusal, meshOf, read, SEEDED, write } from './quad-fixtures.ts';

const tagsOf = (mesh) => [...mesh].map((quad) => quad.tag());

test('every stored property survives building, encoding and output to another emitter', () => {
  fc.assert(
    fc.property(fc.array(anyQuad, { maxLength: 20, size: 'max' }), (quads) => {
      const mesh = meshOf((emitter) => quads.map((quad) => write(emitter, quad).emit()));
      const decoded = QuadMesh.decode(mesh.encode());
      const visited = [];
      meshOf((emitter) => decoded.outputTo(emitter)).forEach((quad, index) => {
        visited[index] = read(quad);
      });
      expect([...mesh].map(read)).toEqual(quads);
      expect(visited).toEqual(quads);
    }),
    SEEDED,
  );
});

test('the nominal face is transient', () => {
  const mesh = meshOf((emitter) => emitter.square('west', 0, 0, 1, 1, 0).nominalFace('up').emit());
  expect(mesh.quad(0).nominalFace()).toBe('west');
});

test('a mesh changes neither with its builder, nor with transforms, nor with its encoding', () => {
  const builder = new MeshBuilder();
  builder.emitter.tag(1).emit().tag(2).emit();
  expect(builder.size).toBe(2);
  const mesh = builder.build();
  mesh.outputTo(builder.emitter.pushTransform((quad) => quad.tag(quad.tag() + 10).tag() === 12));
  const bytes = Buffer.concat([Buffer.of(0), Buffer.from(mesh.encode())]).subarray(1);
  const decoded = QuadMesh.decode(bytes);
  bytes.fill(0);
  new Uint8Array(mesh.encode()).fill(0);
  expect(tagsOf(builder.build())).toEqual([12]);
  expect(tagsOf(mesh)).toEqual([1, 2]);
  expect(tagsOf(decoded)).toEqual([1, 2]);
  expect(builder.build().size).toBe(0);
  expectRefusal(() => mesh.quad(2), 'bad-index', /2 quads has no quad 2/);
});

test('a mesh is transferred to a worker', async () => {
  const buffer = meshOf((emitter) => emitter.square('north', 0, 0, 1, 1, 0).tag(42).emit()).encode();
  const worker = new Worker(
    `const { parentPort, workerData } = require('node:worker_threads');
    import(workerData.entry).then(({ QuadMesh }) => {
      parentPort.postMessage([...QuadMesh.decode(workerData.buffer)].map((quad) => [quad.cullFace(), quad.tag()]));
    });`,
    {
      eval: true,
      workerData: { buffer, entry: new URL('../dist/index.js', import.meta.url).href },
      transferList: [buffer],
    },
  );
  expect(buffer.byteLength).toBe(0);
  expect(await once(worker, 'message')).toEqual([[['north', 42]]]);
});

test('the bytes of version 1 are read, and written, as they always were', () => {
  // biome-ignore format: a table
  const words = Uint32Array.of(
    0x4d445141, 1, 1,
    // Flags, tint index and tag. Then x, y, z, u, v, normal, colour and lightmap of each vertex.
    0x0001edb2, 2, 0xfffffff9,
    0, 0x3f800000, 0, 0x3e800000, 0x3f000000, 0, 0, 0, 0x80112233, 0x00f00070,
    0, 0, 0, 0, 0, 0, 0, 0xbf800000, 0xffffffff, 0,
    0xc0000000, 0, 0, 0, 0, 0, 0, 0, 0xffffffff, 0,
    0xc0000000, 0x3f800000, 0, 0, 0, 0, 0, 0, 0xffffffff, 0,
  );
  const plain = { color: 0xffffffff, uv: [0, 0], lightmap: 0, normal: null };
  const quad = {
    cullFace: 'north',
    renderLayer: 'cutout-mipped',
    emissive: true,
    diffuseShade: false,
    ambientOcclusion: false,
    glint: 'special',
    shadeMode: 'vanilla',
    tintIndex: 2,
    tag: -7,
    vertices: [
      { pos: [0, 1, 0], color: 0x80112233, uv: [0.25, 0.5], lightmap: 0x00f00070, normal: null },
      { ...plain, pos: [0, 0, 0], normal: [0, 0, -1] },
      { ...plain, pos: [-2, 0, 0] },
      { ...plain, pos: [-2, 1, 0] },
    ],
  };
  expect([...QuadMesh.decode(words)].map(read)).toEqual([quad]);
  expect(new Uint32Array(meshOf((emitter) => write(emitter, quad).emit()).encode())).toEqual(words);
});

test('each value of a property keeps its number in version 1', () => {
  const flagsOf = (name, values) =>
    values.map((value) => new Int32Array(meshOf((emitter) => emitter[name](value).emit()).encode())[3]);
  expect(flagsOf('cullFace', ['down', 'up', 'north', 'south', 'west', 'east'])).toEqual([16, 32, 48, 64, 80, 96]);
  expect(flagsOf('renderLayer', ['solid', 'cutout', 'cutout-mipped', 'translucent'])).toEqual([128, 256, 384, 512]);
  expect(flagsOf('ambientOcclusion', [true, false])).toEqual([0x1000, 0x2000]);
  expect(flagsOf('glint', ['none', 'standard', 'special'])).toEqual([0x4000, 0x8000, 0xc000]);
});

test('the encoding starts with its name, version and size, and damage is refused', () => {
  const encoded = meshOf((emitter) => emitter.emit()).encode();
  expect(Buffer.from(encoded, 0, 12).toString('latin1')).toBe('AQDM\x01\0\0\0\x01\0\0\0');
  const decodeWith = (word, value) => () => QuadMesh.decode(new Int32Array(encoded).with(word, value));
  expectRefusal(decodeWith(0, 1), 'bad-mesh', /AQDM/);
  expectRefusal(decodeWith(1, 2), 'unsupported-version', /version 2/);
  expectRefusal(decodeWith(2, -1), 'bad-mesh', /4294967295 quads/);
  expectRefusal(decodeWith(3, 7 << 4), 'bad-mesh', /quad 0 has unknown properties/);
  expectRefusal(decodeWith(6, 0x7fc00000), 'bad-quad', /x of vertex 0 is NaN/);
  expectRefusal(() => QuadMesh.decode(encoded.slice(0, 100)), 'bad-mesh', /184 bytes, and it has 100/);
  expectRefusal(() => QuadMesh.decode(undefined), 'bad-mesh', /0 bytes/);
});

test('emitting allocates nothing per quad', () => {
  // In a process of its own, whose young generation is large enough that no collection can hide an allocation.
  const flags = ['--expose-gc', '--min-semi-space-size=64', '--max-semi-space-size=64', '--single-threaded'];
  const script = fileURLToPath(new URL('quad-allocation.mjs', import.meta.url));
  const bytes = JSON.parse(execFileSync(process.execPath, [...flags, script], { encoding: 'utf8' }));
  // The smallest object takes 12 bytes.
  expect(Math.abs(bytes.emitting)).toBeLessThan(0.5);
  expect(Math.abs(bytes.copying)).toBeLessThan(0.5);
  expect(bytes.control).toBeGreaterThan(12);
});
