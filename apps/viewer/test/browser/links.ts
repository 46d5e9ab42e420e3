import { expect, test } from 'vitest';
import {
  commandsPicture,
  differencesFrom,
  drop,
  eventually,
  follow,
  linkFields,
  path,
  shown,
  textOf,
} from './session.ts';

/** Links like these are in people's bookmarks. None may be changed. */
const OF_A_BUILD =
  'v=1&file=steps.vox&eye=3,4.5,-6&target=0,1,0&camera=fly&sun-direction=250&sun-height=12&sun-strength=3.5&shadows=0' +
  '&view=albedo&aa=ogss&rasterizer=hardware&lod-error=2.5&hud=1&post=ao,fog,dof,bloom,grade,fxaa,agx&fov=35&speed=-1.5' +
  '&slice-top=0';
const OF_AN_ANIMATION = 'v=1&file=sliding.gltf&eye=0,0,5&target=0,0,0&clip=1&time=1.25';
const OF_A_PICTURE = 'v=1&file=steps.vox&eye=-3,4.5,6&target=0,1,0&fov=35&sun-direction=270&sun-height=45&shadows=0';

const fieldsOf = (link) => Object.fromEntries(new URLSearchParams(link));

test('a link of version 1 shows what the command draws from the same view', async () => {
  await follow(`#${OF_A_PICTURE}`);
  // 270 degrees is west, which is -x.
  const flags = '--eye=-3,4.5,6 --target=0,1,0 --fov=35 --sun=-1,1,0 --no-shadows';
  await differencesFrom(await commandsPicture(`steps.vox ${flags}`)).toBe(0);
});

test('every field of version 1 is read, and written again as it was', async () => {
  await follow(`#${OF_A_BUILD}`);
  await eventually(async () => (await linkFields()).fov).toBe('35');
  // In flight, the target is found again from the camera.
  const { target, ...fields } = await linkFields();
  expect({ ...fields, target: '0,1,0' }).toEqual(fieldsOf(OF_A_BUILD));
  expect(target.split(',').map(Number)).toEqual([0, 1, 0].map((value) => expect.closeTo(value)));
});

test('nonsense leaves each setting as it started', async () => {
  await follow('#aa=9x&fov=NaN&eye=1,2&target=x,y,z&camera=swim&clip=7&time=1&hud=false&shadows=&post=blur&area=1');
  await eventually(async () => Object.keys(await linkFields())).toEqual(['v', 'file', 'eye', 'target']);
});

test("a later version's link is not guessed at", async () => {
  await follow('#v=2&fov=20');
  await eventually(() => textOf('#warnings ul')).toMatch(/later version/);
  expect((await linkFields()).fov).toBeUndefined();
});

test('a link to a file that is not here waits for it', async () => {
  await follow(`#${OF_AN_ANIMATION}`);
  await eventually(() => textOf('#warnings ul')).toBe(
    'This link has a view of sliding.gltf. Open that file to see it.',
  );
  await drop(path('square.bin'), path('sliding.gltf'), path('my paint.png'));
  await shown('sliding.gltf');
  expect([await linkFields(), await textOf('#warnings ul')]).toEqual([fieldsOf(OF_AN_ANIMATION), '']);
  await follow('#time=0.5');
  await eventually(() => textOf('#time')).toBe('0.50 / 2.00 s');
  expect((await linkFields()).clip).toBe('0');
});
