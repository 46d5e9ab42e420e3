import { readFileSync } from 'node:fs';
import { memoize } from '@ashlar/core/internal';
import { readPack } from '@ashlar/formats';
import { openPath } from '@ashlar/formats/node';
import { corpusPath } from '@ashlar/testing';
import { BlockDefinition, BlockModel } from 'deepslate';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { gameModel } from '../src/packs/models/game-models.ts';
import { dress } from './support/packs.ts';

const MOD = corpusPath('packs', 'farmers-delight.zip');
/** In sixteenths of a block or of a texture. */
const TOLERANCE = 0.01;

/** Every combination of the values that a block state file names, with both values of each boolean. */
function statesOf({ variants, multipart }) {
  if (variants)
    return Object.keys(variants).map((key) =>
      Object.fromEntries(key ? key.split(',').map((pair) => pair.split('=')) : []),
    );
  const terms = (when) =>
    Object.entries(when).flatMap(([key, value]) => (Array.isArray(value) ? value.flatMap(terms) : [[key, value]]));
  const values = {};
  for (const [key, value] of multipart.flatMap(({ when = {} }) => terms(when))) {
    values[key] = [
      ...new Set([...(values[key] ?? []), ...(/true|false/.test(value) ? ['true', 'false'] : value.split('|'))]),
    ];
  }
  const combine = (states, [key, list]) => states.flatMap((state) => list.map((value) => ({ ...state, [key]: value })));
  return Object.entries(values).reduce(combine, [{}]);
}

/** deepslate's quads of a state. The mod lacks the game's parent models, so it gets ours. */
function deepslateOver(json) {
  const models = {
    getBlockModel: (id) => modelOf(id.toString()),
  };
  const modelOf = memoize((id) => {
    const [namespace, path] = id.split(':');
    const model = BlockModel.fromJson(
      json(`assets/${namespace}/models/${path}.json`) ?? structuredClone(gameModel(path.slice(6))),
    );
    model.flatten(models);
    return model;
  });
  return (file, properties) => {
    const textures = [];
    const atlas = { getTextureUV: (id) => textures.push(id.toString()) && [0, 0, 16, 16] };
    const { quads } = BlockDefinition.fromJson(file).getMesh(undefined, properties, atlas, models, {});
    const cornerOf = ({ pos, texture }) => [16 * pos.x, 16 * pos.y, 16 * pos.z, ...texture];
    return quads.map((quad, index) => ({ texture: textures[index], corners: quad.vertices().map(cornerOf) }));
  };
}

const near = (a, b) => a.every((value, axis) => Math.abs(value - b[axis]) < TOLERANCE);
const hasArea = ({ corners }) => [1, 3].every((next) => !near(corners[0].slice(0, 3), corners[next]));
/** The same corners in the same winding, from any start. */
const alike = (ours, theirs) =>
  ours.sprite.name === theirs.texture &&
  [0, 1, 2, 3].some((start) =>
    ours.corners.every((corner, index) => near(corner, theirs.corners[(start + index) % 4])),
  );

test("every state of Farmer's Delight has deepslate's quads, in position, UV and texture", async ({ skip }) => {
  skip(!MOD, 'The corpus is absent.');
  const files = unzipSync(readFileSync(MOD));
  const json = (path) => files[path] && JSON.parse(strFromU8(files[path]));
  const deepslate = deepslateOver(json);
  const { look, blocks } = await dress(await readPack(await openPath(MOD)));
  const faults = [];
  const compared = { states: 0, quads: 0 };
  for (const path of Object.keys(files).filter((path) => /blockstates\/.*\.json$/.test(path))) {
    // deepslate takes only strings in conditions.
    const file = JSON.parse(strFromU8(files[path]), (key, value) =>
      key !== 'uvlock' && typeof value === 'boolean' ? `${value}` : value,
    );
    for (const properties of statesOf(file)) {
      const key = `farmersdelight:${/(\w+)\.json/.exec(path)[1]}[${Object.entries(properties).map((pair) => pair.join('='))}]`;
      const theirs = deepslate(file, properties).filter(hasArea);
      const { quads } = await look(key);
      if (key.includes('_sign[')) {
        // The mod draws them with code: deepslate has nothing, and we have a stand-in.
        expect([theirs.length, quads.length > 0]).toEqual([0, true]);
        continue;
      }
      for (const quad of quads) {
        const index = theirs.findIndex((each) => alike(quad, each));
        if (index < 0) faults.push(`${key} has ${quad.texture} at ${quad.corners.join(' / ')}`);
        else theirs.splice(index, 1);
      }
      faults.push(...theirs.map(({ texture, corners }) => `${key} lacks ${texture} at ${corners.join(' / ')}`));
      compared.states++;
      compared.quads += quads.length;
    }
  }
  expect(faults.slice(0, 10)).toEqual([]);
  expect(compared.states).toBeGreaterThan(300);
  expect(blocks.warnings).toEqual([]);
});
