import { expect, test } from 'vitest';
import { PackStack } from '../../src/packs/files/pack-stack.ts';
import { readPack } from '../../src/packs/pack.ts';
import { blockOf } from '../../src/packs/states/block.ts';
import { Looks } from '../../src/packs/states/looks.ts';
import { Warnings } from '../../src/packs/warnings.ts';
import { facesOf } from './looks.ts';

const BEAM = { from: [7, 13, 0], to: [9, 15, 16], faces: { up: { texture: 'block/stone' } } };

test.each([
  ['chest', {}, ['block/built_in/chest_side', 'block/built_in/chest_top']],
  ['bell', { elements: [BEAM] }, ['block/built_in/bell', 'block/stone']],
])('a %s shows what the game draws with code', async (name, model, textures) => {
  const json = (value) => new Blob([JSON.stringify(value)]);
  const files = [
    [`assets/minecraft/blockstates/${name}.json`, json({ variants: { '': { model: `block/${name}` } } })],
    [`assets/minecraft/models/block/${name}.json`, json(model)],
  ];
  const looks = new Looks(new PackStack([await readPack({ name: 'client.jar', files })], new Warnings()));
  const faces = facesOf((await looks.of(blockOf(name))).flat());
  expect(new Set(faces.map(({ texture }) => texture))).toEqual(new Set(textures));
});
