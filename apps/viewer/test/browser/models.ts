import { renameSync, rmSync } from 'node:fs';
import { ORANGE } from '@ashlar/testing';
import { expect, test } from 'vitest';
import {
  click,
  commandsPicture,
  differences,
  differencesFrom,
  draws,
  drop,
  eventually,
  folder,
  HEIGHT,
  page,
  path,
  picture,
  press,
  run,
  set,
  shown,
  textOf,
  WIDTH,
  write,
} from './session.ts';

test('starts with the landscape, and rests on a software adapter', async () => {
  await shown('Built-in scene');
  await eventually(async () => new Set(await picture()).size).toBeGreaterThan(2000);
  await eventually(() => textOf('#stats')).toMatch(/of [\d,]{6,} triangles/);
  if (!/swiftshader/i.test(await textOf('#stats'))) return;
  await eventually(draws).toBe(false);
});

test('a dropped .vox looks as the command draws it, and a click names block and face', async () => {
  await page.$eval('#status', (status) => {
    window.statuses = [];
    const note = (changes) => window.statuses.push(...changes.map((change) => change.addedNodes[0]?.data));
    new MutationObserver(note).observe(status, { childList: true });
  });
  await drop(path('steps.vox'));
  await shown('steps.vox');
  expect(await page.evaluate(() => window.statuses)).toContain('Preparing steps.vox…');
  await differencesFrom(await commandsPicture('steps.vox')).toBe(0);
  await page.mouse.click(170, 180);
  await eventually(() => textOf('#picked')).toBe('Blockcolor_3At0, 0, -1Facesouth');
});

test('so does a .gltf with its files, and its names stay text', async () => {
  await drop(path('square.bin'), path('square.gltf'), path('my paint.png'));
  await shown('square.gltf');
  await differencesFrom(await commandsPicture('square.gltf')).toBe(0);
  await page.mouse.click(190, 150);
  await eventually(() => textOf('#picked')).toMatch(/^Object<b>sail<\/b>Triangle0 of 2At0\.\d+, 0\.\d+, /);

  const outline = async () => (await picture()).filter((color) => color === 0xffd27a).length;
  await eventually(outline).toBeGreaterThan(500);
  const plain = await outline();
  // The same pixels on a screen of twice the density make the triangle's outline twice as wide.
  await page.setViewport({ width: WIDTH / 2, height: HEIGHT / 2, deviceScaleFactor: 2 });
  await eventually(async () => (await outline()) / plain).toBeCloseTo(2, 0);
  await page.setViewport({ width: WIDTH, height: HEIGHT });
  await page.keyboard.press('Escape');
  await differencesFrom(await commandsPicture('square.gltf')).toBe(0);
});

test('dragging orbits, the wheel zooms, and the camera can be reset', async () => {
  const first = await picture();
  const background = (colors) => colors.filter((color) => color === first[0]).length;
  await page.mouse.move(100, 120);
  await page.mouse.down();
  await page.mouse.move(100 + HEIGHT / 2, 120);
  await page.mouse.up();
  // Half a turn shows the square's back, which is not drawn.
  await eventually(async () => background(await picture())).toBe(WIDTH * HEIGHT);
  await click('#reset-camera');
  await differencesFrom(first).toBe(0);
  await page.mouse.wheel({ deltaY: 400 });
  await eventually(async () => background(await picture())).toBeGreaterThan(background(first) + 10_000);
  await click('#reset-camera');
  await differencesFrom(first).toBe(0);
});

test('slow frames are drawn small while the camera moves, and in full once it rests', async () => {
  const first = await picture();
  await page.$eval('canvas', (canvas) => {
    window.widths = [];
    new MutationObserver(() => window.widths.push(canvas.width)).observe(canvas, { attributeFilter: ['width'] });
    // By this clock every frame is slow, on any machine.
    let now = performance.now();
    performance.now = () => (now += 1000);
  });
  const widths = () => page.evaluate(() => window.widths);
  await eventually(() => page.mouse.wheel({ deltaY: 10 }).then(widths)).toContain(WIDTH / 4);
  await eventually(async () => (await widths()).at(-1)).toBe(WIDTH);
  await page.evaluate(() => delete performance.now);
  await click('#reset-camera');
  await differencesFrom(first).toBe(0);
});

test('an animated file has controls that work by keyboard, and draws only while it plays', async () => {
  const hidden = () => page.$eval('#transport', (transport) => transport.hidden);
  expect(await hidden()).toBe(true);
  await drop(path('square.bin'), path('sliding.gltf'), path('my paint.png'));
  await shown('sliding.gltf');
  const names = await page.$$eval('#clip option', (options) => options.map(({ text }) => text));
  expect(names).toEqual(['At rest', '<i>Slide</i>', 'Animation 1']);
  const style = await page.addStyleTag({ content: '#overlay { display: grid !important; opacity: 0 }' });
  const resting = await picture();

  await page.focus('#clip');
  await press('ArrowDown', 'Tab', 'Tab', 'End');
  expect(await textOf('#time')).toBe('2.00 / 2.00 s');
  await differencesFrom(resting).toBeGreaterThan(10_000);
  await press('Home', 'PageUp', 'ArrowRight');
  expect(await textOf('#time')).toBe('0.21 / 2.00 s');

  await page.focus('#play');
  await press('Space');
  await eventually(() => textOf('#time')).toMatch(/^1\./);
  await eventually(draws).toBe(true);
  expect(await textOf('#play')).toBe('Pause');
  await press('Enter');
  await eventually(draws).toBe(false);

  await page.focus('#clip');
  await press('ArrowUp');
  await differencesFrom(resting).toBe(0);
  await style.evaluate((element) => element.remove());
});

test('a scan opens, baked too, whatever it is called, and the slider sets its detail', async () => {
  const SIDE = 100;
  const grid = (side, line) => Array.from({ length: side ** 2 }, (_, at) => line(at % side, Math.floor(at / side)));
  const vertices = grid(SIDE + 1, (x, y) => `${x} ${y} ${(3 * Math.sin(x / 9) * Math.cos(y / 9)).toFixed(3)}`);
  const faces = grid(SIDE, (x, y) =>
    [4, ...[0, 1, SIDE + 2, SIDE + 1].map((step) => y * (SIDE + 1) + x + step)].join(' '),
  );
  const head = [
    'ply',
    'format ascii 1.0',
    `element vertex ${vertices.length}`,
    ...[...'xyz'].map((axis) => `property float ${axis}`),
    `element face ${faces.length}`,
    'property list uchar int vertex_indices',
    'end_header',
  ];
  write('scan.txt', [...head, ...vertices, ...faces].join('\n'));
  expect(await run('bake scan.txt -o baked.ashlar')).toMatchObject({ status: 0 });
  renameSync(path('baked.ashlar'), path('baked'));
  const drawn = async () => Number(/^([\d,]+) of 20,000 /.exec(await textOf('#stats'))?.[1].replace(',', ''));

  for (const [name, error] of [
    ['scan.txt', 0],
    ['baked', 1],
  ]) {
    await set('[name=lod-error]', error);
    await drop(path('my paint.png'), path(name));
    await shown(name);
    if (error === 0) await eventually(drawn).toBe(20_000);
    else await eventually(drawn).toBeLessThan(5000);
    rmSync(path(name));
  }
  expect(await page.$eval('#transport', ({ hidden }) => hidden)).toBe(true);
  await drop(path('square.bin'), path('square.gltf'), path('my paint.png'));
  await shown('square.gltf');
});

test('every debug view shows something of its own, and both rasterizers draw', async () => {
  const views = await page.$$eval('[name=view] option', (options) => options.map(({ value }) => value));
  expect(views).toEqual(['color', 'albedo', 'normal', 'depth', 'triangles', 'clusters', 'overdraw']);
  const pictures = [await picture()];
  for (const name of views.slice(1)) {
    await page.select('[name=view]', name);
    await differencesFrom(pictures.at(-1)).toBeGreaterThan(1000);
    pictures.push(await picture());
  }
  expect(pictures[1][WIDTH * 120 + 160]).toBe((ORANGE[0] << 16) | (ORANGE[1] << 8));
  await page.select('[name=rasterizer]', 'hardware');
  await page.select('[name=view]', 'albedo');
  await differencesFrom(pictures[1]).toBeLessThan(20);
});

test('a bad drop says why, and keeps what was shown', async () => {
  const before = await picture();
  write('page.glb', '<!doctype html>');
  await drop(path('page.glb'));
  await eventually(() => textOf('#error li')).toMatch(/^page\.glb: .*HTML page/);
  await drop(path('square.gltf'));
  await eventually(() => textOf('#error li')).toMatch(/^square\.gltf: .*square\.bin.*Open them together/);
  await shown('square.gltf');
  expect(differences(before, await picture())).toBe(0);
});

test('a dropped folder opens even while the canvas has no size', async () => {
  rmSync(path('page.glb'));
  renameSync(path('sliding.gltf'), path('sliding.bin'));
  const before = await picture();
  await page.$eval('canvas', (canvas) => canvas.setAttribute('style', 'display: none'));
  await drop(folder);
  await eventually(() => textOf('#warnings ul')).toMatch(/^There are 2 models/);
  expect(await textOf('#models')).toBe('square.gltfsteps.vox');
  await page.$eval('canvas', (canvas) => canvas.removeAttribute('style'));
  await differencesFrom(before).toBe(0);
  expect(await textOf('#error ul')).toBe('');
  renameSync(path('sliding.bin'), path('sliding.gltf'));
  await page.select('#models', 'steps.vox');
  await shown('steps.vox');
  await page.select('[name=rasterizer]', 'compute');
  await page.select('[name=view]', 'color');
});
