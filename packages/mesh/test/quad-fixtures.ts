import { DIRECTIONS, MeshBuilder, QuadEmitter } from '@ashlar/mesh';
import fc from 'fast-check';
import { expect } from 'vitest';

export const VERTICES = [0, 1, 2, 3];
export const SEEDED = { seed: 20, numRuns: 100 };

export const newQuad = () => new QuadEmitter(() => {});
export const positionsOf = (quad) => VERTICES.map((vertex) => quad.copyPos(vertex));
export const uvsOf = (quad) => VERTICES.map((vertex) => quad.copyUv(vertex));

export function meshOf(emit) {
  const builder = new MeshBuilder();
  emit(builder.emitter);
  return builder.build();
}

export function place(quad, positions) {
  for (const vertex of VERTICES) quad.pos(vertex, positions[vertex]);
  return quad;
}

export function imageOf(width, height, texel = (_x, _y) => [255, 255, 255, 255]) {
  const data = new Uint8Array(width * height * 4);
  for (let at = 0; at < width * height; at++) data.set(texel(at % width, Math.floor(at / width)), at * 4);
  return { width, height, data };
}

export function expectRefusal(action, code, message) {
  expect(action).toThrow(
    expect.objectContaining({ name: 'AshlarError', code, message: expect.stringMatching(message) }),
  );
}

const float = fc.float({ noNaN: true, noDefaultInfinity: true });
const word = fc.integer().map((value) => value >>> 0);
const properties = {
  cullFace: fc.constantFrom(null, ...DIRECTIONS),
  renderLayer: fc.constantFrom(null, 'solid', 'cutout', 'cutout-mipped', 'translucent'),
  emissive: fc.boolean(),
  diffuseShade: fc.boolean(),
  ambientOcclusion: fc.constantFrom('default', true, false),
  glint: fc.constantFrom(null, 'none', 'standard', 'special'),
  shadeMode: fc.constantFrom('enhanced', 'vanilla'),
  tintIndex: fc.integer(),
  tag: fc.integer(),
};
const vertex = fc.record({
  pos: fc.tuple(float, float, float),
  color: word,
  uv: fc.tuple(float, float),
  lightmap: word,
  normal: fc.option(fc.tuple(float, float, float)),
});

/** Every property of a quad that a mesh stores, as plain data. */
export const anyQuad = fc.record({ ...properties, vertices: fc.tuple(vertex, vertex, vertex, vertex) });

export function write(quad, description) {
  for (const name of Object.keys(properties)) quad[name](description[name]);
  description.vertices.forEach(({ pos, color, uv, lightmap, normal }, index) => {
    quad
      .pos(index, ...pos)
      .color(index, color)
      .uv(index, ...uv)
      .lightmap(index, lightmap);
    if (normal) quad.normal(index, ...normal);
  });
  return quad;
}

export function read(quad) {
  return {
    ...Object.fromEntries(Object.keys(properties).map((name) => [name, quad[name]()])),
    vertices: VERTICES.map((index) => ({
      pos: [quad.x(index), quad.y(index), quad.z(index)],
      color: quad.color(index),
      uv: [quad.u(index), quad.v(index)],
      lightmap: quad.lightmap(index),
      normal: quad.hasNormal(index) ? [quad.normalX(index), quad.normalY(index), quad.normalZ(index)] : null,
    })),
  };
}

/** Decodes a section's placed quads, with the bit positions written out rather than imported. */
export function placedQuads(packed, { origin, quads }) {
  return Array.from({ length: quads.length / 4 }, (_, index) => {
    const [first, low, high, last] = quads.subarray(index * 4);
    const block = [first & 15, (first >> 4) & 15, (first >> 8) & 15];
    const template = packed.template(first >>> 12);
    const local = positionsOf(template).map((position) => position.map((value, axis) => value + block[axis]));
    return {
      slot: first >>> 12,
      tag: template.tag(),
      layer: template.renderLayer(),
      block: block.map((value, axis) => value + origin[axis]),
      local,
      world: local.map((position) => position.map((value, axis) => value + origin[axis])),
      corners: [low, low >>> 16, high, high >>> 16].map((bits) => [bits & 63, (bits >> 6) & 63, (bits >> 12) & 15]),
      tint: last & 0xffffff,
      flipped: last >>> 24 === 1,
    };
  });
}

export function clustersOf({ clusters }) {
  return Array.from({ length: clusters.length / 14 }, (_, index) => {
    const [first, count, layer, x, y, z, radius, axisX, axisY, axisZ, sine] = clusters.subarray(index * 14);
    return { first, count, layer, center: [x, y, z], radius, axis: [axisX, axisY, axisZ], sine };
  });
}
