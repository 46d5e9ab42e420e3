import { TickCounter } from '@ashlar/core';
import { SpriteAtlas } from '@ashlar/mesh';
import { spriteFrameAt } from '@ashlar/mesh/internal';
import { expect, test } from 'vitest';
import { expectRefusal, imageOf, newQuad } from './quad-fixtures.ts';

const strip = imageOf(2, 6, (_, y) => [y >> 1, 0, 0, 255]);
const framesOver = (sprite, ticks) => Array.from({ length: ticks }, (_, tick) => spriteFrameAt(sprite, tick));

test('a quad with no sprite, or with UVs where there is none, is white', () => {
  const atlas = new SpriteAtlas();
  atlas.add('other', imageOf(1, 1));
  expect(atlas.sprites[0].frames).toEqual([imageOf(1, 1)]);
  expect(atlas.find(newQuad()).index).toBe(0);
  expect(atlas.find(newQuad().uvUnitSquare()).index).toBe(0);
  // Column 257 of row -1, which is not cell 1.
  expect(atlas.find(newQuad().uv(0, (4 * 257.5) / 256, -2 / 256)).index).toBe(0);
});

test('each sprite gets one cell, whatever its size, until the grid is full', () => {
  const atlas = new SpriteAtlas();
  const first = atlas.add('first', imageOf(48, 5));
  const texel = imageOf(1, 1);
  while (atlas.sprites.length < 65536) atlas.add(`${atlas.sprites.length}`, texel);
  expect(first).toMatchObject({ index: 1, width: 48, height: 5, minU: 1 / 256, maxU: 2 / 256, minV: 0, maxV: 1 / 256 });
  expect(atlas.get('first')).toBe(first);
  expect(atlas.sprites[65535]).toMatchObject({ minU: 255 / 256, maxU: 1, minV: 255 / 256, maxV: 1 });
  expect(atlas.find(newQuad().spriteBake(atlas.sprites[65535], 2)).index).toBe(65535);
  expectRefusal(() => atlas.add('more', texel), 'atlas-full', /65536 sprites.*"more"/);
});

test('an image is copied, and may come from a canvas', () => {
  const data = Uint8ClampedArray.of(1, 2, 3, 4);
  const sprite = new SpriteAtlas().add('canvas', { width: 1, height: 1, data });
  data.fill(0);
  expect(sprite.frames[0].data).toEqual(Uint8Array.of(1, 2, 3, 4));
});

test('an image is cut into frames only if it is animated', () => {
  const atlas = new SpriteAtlas();
  expect(atlas.add('still', strip)).toMatchObject({ width: 2, height: 6, steps: [{ frame: 0 }] });
  const moving = atlas.add('moving', strip, { animation: {} });
  expect(moving.frames).toEqual([0, 1, 2].map((frame) => imageOf(2, 2, () => [frame, 0, 0, 255])));
  expect(framesOver(moving, 4)).toEqual([0, 1, 2, 0]);
  const grid = imageOf(4, 2, (x, y) => [x, y, 0, 255]);
  const { frames } = atlas.add('grid', grid, { animation: { frameWidth: 2, frameHeight: 1 } });
  expect(frames.map(({ data }) => `${data[0]},${data[1]}`)).toEqual(['0,0', '2,0', '0,1', '2,1']);
});

test('steps set the order and length of frames, and follow the tick counter', () => {
  const animation = { ticksPerFrame: 2, steps: [2, { frame: 0, ticks: 3 }, { frame: 1 }] };
  const sprite = new SpriteAtlas().add('steps', strip, { animation });
  expect(framesOver(sprite, 9)).toEqual([2, 2, 0, 0, 0, 1, 1, 2, 2]);
  expect(spriteFrameAt(sprite, -1)).toBe(1);
  const clock = new TickCounter();
  clock.advance(0.25);
  expect(spriteFrameAt(sprite, clock.ticks)).toBe(1);
});

test('cutouts are told from stained glass, unless the caller knows better', () => {
  const cutoutOf = (alphas, options) =>
    new SpriteAtlas().add(
      'it',
      imageOf(alphas.length, 1, (x) => [0, 0, 0, alphas[x]]),
      options,
    ).cutout;
  expect(cutoutOf([0, 255, 255, 90])).toBe(true);
  expect(cutoutOf([102, 155, 163, 255])).toBe(false);
  expect(cutoutOf([0, 60, 120, 255])).toBe(false);
  expect(cutoutOf([0, 60, 120, 255], { cutout: true })).toBe(true);
});

test('an atlas is rebuilt from posted sprites', () => {
  const atlas = new SpriteAtlas();
  atlas.add('tall', strip, { cutout: true });
  atlas.add('moving', strip, { animation: { steps: [1, { frame: 0, ticks: 4 }] } });
  expect(SpriteAtlas.from(structuredClone(atlas.sprites)).sprites).toEqual(atlas.sprites);
  expectRefusal(() => SpriteAtlas.from(atlas.sprites.slice(1)), 'bad-sprite', /"tall" belongs at 1, not 0/);
});

test.each([
  ['ashlar:white', strip, undefined, /already in the atlas/],
  ['short', { width: 2, height: 2, data: new Uint8Array(12) }, undefined, /"short" is 2x2 with 12 bytes. Pass 16/],
  ['absent', undefined, undefined, /not an image/],
  ['empty', [], undefined, /no frames/],
  ['mixed', [imageOf(1, 1), strip], undefined, /1x1 and 2x6/],
  ['wide', imageOf(8193, 1), undefined, /at most 8192/],
  ['uneven', imageOf(2, 5), {}, /2x2 frames do not fill/],
  ['beyond', strip, { steps: [3] }, /no frame 3/],
  ['stopped', strip, { ticksPerFrame: 0 }, /for 0 ticks/],
])('the sprite %s is refused', (name, image, animation, message) => {
  const atlas = new SpriteAtlas();
  expectRefusal(() => atlas.add(name, image, { animation }), 'bad-sprite', message);
  expect(atlas.sprites).toHaveLength(1);
});
