import { expect, test } from 'vitest';
import {
  click,
  commandsPicture,
  differencesFrom,
  eventually,
  linkFields,
  open,
  page,
  press,
  restingPicture,
  set,
  shown,
  site,
  textOf,
  view,
} from './session.ts';

test("`ashlar view FILE` starts with that file, in the command's picture", async ({ onTestFinished }) => {
  const { url, stop } = await view('square.gltf', '--port', '0');
  onTestFinished(stop);
  const other = await open(url);
  await shown('square.gltf', other);
  await differencesFrom(await commandsPicture('square.gltf'), other).toBe(0);
});

test('a link brings back the file, the camera and the settings', async () => {
  await page.bringToFront();
  await page.$eval(
    '#address',
    (field, url) => Object.assign(field, { value: url }).form.requestSubmit(),
    `${site}files/steps.vox`,
  );
  await eventually(() => page.evaluate(() => location.search)).toContain('steps.vox');
  await page.focus('#canvas');
  await press('ArrowLeft', 'ArrowDown', '-');
  await set('[name=sun-direction]', 250);
  await set('[name=top]', 0);
  await click('[name=shadows]');
  const fields = await linkFields();
  expect(fields).toEqual({
    v: '1',
    file: 'steps.vox',
    eye: expect.any(String),
    target: expect.any(String),
    'sun-direction': '250',
    top: '0',
    shadows: '0',
  });
  const sent = await restingPicture();
  const other = await open(await page.evaluate(() => location.href));
  await shown('steps.vox', other);
  await differencesFrom(sent, other).toBe(0);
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
