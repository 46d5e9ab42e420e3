import { expect, test } from 'vitest';
import { enterWorkplace } from './in-process.ts';

const { run } = enterWorkplace();

async function expectRefusal(line, message) {
  const result = await run(line);
  expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(result.stderr).toMatch(/^ashlar: \P{Cc}{10,250}\n$/u);
}

test.for([
  ['--size 0x10', /--size.*WIDTHxHEIGHT/],
  ['--eye 1,2', /--eye.*three numbers/],
  ['--eye 1,1,1 --target 1,1,1', /no direction/],
  ['--eye 1e30,0,0', /--eye.*within/],
  ['--fov 180', /--fov.*between/],
  ['--near -1', /--near.*above 0/],
  ['--near 1e-44', /--near.*from 1e-18 to 1e\+18/],
  ['--view wire', /--view.*color, albedo, normal, depth, triangles, clusters, overdraw/],
  ['--background red', /--background.*#rrggbb/],
  ['--rasterizer gl', /compute, hardware/],
  ['--sun 0,0,0', /--sun.*not zero/],
  ['--frames 1.5', /--frames.*whole/],
  ['--lod-error=-1', /--lod-error.*0 or more/],
  ['--aa 8x', /--aa.*none, ogss, ogss-fast, ogus, 2x, 4x/],
  ['--post=bloom,toString', /--post.*ao, fog, dof, bloom, aces, agx, neutral, grade, fxaa/],
  ['--post agx --post aces', /--post.*one tone mapping, not aces and agx/],
  ['--time soon', /--time.*seconds/],
])('%s is refused', ([flags, message]) => expectRefusal(`render square.gltf -o out.png ${flags}`, message));

test.for([
  ['render square.gltf', /--output/],
  ['render square.gltf -o --json', /--output.*begins with a dash/],
  ['render square.gltf -o out.png --pack=', /--pack.*empty/],
  ['bake square.gltf -o out.ashlar --area 0,0,1,1', /unknown option '--area'/],
  ['model.glb', /unknown command 'model.glb'.*render, info, bake, view, serve/],
  ['rendr', /Did you mean render\?\)\n/],
  ['serve steps.vox --host=', /--host.*address/],
])('ashlar %s is refused', ([line, message]) => expectRefusal(line, message));

test.for([
  ['--help', /render.*info.*view/s],
  ['render --help', /--size.*--eye.*--time.*--json/s],
])('ashlar %s', async ([line, printed]) => {
  expect(await run(line)).toEqual({ status: 0, stdout: expect.stringMatching(printed), stderr: '' });
});
