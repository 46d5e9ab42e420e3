import { surveyFiles } from '@ashlar/formats/internal';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { chunkWith, region } from './support/block-files.ts';
import { nbt } from './support/nbt-writer.ts';

const [REGION, NBT, EMPTY] = [region([chunkWith('stone', 0, 0)]), nbt({ a: 1 }), new Uint8Array(0)];
const STONE = 'assets/minecraft/textures/block/stone.png';

async function survey(files) {
  const { models, packs } = await surveyFiles(
    new Map(Object.entries(files).map(([path, bytes]) => [path, new Blob([bytes])])),
  );
  return [models, packs].map((finds) => finds.map(({ path }) => path));
}

test('a project with a folder named assets is no pack, and its buffers and settings are no models', async () => {
  const files = {
    'p/assets/ship/textures/a.png': EMPTY,
    'p/assets/ship/models/ship': '{"asset":{}}',
    'p/ship.bin': REGION,
  };
  expect(await survey({ ...files, 'p/package.json': '{"name":"p"}', 'p/._x.glb': 'x' })).toEqual([
    ['p/assets/ship/models/ship'],
    [],
  ]);
});

test("a world gives its dimensions and its own pack, and not its saved data or its entities' regions", async () => {
  const regions = ['region', 'entities', 'DIM1/region'].map((folder) => [`w/${folder}/r.0.0.mca`, REGION]);
  const others = { 'w/level.dat': NBT, 'w/data/map_0.dat': NBT, 'w/resources.zip': zipSync({ [STONE]: EMPTY }) };
  expect(await survey({ ...Object.fromEntries(regions), ...others })).toEqual([
    ['w/region/', 'w/DIM1/region/'],
    ['w/resources.zip'],
  ]);
});

test('one region is a file, and several are a world', async () => {
  expect(await survey({ 'r.0.0.mca': REGION })).toEqual([['r.0.0.mca'], []]);
  expect(await survey({ 'r.0.0.mca': REGION, 'r.0.1.mca': REGION })).toEqual([[''], []]);
});

test('zips are told by what is in them, and a jar lies under the packs', async () => {
  const files = {
    a: zipSync({ [STONE]: EMPTY }),
    b: zipSync({ [STONE]: EMPTY, 'Main.class': EMPTY }),
    c: zipSync({ 'house.schem': NBT }),
    'd.jar': zipSync({ 'w/region/r.0.0.mca': REGION }),
    'e.zip': zipSync({ 'ship/scene.gltf': EMPTY, 'ship/scene.bin': EMPTY }),
    'f.zip': zipSync({ 'source/ship.fbx': EMPTY }),
  };
  expect(await survey(files)).toEqual([
    ['c', 'd.jar', 'e.zip', 'f.zip'],
    ['b', 'a'],
  ]);
});
