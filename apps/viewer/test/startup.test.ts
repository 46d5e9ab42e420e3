import { afterEach, expect, test, vi } from 'vitest';
import { fetchStartup, startupSource } from '../src/loading/startup.ts';

afterEach(() => vi.unstubAllGlobals());

function read(text) {
  vi.stubGlobal('location', new URL('https://example.com/viewer/'));
  vi.stubGlobal('fetch', async () => new Response(text));
  return fetchStartup();
}

test('version 1 opens, with its addresses counted from the page', async () => {
  const { model, packs } = await read(`{
    "version": 1,
    "model": { "name": "ship.gltf", "url": "files/0", "resources": { "ship.bin": "files/1" }, "area": [0, 1, 2, 3] },
    "packs": [{ "name": "My pack", "url": "files/pack.zip" }]
  }`);
  const { name, path, files } = startupSource(model);
  expect([name, path, model.area, packs.length]).toEqual(['ship.gltf', 'ship.gltf', [0, 1, 2, 3], 1]);
  expect(Object.fromEntries(files)).toEqual({
    'ship.gltf': 'https://example.com/viewer/files/0',
    'ship.bin': 'https://example.com/viewer/files/1',
  });
});

test("a model's resources are looked for beside it, unless they are listed", async () => {
  const { model } = await read('{ "version": 1, "model": { "name": "Ship", "url": "files/ship.gltf" } }');
  expect(startupSource(model).url).toBe('https://example.com/viewer/files/ship.gltf');
  expect(startupSource({ ...model, resources: {} }).url).toBeUndefined();
});

test.for([
  ['{ version: 1 }', /is not JSON/],
  ['null', /has version undefined/],
  ['{ "version": 2 }', /has version 2, but this viewer reads 1/],
  ['{ "version": 1, "model": "ship.glb" }', /needs a "name" for its model/],
  ['{ "version": 1, "model": { "url": "ship.glb" } }', /needs a "name" for its model/],
  ['{ "version": 1, "model": { "name": "Isle", "url": "isle.zip", "area": "0,0,9,9" } }', /four whole numbers/],
  ['{ "version": 1, "packs": ["pack.zip"] }', /each with a "name" and a "url"/],
])('%s is refused', async ([text, message]) => {
  await expect(read(text)).rejects.toMatchObject({ code: 'bad-startup', message: expect.stringMatching(message) });
});
