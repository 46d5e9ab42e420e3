import { expect, test } from 'vitest';
import { regionOf } from './block-files.ts';
import {
  click,
  commandsPicture,
  differencesFrom,
  drop,
  eventually,
  fetchIn,
  linkFields,
  open,
  page,
  path,
  press,
  restingPicture,
  set,
  shown,
  site,
  textOf,
  view,
  writeInFolder,
} from './session.ts';

test('a link brings back the file, the camera and the settings', async () => {
  await fetchIn(`${site}files/steps.vox`);
  await eventually(() => page.evaluate(() => location.search)).toContain('steps.vox');
  await page.focus('#canvas');
  await press('ArrowLeft', 'ArrowDown', '-');
  await set('[name=sun-direction]', 250);
  await set('[name=slice-top]', 0);
  await click('[name=shadows]');
  await click('[value=fly]');
  const fields = await linkFields();
  expect(fields).toEqual({
    v: '1',
    file: 'steps.vox',
    eye: expect.any(String),
    target: expect.any(String),
    'sun-direction': '250',
    'slice-top': '0',
    shadows: '0',
    camera: 'fly',
  });
  const sent = await restingPicture();
  const link = new URL(await page.evaluate(() => location.href));
  link.search = `?own=1&url=files/square.gltf&${link.search.slice(1)}`;
  const other = await open(link.href, () => {
    const { createComputePipelineAsync } = GPUDevice.prototype;
    GPUDevice.prototype.createComputePipelineAsync = function (descriptor) {
      const isDrawing = document.querySelector('#status').textContent.startsWith('Drawing');
      const offered = [...document.querySelectorAll('#toolbar > button:enabled')].map(({ id }) => id);
      if (isDrawing) window.atFirst ??= { shadows: document.querySelector('[name=shadows]').checked, offered };
      return createComputePipelineAsync.call(this, descriptor);
    };
  });
  await shown('steps.vox', other);
  await differencesFrom(sent, other).toBe(0);
  // Even the first frame had the link's settings. Before it, there was nothing to save or to link to.
  expect(await other.evaluate(() => window.atFirst)).toEqual({ shadows: false, offered: ['open', 'toggle-side'] });
  // The address still names all the files, and keeps what is not the viewer's.
  expect([...new URL(await other.evaluate(() => location.href)).searchParams.values()]).toEqual([
    '1',
    `${site}files/square.gltf`,
    `${site}files/steps.vox`,
  ]);
  await other.close();
});

// This ends the shared page's compiled shaders, so it comes after all that use them.
test('a lost device is told, and the picture comes back', async () => {
  await page.bringToFront();
  await drop(path('square.bin'), path('square.gltf'), path('my paint.png'));
  await shown('square.gltf');
  const before = await restingPicture();
  await page.evaluate(() => device.destroy());
  await eventually(() => textOf('#warnings ul')).toMatch(/^The GPU was reset/);
  await restingPicture();
  await differencesFrom(before).toBe(0);
});

test("`ashlar view FILE` starts with that file, in the command's picture", async ({ onTestFinished }) => {
  const { url, stop } = await view('square.gltf', '--port', '0');
  onTestFinished(stop);
  const other = await open(url);
  await shown('square.gltf', other);
  await differencesFrom(await commandsPicture('square.gltf'), other).toBe(0);
  await other.close();
});

test("`ashlar view` hands a world's folder over, with its area", async ({ onTestFinished }) => {
  writeInFolder('Far Isle/region/r.1.0.mca', regionOf(1, 'minecraft:dirt'));
  const { url, stop } = await view('Far Isle', '--area=0,0,9,9', '--port=0');
  onTestFinished(stop);
  // An area with nothing in it needs no shaders for blocks.
  const other = await open(url);
  await shown('Far Isle', other);
  expect(await textOf('#warnings ul', other)).toMatch(/no blocks in the area from 0, 0 to 9, 9/);
  expect(await other.$eval('#area-known', (map) => map.getAttribute('d'))).toBe('M512 0H1024V512H512Z');
  await other.close();
});

test.for([
  ['WebGPU', () => delete Navigator.prototype.gpu],
  ['an adapter', () => Object.assign(navigator.gpu, { requestAdapter: async () => null })],
])('without %s, a plain message takes the page', async ([, prepare]) => {
  const other = await open(site, prepare);
  await other.waitForSelector('#fatal', { visible: true });
  expect(await textOf('#fatal', other)).toMatch(/needs WebGPU.*ashlar render/s);
});
