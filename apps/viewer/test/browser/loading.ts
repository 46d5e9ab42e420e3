import { once } from 'node:events';
import { copyFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  click,
  commandsPicture,
  differences,
  differencesFrom,
  drop,
  eventually,
  fetchIn,
  linkFields,
  page,
  path,
  picture,
  press,
  problems,
  restingPicture,
  shown,
  site,
  stalled,
  textOf,
} from './session.ts';

test('the picker opens a file whatever its name, and that stays text', async () => {
  const name = '<img src=x onerror=alert(1)>.dat';
  copyFileSync(path('steps.vox'), path(name));
  await (await page.$('#files')).uploadFile(path(name), path('my paint.png'));
  await shown(name);
  expect(await page.title()).toBe(`${name} · Ashlar`);
  expect((await page.$$('img[src=x]')).length).toBe(0);
});

test('an address opens a .gltf with the files beside it', async () => {
  copyFileSync(path('my paint.png'), path('My Paint.PNG'));
  await page.$eval('canvas', (canvas) => canvas.blur());
  await fetchIn(`${site}files/square.gltf`);
  expect(await page.evaluate(() => document.activeElement.id)).toBe('canvas');
  await shown('square.gltf');
  await differencesFrom(await commandsPicture('square.gltf')).toBe(0);
});

test('a download shows its progress, and cancelling ends it and keeps the scene', async () => {
  const before = await restingPicture();
  for (const cancel of [() => click('#cancel'), () => press('Escape')]) {
    await fetchIn(`${site}endless.glb`);
    await eventually(() => page.$eval('#progress', ({ value }) => value > 0 && value <= 0.5)).toBe(true);
    expect(await textOf('#status')).toBe('Fetching endless.glb…');
    await Promise.all([once(stalled.pop(), 'close'), cancel()]);
    await shown('square.gltf');
  }
  expect([await textOf('#error ul'), differences(before, await picture())]).toEqual(['', 0]);
});

test('cancelling during the first frame brings the scene and the camera back', async () => {
  await page.focus('#canvas');
  await press('ArrowLeft');
  const [before, view] = [await restingPicture(), await linkFields()];
  // The GPU seems to take until `finish` is called.
  await page.evaluate(() => {
    const { mapAsync } = GPUBuffer.prototype;
    const { promise, resolve } = Promise.withResolvers();
    GPUBuffer.prototype.mapAsync = function (...range) {
      window.isHeld = true;
      return mapAsync.apply(this, range).then(() => promise);
    };
    window.finish = () => resolve(void Object.assign(GPUBuffer.prototype, { mapAsync }));
  });
  await drop(path('steps.vox'));
  await eventually(() => page.evaluate(() => window.isHeld)).toBe(true);
  expect([await textOf('#status'), await page.$eval('#cancel', ({ hidden }) => hidden)]).toEqual([
    'Drawing steps.vox…',
    false,
  ]);
  await click('#cancel');
  await shown('square.gltf');
  await page.evaluate(() => window.finish());
  expect([differences(before, await restingPicture()), await linkFields()]).toEqual([0, view]);
  expect(await textOf('#error ul')).toBe('');
  await press('r');
});

test('an address that fails says why', async () => {
  await fetchIn(`${site}files/absent.glb`);
  await eventually(() => textOf('#error ul')).toBe('absent.glb: The server could not send it (404).');
  await fetchIn(`${site}endless.glb`);
  await eventually(() => page.$eval('#progress', ({ value }) => value)).toBeGreaterThan(0);
  stalled.pop().destroy();
  await eventually(() => textOf('#error ul')).toMatch(/^endless\.glb: The download broke off/);
  await fetchIn('javascript:alert(1)');
  await eventually(() => textOf('#error ul')).toMatch(/is not an address that starts with http/);
  await shown('square.gltf');
  await press('Escape');
  expect(await page.$eval('#error', ({ hidden }) => hidden)).toBe(true);
  expect(problems.splice(0).filter((problem) => !problem.startsWith('Failed to load resource'))).toEqual([]);
});

test('running out of GPU memory is told, and the old scene stays', async () => {
  const before = await picture();
  // No test can really fill a GPU, so the device reports it once.
  await page.evaluate(() => {
    const filters = [];
    const { pushErrorScope, popErrorScope } = GPUDevice.prototype;
    device.pushErrorScope = (filter) => pushErrorScope.call(device, filter) ?? void filters.push(filter);
    device.popErrorScope = () => {
      const real = popErrorScope.call(device);
      if (filters.pop() !== 'out-of-memory' || !document.querySelector('#status').textContent.startsWith('Drawing'))
        return real;
      delete device.popErrorScope;
      delete device.pushErrorScope;
      return Promise.resolve(new GPUOutOfMemoryError('No room.'));
    };
  });
  await drop(path('steps.vox'));
  await eventually(() => textOf('#error ul')).toMatch(/^steps\.vox: .*The GPU is out of memory\./);
  await shown('square.gltf');
  await differencesFrom(before).toBe(0);
});
