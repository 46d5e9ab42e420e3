import { packLightmap, SpriteAtlas, VANILLA_QUAD_STRIDE, VANILLA_VERTEX_STRIDE } from '@ashlar/mesh';
import { expect, test } from 'vitest';
import { expectRefusal, meshOf, newQuad, read, VERTICES } from './quad-fixtures.ts';

const [sprite] = new SpriteAtlas().sprites;
const VERTEX = [0x3f800000, 0x3f000000, 0xc0000000, 0x80332211, 0x3e800000, 0x3f400000, 0x00f00070, 0x007fc13f];

test('a vertex is eight integers, with ABGR colour and a truncated normal', () => {
  expect([VANILLA_VERTEX_STRIDE, VANILLA_QUAD_STRIDE]).toEqual([8, 32]);
  const mesh = meshOf((emitter) => {
    emitter.emit().pos(1, 1, 0.5, -2).color(1, 0x80112233).uv(1, 0.25, 0.75);
    emitter.lightmap(1, packLightmap(7, 15)).normal(1, 0.5, -0.5, 2).emit();
  });
  const data = mesh.quad(1).toVanilla(new Uint32Array(36).fill(9), 3);
  const plain = [0, 0, 0, 0xffffffff, 0, 0, 0, 0];
  expect([...data]).toEqual([9, 9, 9, ...plain, ...VERTEX, ...plain, ...plain, 9]);
});

test('fromVanilla reads the vertices and nothing else', () => {
  const quad = newQuad().tag(4).cullFace('up').normal(1, 1, 0, 0);
  quad.fromVanilla([9, ...VERTEX, ...Array(24).fill(0)], 1);
  expect(read(quad).vertices[0]).toEqual({
    pos: [1, 0.5, -2],
    color: 0x80112233,
    uv: [0.25, 0.75],
    lightmap: 0x00f00070,
    normal: [Math.fround(63 / 127), Math.fround(-63 / 127), 1],
  });
  expect([quad.hasNormal(1), quad.tag(), quad.cullFace()]).toEqual([false, 4, 'up']);
});

test('every normal byte comes back as it went in', () => {
  for (let byte = -127; byte <= 127; byte++) {
    const data = Int32Array.from([...VERTEX, ...VERTEX, ...VERTEX, ...VERTEX]);
    data[7] = (byte & 0xff) * 0x010101;
    expect(newQuad().fromVanilla(data).toVanilla()).toEqual(data);
  }
});

test('an array with no room is refused', () => {
  expectRefusal(() => newQuad().fromVanilla(new Int32Array(32), 1), 'bad-vanilla-data', /32 has no.*index 1/);
  expectRefusal(() => newQuad().toVanilla([]), 'bad-vanilla-data', /array of 0/);
});

test('a baked quad has the light face, and the least light as its emission', () => {
  const quad = newQuad().square('east', 0, 0, 1, 1, 0).nominalFace('up').tintIndex(2).diffuseShade(false);
  quad.lightmap(packLightmap(9, 8), packLightmap(6, 15), packLightmap(15, 5), packLightmap(7, 7));
  const vertexData = quad.toVanilla();
  expect(quad.toBakedQuad(sprite)).toEqual({
    vertexData,
    tintIndex: 2,
    face: 'east',
    sprite,
    shade: false,
    lightEmission: 5,
  });
  expect(newQuad().toBakedQuad(sprite).lightEmission).toBe(0);
  expect(newQuad().emissive(true).toBakedQuad(sprite).lightEmission).toBe(15);
});

test('fromBakedQuad raises the lightmaps to the emission', () => {
  const vertexData = newQuad()
    .pos(3, 1, 2, 3)
    .lightmap(0, packLightmap(12, 3), packLightmap(3, 12), 0xf000f0)
    .toVanilla();
  const quad = newQuad().fromBakedQuad({
    vertexData,
    tintIndex: 3,
    face: 'north',
    sprite,
    shade: false,
    lightEmission: 7,
  });
  expect(VERTICES.map((vertex) => quad.lightmap(vertex))).toEqual([0x700070, 0x7000c0, 0xc00070, 0xf000f0]);
  expect([quad.z(3), quad.tintIndex(), quad.nominalFace(), quad.diffuseShade()]).toEqual([3, 3, 'north', false]);
  expect(quad.cullFace()).toBeNull();
});
