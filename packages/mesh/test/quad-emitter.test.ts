import { DIRECTIONS, QuadEmitter } from '@ashlar/mesh';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  anyQuad,
  expectRefusal,
  meshOf,
  newQuad,
  place,
  positionsOf,
  read,
  SEEDED,
  VERTICES,
  write,
} from './quad-fixtures.ts';

const DEFAULTS = {
  cullFace: null,
  renderLayer: null,
  emissive: false,
  diffuseShade: true,
  ambientOcclusion: 'default',
  glint: null,
  shadeMode: 'enhanced',
  tintIndex: -1,
  tag: 0,
  vertices: Array(4).fill({ pos: [0, 0, 0], color: 0xffffffff, uv: [0, 0], lightmap: 0, normal: null }),
};

describe('properties', () => {
  test('a new quad has the documented defaults', () => {
    const quad = newQuad();
    expect(read(quad)).toEqual(DEFAULTS);
    expect([quad.nominalFace(), quad.copyNormal(0)]).toEqual([null, null]);
    expect([quad.normalX(0), quad.normalY(1), quad.normalZ(2)]).toEqual([NaN, NaN, NaN]);
  });

  test('a second value replaces the first, and emit resets it', () => {
    fc.assert(
      fc.property(anyQuad, anyQuad, (first, second) => {
        const withoutNormals = { ...first, vertices: first.vertices.map((vertex) => ({ ...vertex, normal: null })) };
        const quad = write(write(newQuad(), withoutNormals), second);
        expect(read(quad)).toEqual(second);
        expect(read(quad.emit())).toEqual(DEFAULTS);
        expect(quad.nominalFace()).toBeNull();
      }),
      SEEDED,
    );
  });

  test('copyFrom replaces everything, the nominal face too', () => {
    fc.assert(
      fc.property(anyQuad, anyQuad, (first, second) => {
        const copy = write(newQuad(), first).copyFrom(write(newQuad(), second).nominalFace('west'));
        expect(read(copy)).toEqual(second);
        expect(copy.nominalFace()).toBe('west');
      }),
      SEEDED,
    );
  });

  test('vectors go in as arrays or objects, and come out in a given target', () => {
    const quad = newQuad()
      .pos(1, { x: 1, y: 2, z: 3 })
      .normal(1, new Float32Array([0, 1, 0]));
    quad.uv(1, { x: 4, y: 5 }).uv(2, [6, 7]);
    const target = new Float32Array(3);
    expect(quad.copyPos(1, target)).toBe(target);
    expect([...target]).toEqual([1, 2, 3]);
    expect([0, 1, 2].map((axis) => quad.posByIndex(1, axis))).toEqual([1, 2, 3]);
    expect([quad.copyNormal(1), quad.copyUv(1), quad.copyUv(2)].flat()).toEqual([0, 1, 0, 4, 5, 6, 7]);
  });

  test('colour and lightmap take four values at once', () => {
    const quad = newQuad().color(0, 1, -1, 0x80402010).lightmap(3, 2, 1, 0);
    expect(VERTICES.map((vertex) => quad.color(vertex))).toEqual([0, 1, 0xffffffff, 0x80402010]);
    expect(VERTICES.map((vertex) => quad.lightmap(vertex))).toEqual([3, 2, 1, 0]);
  });

  test('the cull face sets the nominal face, and not the other way round', () => {
    const quad = newQuad().cullFace('east');
    expect(quad.nominalFace()).toBe('east');
    expect(quad.nominalFace('up').cullFace()).toBe('east');
    expect(quad.cullFace(null).nominalFace()).toBeNull();
  });

  test.each([
    [(quad) => quad.pos(4, 0, 0, 0), /no vertex 4/],
    [(quad) => quad.hasNormal(-1), /no vertex -1/],
    [(quad) => quad.posByIndex(0, 3), /no axis 3/],
    [(quad) => quad.square('top', 0, 0, 1, 1, 0), /"top" is not a valid face.*"up"/],
    [(quad) => quad.square(null, 0, 0, 1, 1, 0), /cannot face null/],
    [(quad) => quad.nominalFace(1), /1 is not a valid face/],
    [(quad) => quad.renderLayer('cutout_mipped'), /"cutout-mipped"/],
    [(quad) => quad.tag(2 ** 31), /2147483648 is not a valid tag/],
    [(quad) => quad.color(0, '#fff'), /#fff is not a colour/],
    [(quad) => quad.pos(2, 0, NaN, 0).emit(), /y of vertex 2 is NaN/],
    [(quad) => quad.uv(3, Infinity, 0).emit(), /u of vertex 3 is Infinity/],
  ])('refuses %s', (action, message) => expectRefusal(() => action(newQuad()), 'bad-quad', message));
});

describe('geometry', () => {
  const [L, B, R, T, d] = [1 / 16, 2 / 16, 11 / 16, 13 / 16, 7 / 16];
  // biome-ignore format: a table
  const SQUARES = {
    down: [[L, d, T], [L, d, B], [R, d, B], [R, d, T]],
    up: [[L, 1 - d, 1 - T], [L, 1 - d, 1 - B], [R, 1 - d, 1 - B], [R, 1 - d, 1 - T]],
    north: [[1 - L, T, d], [1 - L, B, d], [1 - R, B, d], [1 - R, T, d]],
    south: [[L, T, 1 - d], [L, B, 1 - d], [R, B, 1 - d], [R, T, 1 - d]],
    west: [[d, T, L], [d, B, L], [d, B, R], [d, T, R]],
    east: [[1 - d, T, 1 - L], [1 - d, B, 1 - L], [1 - d, B, 1 - R], [1 - d, T, 1 - R]],
  };
  const NORMALS = {
    down: [0, -1, 0],
    up: [0, 1, 0],
    north: [0, 0, -1],
    south: [0, 0, 1],
    west: [-1, 0, 0],
    east: [1, 0, 0],
  };

  test('directions are in the order of their numbers', () => expect(DIRECTIONS).toEqual(Object.keys(SQUARES)));

  test.each(DIRECTIONS)('a square facing %s', (face) => {
    const quad = newQuad().cullFace('up').square(face, L, B, R, T, d);
    expect(positionsOf(quad)).toEqual(SQUARES[face]);
    expect(quad.faceNormal()).toEqual(NORMALS[face]);
    expect([quad.lightFace(), quad.nominalFace(), quad.cullFace()]).toEqual([face, face, null]);
  });

  test.each([
    [0, 'west', 0],
    [0.9e-5, 'west', 0],
    [-0.9e-5, 'west', 0],
    [1.1e-5, null, Math.fround(1.1e-5)],
    [-1.1e-5, null, Math.fround(-1.1e-5)],
  ])('a depth of %d gives the cull face %s', (depth, cullFace, x) => {
    const quad = newQuad().square('west', 0, 0, 1, 1, depth);
    expect([quad.cullFace(), quad.x(0)]).toEqual([cullFace, x]);
  });

  // biome-ignore format: a table
  test.each([
    ['y over x', [[0, 1, 0], [0, 1, 1], [1, 0, 1], [1, 0, 0]], 'up'],
    ['y over z', [[0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 0]], 'up'],
    ['x over z', [[0, 1, 0], [0, 0, 0], [1, 0, 1], [1, 1, 1]], 'west'],
    ['down with no area', [[0, 0, 0], [1, 1, 1], [2, 2, 2], [3, 3, 3]], 'down'],
  ])('the light face chooses %s, whatever the nominal face', (_, positions, face) => {
    expect(place(newQuad().nominalFace('south'), positions).lightFace()).toBe(face);
  });

  test('the face normal of a bent quad crosses its diagonals', () => {
    const quad = newQuad().square('south', 0, 0, 1, 1, 1).pos(2, 1, 0, 1);
    // (1, -1, 1) x (1, 1, 0)
    expect(quad.faceNormal()).toEqual([-1, 1, 2].map((value) => expect.closeTo(value / Math.sqrt(6), 12)));
  });
});

describe('transforms', () => {
  const append = (digit) => (quad) => Boolean(quad.tag(quad.tag() * 10 + digit));
  const tagsOf = (mesh) => [...mesh].map((quad) => quad.tag());

  test('the last pushed runs first, until it is popped', () => {
    const mesh = meshOf((emitter) => {
      emitter.pushTransform(append(1)).pushTransform(append(2)).emit();
      emitter.popTransform().emit().popTransform().emit();
    });
    expect(tagsOf(mesh)).toEqual([21, 1, 0]);
  });

  test('a dropped quad reaches neither later transforms nor the mesh, and is reset', () => {
    const seen = [];
    const mesh = meshOf((emitter) => {
      emitter.pushTransform((quad) => seen.push(quad.tag()) > 0).pushTransform((quad) => quad.tag() !== 7);
      emitter.tag(7).emit().emit().tag(8).emit();
    });
    expect(seen).toEqual([0, 8]);
    expect(tagsOf(mesh)).toEqual([0, 8]);
  });

  test('emitting from a transform is refused, and the emitter stays usable', () => {
    const tags = [];
    const emitter = new QuadEmitter((quad) => tags.push(quad.tag()));
    emitter.pushTransform(() => Boolean(emitter.emit()));
    expectRefusal(() => emitter.tag(5).emit(), 'emitter-busy', /second emitter/);
    emitter.popTransform().emit();
    expect(tags).toEqual([0]);
  });

  test('pushing what is no function, or popping too often, is refused', () => {
    expectRefusal(() => newQuad().pushTransform(undefined), 'bad-transform', /undefined/);
    expectRefusal(() => newQuad().popTransform(), 'bad-transform', /no transform to pop/);
  });
});
