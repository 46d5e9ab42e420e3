import {
  BAKE_FLIP_U,
  BAKE_FLIP_V,
  BAKE_LOCK_UV,
  BAKE_NORMALIZED,
  BAKE_ROTATE_90,
  BAKE_ROTATE_180,
  BAKE_ROTATE_270,
  BAKE_ROTATE_NONE,
  DIRECTIONS,
  SpriteAtlas,
} from '@ashlar/mesh';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectRefusal, imageOf, newQuad, positionsOf, SEEDED, uvsOf, VERTICES } from './quad-fixtures.ts';

const atlas = new SpriteAtlas();
for (let index = 1; index < 600; index++) atlas.add(`sprite ${index}`, imageOf(1, 1));
const sprite = atlas.sprites[259];
const withinSprite = (quad) => uvsOf(quad).map(([u, v]) => [(u - sprite.minU) * 256, (v - sprite.minV) * 256]);
const withUv = (u, v) => VERTICES.reduce((quad, vertex) => quad.uv(vertex, u, v), newQuad());

test('the flags have their numbers', () => {
  expect([BAKE_ROTATE_NONE, BAKE_ROTATE_90, BAKE_ROTATE_180, BAKE_ROTATE_270]).toEqual([0, 1, 2, 3]);
  expect([BAKE_LOCK_UV, BAKE_FLIP_U, BAKE_FLIP_V, BAKE_NORMALIZED]).toEqual([4, 8, 16, 32]);
});

test('uvUnitSquare', () => {
  expect(uvsOf(newQuad().uvUnitSquare()).flat()).toEqual([0, 0, 0, 1, 1, 1, 1, 0]);
});

test.each([
  [0, 2, 5],
  [1, 5, 14],
  [2, 14, 11],
  [3, 11, 2],
  [BAKE_FLIP_U, 14, 5],
  [BAKE_FLIP_V, 2, 11],
  [1 | BAKE_FLIP_U, 11, 14],
  [1 | BAKE_FLIP_V, 5, 2],
  [3 | BAKE_FLIP_U | BAKE_FLIP_V, 5, 14],
  [BAKE_LOCK_UV, 2, 5],
])('with no nominal face, flags %d take (2, 5) to (%d, %d) sixteenths', (flags, u, v) => {
  const expected = Array(4).fill([u / 16, v / 16]);
  expect(withinSprite(withUv(2, 5).spriteBake(sprite, flags))).toEqual(expected);
  expect(withinSprite(withUv(2 / 16, 5 / 16).spriteBake(sprite, flags | BAKE_NORMALIZED))).toEqual(expected);
});

const LOCKED = {
  down: ([x, , z]) => [x, 1 - z],
  up: ([x, , z]) => [x, z],
  north: ([x, y]) => [1 - x, 1 - y],
  south: ([x, y]) => [x, 1 - y],
  west: ([, y, z]) => [z, 1 - y],
  east: ([, y, z]) => [1 - z, 1 - y],
};

test.each(DIRECTIONS)('UVs lock to %s, then turn', (face) => {
  const square = () => withUv(9, 9).square(face, 1 / 16, 2 / 16, 11 / 16, 13 / 16, 0.25);
  const locked = positionsOf(square()).map(LOCKED[face]);
  expect(withinSprite(square().spriteBake(sprite, BAKE_LOCK_UV))).toEqual(locked);
  expect(withinSprite(square().spriteBake(sprite, BAKE_LOCK_UV | BAKE_NORMALIZED))).toEqual(locked);
  expect(withinSprite(square().spriteBake(sprite, BAKE_LOCK_UV | 1))).toEqual(locked.map(([u, v]) => [v, 1 - u]));
});

test('UVs locked beyond the block move back by whole sprites', () => {
  const quad = newQuad().square('south', 3, -2, 4, -1, 0).spriteBake(sprite, BAKE_LOCK_UV);
  expect(withinSprite(quad).flat()).toEqual([0, 0, 0, 1, 1, 1, 1, 0]);
});

test('a baked quad shows its sprite, even with UVs on the edge or outside', () => {
  const coordinate = fc.oneof(fc.constantFrom(0, 16), fc.integer({ min: -64, max: 64 }));
  const rectangle = fc.tuple(coordinate, coordinate, coordinate, coordinate);
  fc.assert(
    fc.property(rectangle, fc.nat(63), fc.constantFrom(1, 255, 256, 511, 599), ([u0, v0, u1, v1], flags, index) => {
      const quad = newQuad().uv(0, u0, v0).uv(1, u0, v1).uv(2, u1, v1).uv(3, u1, v0);
      expect(atlas.find(quad.spriteBake(atlas.sprites[index], flags)).index).toBe(index);
    }),
    { ...SEEDED, numRuns: 500 },
  );
});

test('a missing sprite and unknown flags are refused', () => {
  expectRefusal(() => newQuad().spriteBake(atlas.get('absent')), 'bad-sprite', /given undefined/);
  expectRefusal(() => newQuad().spriteBake(sprite, 64), 'bad-quad', /64 is not a set of bake flags/);
});
