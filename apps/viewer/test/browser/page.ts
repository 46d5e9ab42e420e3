import { existsSync, readFileSync } from 'node:fs';
import { EFFECTS } from '@ashlar/post';
import { expect, test } from 'vitest';
import {
  browser,
  click,
  colorsOf,
  differences,
  differencesFrom,
  draws,
  drop,
  eventually,
  folder,
  follow,
  HEIGHT,
  linkFields,
  page,
  path,
  picture,
  press,
  restingPicture,
  shown,
  textOf,
  WIDTH,
} from './session.ts';

const passes = () => page.$$eval('#pass-list button', (rows) => rows.map(({ title }) => title).join());
const pointOf = async (field) => (await linkFields())[field].split(',').map(Number);
const distance = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]));

test('a saved picture is the one on the canvas', async () => {
  await drop(path('steps.vox'));
  await shown('steps.vox');
  const session = await browser.target().createCDPSession();
  await session.send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath: folder });
  await click('#save');
  await eventually(() => existsSync(path('steps.png'))).toBe(true);
  const saved = colorsOf(readFileSync(path('steps.png')));
  expect([saved.length, differences(saved, await picture())]).toEqual([WIDTH * HEIGHT, 0]);
});

test('the sun, the HUD and anti-aliasing each change the picture, and then it rests', async () => {
  const plain = await picture();
  for (const [name, value] of [
    ['sun-height', 5],
    ['hud', 1],
    ['aa', 'ogss'],
  ]) {
    await follow(`#${name}=${value}`);
    await differencesFrom(plain).toBeGreaterThan(200);
    await eventually(draws).toBe(false);
    expect((await linkFields())[name]).toBe(String(value));
  }
  await follow('#v=1');
});

test('the graph follows the frame: its passes, their times and what each waits for', async () => {
  const offered = await page.$$eval('input[name=post], [name=post] option', (all) => all.map(({ value }) => value));
  expect(offered.filter(Boolean).sort()).toEqual(Object.keys(EFFECTS).sort());
  await click('#tab-graph');
  await eventually(passes).toMatch(/cull.*depth prepass.*shade/);
  await click('[value=grade]');
  await eventually(passes).toMatch(/post: .*grade/);
  expect(await textOf('#graph-total')).toMatch(/^\d+ passes, (?!0\.00)[\d.]+ ms/);
  await click('#pass-list [title="depth prepass"]');
  expect(await textOf('#pass-details')).toMatch(/^Passdepth prepassAfter.*cull/);
  expect((await page.$$('#pass-arcs .chosen')).length).toBeGreaterThan(1);
  await click('[value=grade]');
  await eventually(passes).not.toMatch(/post/);
});

test('it flies by keys, and orbits and zooms by touch', async () => {
  // Nothing has the focus, as in a new page, and the keys reach the scene all the same.
  await page.evaluate(() => document.activeElement.blur());
  await press('r', 'f');
  const [eye, target] = [await pointOf('eye'), await pointOf('target')];
  await page.keyboard.press('w', { delay: 100 });
  const flown = await pointOf('eye');
  expect(distance(eye, flown)).toBeGreaterThan(0.05);
  expect(distance(eye, flown) + distance(flown, target)).toBeCloseTo(distance(eye, target));
  await press('ArrowLeft');
  expect(await pointOf('eye')).toEqual(flown);
  await press('f', 'r');
  await restingPicture();

  const first = await page.touchscreen.touchStart(100, 100);
  await first.move(140, 100);
  await eventually(async () => distance(await pointOf('eye'), eye)).toBeGreaterThan(1);
  expect(distance(await pointOf('eye'), target)).toBeCloseTo(distance(eye, target));
  const second = await page.touchscreen.touchStart(180, 100);
  await second.move(220, 100);
  await eventually(async () => distance(await pointOf('eye'), await pointOf('target'))).toBeCloseTo(
    distance(eye, target) / 2,
  );
  for (const finger of [first, second]) await finger.end();
});

test('on a small phone, Tab reaches every control, and each is on the screen with a name and a ring', async () => {
  await page.setViewport({ width: 320, height: 568 });
  await page.evaluate(() => document.body.classList.add('whole'));
  await page.focus('#canvas');
  await press('?', 'Home');
  await page.focus('#open');
  const reached = [];
  while (reached.at(-1) !== 'speed' && reached.length < 50) {
    const { id, fits, named, ringed } = await page.evaluate(() => {
      const control = document.activeElement;
      const { left, right, top, bottom } = control.getBoundingClientRect();
      const fits = left >= 0 && top >= 0 && right <= innerWidth && bottom <= innerHeight;
      const named = Boolean(control.ariaLabel || (control.labels?.[0] ?? control).textContent.trim());
      const hasRing = (element) =>
        getComputedStyle(element).outlineStyle !== 'none' && element.checkVisibility({ opacityProperty: true });
      return { id: control.id || control.name, fits, named, ringed: [control, control.parentElement].some(hasRing) };
    });
    expect({ id, fits, named, ringed }).toEqual({ id, fits: true, named: true, ringed: true });
    reached.push(id);
    await press('Tab');
  }
  const wanted =
    'save share toggle-side canvas tool camera reset-camera tab-settings sun-height shadows view aa lod-error hud post speed';
  expect(reached).toEqual(expect.arrayContaining(wanted.split(' ')));
  await page.click('label:has([value=inspect])');
  await eventually(() => page.evaluate(() => document.activeElement.id)).toBe('canvas');
});

test("there, the HUD's figures start below the bars", async () => {
  const plain = await restingPicture();
  await click('[name=hud]');
  await differencesFrom(plain).toBeGreaterThan(2000);
  const firstRow = Math.floor((await picture()).findIndex((color, at) => color !== plain[at]) / 320);
  expect(firstRow).toBeGreaterThan(await page.$eval('#building', (bar) => bar.getBoundingClientRect().bottom));
  await click('[name=hud]');
  await page.evaluate(() => document.body.classList.remove('whole'));
  await page.setViewport({ width: WIDTH, height: HEIGHT });
});
