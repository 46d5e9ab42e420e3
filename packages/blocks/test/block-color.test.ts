import { BlockRegistry, cubeModel } from '@ashlar/blocks';
import { blockColor } from '@ashlar/blocks/internal';
import { expect, test } from 'vitest';

const registry = new BlockRegistry();
const sprite = (name, ...texels) =>
  registry.atlas.add(name, { width: texels.length, height: 1, data: Uint8Array.from(texels.flat()) });
const [red, blue] = [sprite('red', [255, 0, 0, 255], [0, 255, 0, 0]), sprite('blue', [0, 0, 255, 255])];
const pane = cubeModel({ all: red, to: [1, 1, 0.1] });

test.for([
  ['a sprite, less its clear texels', { model: cubeModel(red), renderLayer: 'cutout' }, '#ff0000'],
  ['a tint', { model: cubeModel({ tinted: true }), tints: ['#4080c0'] }, '#4080c0'],
  ['a tint that is a function', { model: cubeModel({ tinted: true }), tints: [() => 0x123456] }, '#123456'],
  // Half of full light is 188 in sRGB, and the bottom tips it by one.
  [
    'the top as much as the sides',
    { model: cubeModel({ all: blue, up: sprite('lime', [0, 255, 0, 255]) }) },
    '#00babd',
  ],
  ['a function that emits', { model: (emitter) => pane.outputTo(emitter) }, '#ff0000'],
  ['a function that returns', { model: () => pane }, '#ff0000'],
  ['a fluid', { fluid: { still: blue, tint: '#ffff80' } }, '#000080'],
  ['a block in a fluid', { model: pane, fluid: { still: blue } }, '#ff0000'],
  ['nothing', {}, undefined],
])("a block's colour takes in %s", ([name, definition, color]) => {
  expect(blockColor(registry, registry.register(name, definition))).toBe(color);
});
