import { zipSync as zip } from 'fflate';
import { expect, test } from 'vitest';
import { pixel, regionOf, STONE_TEXTURE, WALL } from './block-files.ts';
import {
  click,
  differencesFrom,
  drop,
  eventually,
  follow,
  HEIGHT,
  linkFields,
  page,
  path,
  picture,
  press,
  restingPicture,
  set,
  shown,
  textOf,
  WIDTH,
  write,
  writeInFolder,
} from './session.ts';

const MIDDLE = [WIDTH / 2, HEIGHT / 2];
const rows = () =>
  page.$$eval('#block-list button', (list) => list.map((row) => `${row.title} ${row.lastChild.textContent}`));
const packs = () => page.$$eval('#pack-list span', (list) => list.map((name) => name.textContent));
/** The pixels in which one of red, green and blue, by its shift, outweighs the other two together. */
async function pixelsOf(shift) {
  const outweighs = (color) => 2 * ((color >> shift) & 255) > (color >> 16) + ((color >> 8) & 255) + (color & 255) + 40;
  return (await picture()).filter(outweighs).length;
}
const [GREEN, BLUE] = [8, 0];

test('a build and a pack are told apart by content, and warnings are shown', async () => {
  write('wall.zip', WALL);
  write('blue.schem', zip({ [STONE_TEXTURE]: pixel(0, 0, 255) }));
  write('cut.zip', zip({ [STONE_TEXTURE]: pixel(0, 0, 0) }).subarray(0, 90));
  await click('#toggle-side');
  await click('#tab-blocks');
  await drop(path('blue.schem'), path('wall.zip'), path('cut.zip'));
  await shown('wall.zip');
  expect([await packs(), await rows()]).toEqual([['blue.schem'], ['stone 6', 'oak_log 3', 'mod:odd 1']]);
  expect(await textOf('#warnings ul')).toMatch(/^cut\.zip is left out\..*mod:odd/);
  await eventually(() => pixelsOf(BLUE)).toBeGreaterThan(10_000);
  await set('#block-filter', 'Oak L');
  expect(await rows()).toEqual(['oak_log 3']);
  await set('#block-filter', '');
});

test("the hotbar's cubes have the colours of their blocks", async () => {
  await follow('#eye=0,0,50&target=0,0,60');
  await eventually(() => pixelsOf(BLUE)).toBe(0);
  await click('[name=hud]');
  const hotbar = async () => (await picture()).slice(-20 * WIDTH);
  // The pack's stone is pure blue, however it is shaded.
  await eventually(async () => (await hotbar()).filter((color) => color > 100 && color < 256).length).toBeGreaterThan(
    80,
  );
  await click('[name=hud]');
});

test('blocks are inspected, broken, copied and placed, and that is undone', async () => {
  await follow('#eye=1.5,1.5,7&target=1.5,1.5,2');
  const before = await restingPicture();
  await page.mouse.click(MIDDLE[0], MIDDLE[1] - 50);
  await eventually(() => textOf('#picked')).toBe('Blockminecraft:oak_logStateaxis=xAt1, 2, 1Facesouth');
  await page.mouse.click(MIDDLE[0], MIDDLE[1] - 50, { button: 'middle' });
  await eventually(() => textOf('#held')).toBe('oak_log');
  await press('c');
  await eventually(rows).toEqual(['stone 6', 'oak_log 4', 'mod:odd 1']);
  await eventually(() => press('i').then(() => textOf('#picked'))).toMatch(/oak_log.*At1, 1, 2/);
  await click('[value=break]');
  await page.mouse.click(MIDDLE[0] + 55, MIDDLE[1]);
  await eventually(rows).toEqual(['stone 5', 'oak_log 4', 'mod:odd 1']);

  await click('#undo');
  await page.keyboard.down('Control');
  await press('z');
  await page.keyboard.up('Control');
  await differencesFrom(before).toBe(0);
  await click('#block-list [title="mod:odd"]');
  await page.mouse.click(MIDDLE[0] + 55, MIDDLE[1], { button: 'right' });
  await eventually(rows).toEqual(['stone 6', 'oak_log 3', 'mod:odd 2']);
  await click('[value=inspect]');
});

test('a slice hides layers, and a further pack keeps it, the camera and the edits', async () => {
  const whole = await pixelsOf(BLUE);
  await set('[name=slice-bottom]', 1);
  await eventually(() => pixelsOf(BLUE)).toBeLessThan(0.6 * whole);
  const [sliced, view] = [await pixelsOf(BLUE), await linkFields()];
  expect(view['slice-bottom']).toBe('1');

  writeInFolder(`green/${STONE_TEXTURE}`, pixel(0, 255, 0));
  await drop(path('green'));
  await eventually(packs).toEqual(['blue.schem', 'green']);
  await eventually(() => pixelsOf(BLUE)).toBeLessThan(sliced / 2);
  expect(await pixelsOf(GREEN)).toBeGreaterThan(sliced / 2);
  expect([await linkFields(), await rows()]).toEqual([view, ['stone 6', 'oak_log 3', 'mod:odd 2']]);
  await click('[title="Lay blue.schem over the next"]');
  await eventually(() => pixelsOf(BLUE)).toBe(sliced);
  await click('[title="Remove blue.schem"]');
  await eventually(packs).toEqual(['green']);
});

test("a world's folder and its zip open, and an area of them can be chosen", async () => {
  const world = {
    'Isle/region/r.0.0.mca': regionOf(0, 'minecraft:stone'),
    'Isle/region/r.1.0.mca': regionOf(1, 'minecraft:dirt'),
    'Isle/DIM-1/region/r.0.0.mca': regionOf(0, 'minecraft:netherrack'),
  };
  for (const entry of Object.entries(world)) writeInFolder(...entry);
  write('isle.jar', zip(world));
  await drop(path('Isle'));
  await shown('Isle');
  expect([await textOf('#models'), await rows()]).toEqual(['IsleDIM-1', ['dirt 4,096', 'stone 4,096']]);

  await drop(path('isle.jar'));
  await shown('isle.jar');
  expect(await page.$eval('#area-known', (map) => map.getAttribute('d').split('M').length - 1)).toBe(2);
  for (const [at, value] of [512, 0, 513, 2].entries()) await set(`#area-form label:nth-child(${at + 1}) input`, value);
  await click('#area-form [type=submit]');
  await eventually(rows).toEqual(['dirt 96']);
  expect((await linkFields()).area).toBe('512,0,513,2');
  await click('#whole-area');
  await eventually(rows).toEqual(['dirt 4,096', 'stone 4,096']);

  await follow('#file=isle.jar&area=0,0,1,1');
  await eventually(rows).toEqual(['stone 64']);
  await follow('#area=0,0,0,1');
  await eventually(rows).toEqual(['stone 32']);
});

test('dragging on the map chooses an area', async () => {
  const style = await page.addStyleTag({ content: '#side { display: flex !important; height: 220px }' });
  const corners = await page.$eval('#area-map', (map) => {
    map.scrollIntoView();
    const onScreen = (x, z) => new DOMPoint(x, z).matrixTransform(map.getScreenCTM()).toJSON();
    return [onScreen(700, 300), onScreen(400, -20)];
  });
  await page.mouse.move(corners[0].x, corners[0].y);
  await page.mouse.down();
  await page.mouse.move(corners[1].x, corners[1].y);
  await page.mouse.up();
  await style.evaluate((element) => element.remove());
  await click('#area-form [type=submit]');
  await eventually(rows).toEqual(['dirt 4,096']);
  const area = (await linkFields()).area.split(',').map(Number);
  expect(area).toEqual([400, -20, 700, 300].map((value) => expect.closeTo(value, -1)));
});
