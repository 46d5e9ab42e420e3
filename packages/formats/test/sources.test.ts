import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { readModel } from '@ashlar/formats';
import { zipSync } from 'fflate';
import { describe, expect, test, vi } from 'vitest';
import { blocksOf, chunkWith, mixture, refusal, region, sponge } from './support/block-files.ts';
import { encodePng, ramps } from './support/encoders.ts';
import { GltfBuilder, TRIANGLE } from './support/gltf-builder.ts';
import { nbt } from './support/nbt-writer.ts';

const plain = new GltfBuilder();
const textured = new GltfBuilder().baseColor('textures/Wood.png');
const [GLB, GLTF, PNG] = [plain.glb(), Buffer.from(textured.text('scene.bin')), encodePng(ramps())];
const NOTHING = new Uint8Array(0);
const partOf = ({ nodes }) => nodes[0].parts[0];
const mapped = (files, change) => Object.entries(files).map(([path, bytes]) => [path, change(bytes)]);

test('a file and its resources may be Blobs', async () => {
  const files = { 'scene.bin': textured.binary, 'textures/Wood.png': PNG };
  const readResource = (path) => new Blob([files[path]]);
  const model = await readModel({ name: 'a', bytes: new Blob([GLTF]), readResource });
  expect([[...partOf(model).geometry.positions], model.warnings]).toEqual([TRIANGLE, []]);
});

test('a resource may be a view of any kind', async () => {
  const readResource = () => Float32Array.from(TRIANGLE);
  const model = await readModel({ name: 'a', bytes: Buffer.from(plain.text('a.bin')), readResource });
  expect([...partOf(model).geometry.positions]).toEqual(TRIANGLE);
});

test('a glTF reports its progress, and once aborted asks for no more files', async () => {
  const builder = new GltfBuilder();
  builder.view(Float32Array.of(0), { buffer: 1, byteOffset: 0 });
  builder.json.buffers = ['a.bin', 'b.bin'].map((uri) => ({ uri, byteLength: 36 }));
  const stop = new AbortController();
  const readResource = vi.fn(() => setTimeout(20, plain.binary));
  const options = { signal: stop.signal, onProgress: () => stop.abort('enough') };
  await expect(readModel({ name: 'a', bytes: Buffer.from(builder.text()), readResource }, options)).rejects.toBe(
    'enough',
  );
  expect(readResource.mock.calls).toEqual([['a.bin']]);
});

describe.each([
  ['a zip', (files) => ({ bytes: zipSync(files) })],
  ['a stored zip in a Blob', (files) => ({ bytes: new Blob([zipSync(files, { level: 0 })]) })],
  ['a folder', (files) => ({ files: new Map(Object.entries(files)) })],
  ['a folder that is read on demand', (files) => ({ files: mapped(files, (bytes) => async () => new Blob([bytes])) })],
])('%s', (_, sourceOf) => {
  const read = (files) => readModel({ name: 'download', ...sourceOf(files) });

  test.each([
    ['at the top', '', 'textures/Wood.png'],
    ['in a folder', 'my ship/', 'my ship/textures/Wood.png'],
    ['under assets, with a name in another case', 'assets/ship/', 'assets/ship/Textures/wood.PNG'],
    ['with its texture moved', 'source/', 'textures/Wood.png'],
  ])('opens the glTF %s', async (_, folder, texture) => {
    const model = await read({
      [`${folder}scene.gltf`]: GLTF,
      [`${folder}scene.bin`]: textured.binary,
      [`__MACOSX/${folder}._scene.gltf`]: NOTHING,
      [texture]: PNG,
      'license.txt': NOTHING,
    });
    expect([[...partOf(model).geometry.positions], model.warnings]).toEqual([TRIANGLE, []]);
    expect(partOf(model).material.baseColorMap.image.width).toBe(ramps().width);
  });

  test.each([
    ['ship.GLB', GLB],
    ['ship.glb.gz', gzipSync(GLB)],
    ['source/ship.zip', zipSync({ 'ship.glb': GLB })],
  ])('opens %s', async (path, bytes) => {
    expect([...partOf(await read({ [path]: bytes, 'a.png': PNG })).geometry.positions]).toEqual(TRIANGLE);
  });

  test('opens a build, and a world before any model in it', async () => {
    const build = { 'w/house.schem': gzipSync(nbt(sponge(2, [1, 1, 1], mixture(2, 1)))) };
    expect(blocksOf(await read(build))).toEqual({ '0,0,0': 'block_1' });
    const world = { ...build, 'w/region/r.0.0.mca': region([chunkWith('a', 0, 0)]) };
    expect(blocksOf(await read(world))).toEqual({ '0,0,0': 'a' });
  });

  test.each([
    ['several-models', 'It holds 2 models: "a.glb", "b/c.vox".', ['a.glb', 'b/c.vox']],
    ['several-models', '"7.ply" and 2 more', Array.from({ length: 10 }, (_, index) => `${index}.ply`)],
    ['unknown-format', '"source/ship.fbx", is in a format that is not read', ['source/ship.fbx']],
    ['unknown-format', 'resource pack', ['assets/mod/blockstates/a.json', 'data/mod/structures/hut.nbt']],
    ['cut-file', '"ship.glb" in it cannot be read. The file is empty', ['ship.glb']],
  ])('%s: %s', (code, words, paths) =>
    expect(read(Object.fromEntries(paths.map((path) => [path, NOTHING])))).rejects.toMatchObject(refusal(code, words)),
  );
});

test('names that Windows zipped in its DOS code page are found', async () => {
  const zip = Buffer.from(zipSync({ 'a.gltf': Buffer.from(plain.text('würfel.bin')), 'w?rfel.bin': plain.binary }));
  const bytes = Buffer.from(zip.toString('latin1').replaceAll('w?rfel', 'w\x81rfel'), 'latin1');
  expect([...partOf(await readModel({ name: 'a.zip', bytes })).geometry.positions]).toEqual(TRIANGLE);
});

test('a changed byte in a zip does not become a moved vertex', async () => {
  const bytes = Buffer.from(zipSync({ 'a.glb': GLB }, { level: 0 }));
  bytes[bytes.indexOf(plain.binary)] ^= 1;
  const damage = refusal('bad-file', '"a.glb" in it cannot be read. The zip is damaged');
  await expect(readModel({ name: 'a.zip', bytes })).rejects.toMatchObject(damage);
});

test('zips in zips end somewhere', async () => {
  const bytes = [1, 2, 3].reduce((inner) => zipSync({ 'source/a.zip': inner }), zipSync({ 'a.glb': GLB }));
  await expect(readModel({ name: 'a', bytes })).rejects.toMatchObject(refusal('unknown-format', 'many times over'));
});

test("a file that cannot be had is named, unless that is the signal's doing", async () => {
  const failing = (before) => [['a.glb', async () => Promise.reject(before() ?? new Error('The disk is gone'))]];
  const gone = readModel({ name: 'a', files: failing(() => {}) });
  await expect(gone).rejects.toMatchObject(
    refusal('unreadable-file', '"a.glb" in it cannot be read. The disk is gone'),
  );
  const stop = new AbortController();
  await expect(readModel({ name: 'a', files: failing(() => stop.abort('enough')) }, stop)).rejects.toBe('enough');
});
