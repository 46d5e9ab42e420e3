import { readdirSync, readFileSync, readlinkSync, symlinkSync } from 'node:fs';
import { readModel } from '@ashlar/formats';
import { ORANGE } from '@ashlar/testing';
import { expect, test } from 'vitest';
import { enterWorkplace } from './in-process.ts';

const { folder, path, write, run } = enterWorkplace();

const readBaked = (name) => readModel({ name, bytes: readFileSync(path(name)) });

test('stores a scan with its levels of detail', async () => {
  const side = 102;
  const cells = Array.from({ length: side * side }, (_, at) => [at % side, Math.floor(at / side), at]);
  const vertices = cells.map(([x, y]) => `${x} ${y} ${Math.sin(x / 7) * Math.cos(y / 9)}`);
  const faces = cells
    .filter(([x, y]) => x > 0 && y > 0)
    .map(([, , at]) => `4 ${at} ${at - 1} ${at - side - 1} ${at - side}`);
  const header = `ply,format ascii 1.0,element vertex ${vertices.length},property float x,property float y,property float z,element face ${faces.length},property list uchar int vertex_indices,end_header`;
  write('hills.ply', [...header.split(','), ...vertices, ...faces].join('\n'));
  expect(await run('bake hills.ply -o hills.ashlar')).toEqual({ status: 0, stdout: '', stderr: '' });
  const { nodes, isPrepared } = await readBaked('hills.ashlar');
  expect(isPrepared).toBe(true);
  expect(nodes[0].parts[0].geometry.hierarchy.triangles.length).toBeGreaterThan(1.5 * 2 * faces.length);
});

test('takes in the files that a model names', async () => {
  await run('bake square.gltf -o square.ashlar');
  expect([...(await readBaked('square.ashlar')).nodes[0].parts[0].material.baseColorMap.image.data]).toEqual(ORANGE);
});

test('takes its short flag with an equals sign too', async () => {
  await run('bake square.gltf -o=short.ashlar');
  expect(readdirSync(folder).filter((name) => name.includes('short'))).toEqual(['short.ashlar']);
});

test.skipIf(process.platform === 'win32')('writes through a link, though its file is not there yet', async () => {
  symlinkSync('later.ashlar', path('link.ashlar'));
  await run('bake square.gltf -o link.ashlar');
  expect([readlinkSync(path('link.ashlar')), (await readBaked('later.ashlar')).nodes.length]).toEqual([
    'later.ashlar',
    1,
  ]);
});

test.for([
  ['steps.vox -o steps.ashlar', /^ashlar: steps\.vox: Only a model of meshes can be baked/],
  ['square.gltf -o square.glb', /End the name in \.ashlar/],
  ['square.gltf -o square.bin', /holds something else, and the baked model would replace it/],
])('refuses %s, and leaves no file', async ([line, message]) => {
  const before = readdirSync(folder);
  expect(await run(`bake ${line}`)).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
  expect(readdirSync(folder)).toEqual(before);
});
