import { expect, test } from 'vitest';
import { blockTypes } from '../../src/built-in/block-types.ts';
import { blockFacts, builtInModels, builtInTexture } from '../../src/built-in/index.ts';
import { facesOf } from './looks.ts';

function texelsOf(name) {
  const { data } = builtInTexture(name).pixels;
  return Array.from({ length: data.length / 4 }, (_, i) => [...data.subarray(4 * i, 4 * i + 4)]);
}

const texturesOf = (names, isWanted) => [
  ...new Set(
    names.flatMap((name) =>
      facesOf(builtInModels(name, {}))
        .filter(isWanted)
        .map(({ texture }) => texture),
    ),
  ),
];
const BLOCKS = [...blockTypes().keys()];

test('a block that stops light has no holes', () => {
  const solid = BLOCKS.filter((name) => blockFacts(name, {}).opacity === 15 && name !== 'tinted_glass');
  const textures = texturesOf(solid, ({ texture }) => !texture.endsWith('overlay'));
  expect(textures.length).toBeGreaterThan(400);
  expect(textures.filter((name) => texelsOf(name).some(([, , , alpha]) => alpha < 255))).toEqual([]);
});

test('what is tinted is grey', () => {
  const textures = texturesOf(BLOCKS, ({ tintindex }) => tintindex === 0);
  const isColoured = (name) => texelsOf(name).some(([red, green, blue]) => red !== green || green !== blue);
  expect(textures).toEqual(
    expect.arrayContaining(['block/oak_leaves', 'block/water_still', 'block/redstone_dust_dot']),
  );
  expect(textures.filter(isColoured)).toEqual(['block/sugar_cane']);
});

// The render layer follows from these.
test.each([
  ['glass', 'cutout'],
  ['oak_leaves', 'cutout'],
  ['poppy', 'cutout'],
  ['red_stained_glass', 'translucent'],
  ['ice', 'translucent'],
  ['water_still', 'translucent'],
  ['packed_ice', 'solid'],
  ['lava_flow', 'solid'],
])('%s is %s', (name, layer) => {
  const alphas = texelsOf(`block/${name}`).map(([, , , alpha]) => alpha);
  const isPartial = alphas.some((alpha) => alpha % 255 !== 0);
  expect(isPartial ? 'translucent' : alphas.includes(0) ? 'cutout' : 'solid').toBe(layer);
});

test.each(['water_still', 'water_flow', 'lava_still', 'fire_0', 'nether_portal'])(
  '%s moves, and loops without a jump',
  (name) => {
    const texels = texelsOf(`block/${name}`);
    const change = (frame) =>
      texels
        .slice(256 * frame, 256 * frame + 256)
        .reduce((sum, [, green], i) => sum + Math.abs(green - texels[(256 * frame + 256 + i) % texels.length][1]), 0);
    const changes = Array.from({ length: texels.length / 256 }, (_, frame) => change(frame));
    expect(builtInTexture(`block/${name}`).animation.frametime).toBeGreaterThan(0);
    expect(Math.min(...changes)).toBeGreaterThan(0);
    expect(changes.at(-1)).toBeLessThan(1.5 * Math.max(...changes.slice(0, -1)));
  },
);

test('painting over a texture leaves the original as it was', () => {
  const stone = builtInTexture('block/stone');
  expect(builtInTexture('block/iron_ore')).not.toEqual(stone);
  expect(builtInTexture('minecraft:block/stone')).toEqual(stone);
});

test.each(['block/walnut_planks', 'farmersdelight:block/stone', 'item/stone', 'block/constructor', 'block/*'])(
  'there is no %s',
  (id) => {
    expect(builtInTexture(id)).toBeUndefined();
  },
);
