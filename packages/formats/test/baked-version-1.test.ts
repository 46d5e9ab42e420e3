import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { inflateRawSync } from 'node:zlib';
import { bakeModel, readModel } from '@ashlar/formats';
import { Geometry } from '@ashlar/mesh';
import { cutOf } from '@ashlar/mesh/internal';
import { expect, test } from 'vitest';
import { DOME, domeAt, versionOneModel } from './support/version-1-model.ts';

const bytes = readFileSync(new URL('./fixtures/version-1.ashlar', import.meta.url));
const model = await readModel({ name: 'version-1.ashlar', bytes });
const { hierarchy } = new Geometry(model.nodes[0].children[0].children[0].parts[0].geometry);

/** A vertex of the hierarchy, by the tables of docs/baked-format.md. */
function vertexAt(vertex) {
  const { origin, step, positions, attributes } = hierarchy;
  const [low, high] = positions.subarray(2 * vertex);
  const point = [low % 2 ** 21, high % 2 ** 21, (low >>> 21) + 2 ** 11 * (high >>> 21)];
  const { buffer } = attributes.slice(8 * vertex, 8 * vertex + 8);
  const direction = (at) => {
    const [u, v] = Array.from(new Int16Array(buffer, at, 2), (half) => half / 32767);
    const z = 1 - Math.abs(u) - Math.abs(v);
    const [x, y] = [u, v].map((value) => value - (value < 0 ? -1 : 1) * Math.max(-z, 0));
    return [x, y, z].map((value) => value / Math.hypot(x, y, z));
  };
  return {
    positions: point.map((steps, axis) => origin[axis] + step * steps),
    normals: direction(0),
    tangents: [...direction(4), attributes[8 * vertex + 1] & 1 ? -1 : 1],
    uvs: [...new Float32Array(buffer, 8, 2)],
    uvs1: [...new Float32Array(buffer, 16, 2)],
    colors: Array.from(new Uint16Array(buffer, 24, 4), (channel) => channel / 65535),
  };
}

function trianglesOf(cut) {
  return cut.flatMap((cluster) => {
    const [first, count, firstVertex] = hierarchy.clusters.subarray(5 * cluster);
    const cornersOf = (word) => [0, 10, 20].map((shift) => vertexAt(firstVertex + ((word >> shift) & 1023)));
    return Array.from(hierarchy.triangles.subarray(first, first + count), cornersOf);
  });
}

test('a file of version 1 gives back every field', () => {
  expect(hash('sha1', bytes), 'the file is as it was first written').toBe('fccb9a487458e93663184277a85536afcd06a8f6');
  expect(model).toEqual(versionOneModel(hierarchy));
});

test('the same model is still written as version 1', async () => {
  // A later encoder may choose other bytes for the same numbers. Its stream's first byte names the codec's version.
  const layoutOf = (file) => {
    let at = 24 + file.readUInt32LE(16);
    const json = JSON.parse(file.subarray(24, at));
    const arrays = json.arrays.map(({ bytes: length, inflated, ...entry }) => {
      const stored = file.subarray(at, at + length);
      at += length;
      return { ...entry, codec: (inflated ? inflateRawSync(stored) : stored)[0] };
    });
    return { ...json, arrays, start: file.subarray(0, 12) };
  };
  expect(layoutOf(Buffer.from(await bakeModel(versionOneModel(hierarchy))))).toEqual(layoutOf(bytes));
});

test("its hierarchy has the source's triangles up close, and fewer from afar", () => {
  const near = trianglesOf(cutOf(hierarchy, [6, 6, 9], 0));
  const numbered = near.map((corners) => corners.map(({ positions: [x, y] }) => x + 13 * y));
  const source = near.map((_, at) => [...DOME.indices.subarray(3 * at, 3 * at + 3)]);
  const fromLeast = (corners) =>
    String([0, 1, 2].map((turn) => corners[(corners.indexOf(Math.min(...corners)) + turn) % 3]));
  expect(3 * near.length).toBe(DOME.indices.length);
  expect(numbered.map(fromLeast).sort()).toEqual(source.map(fromLeast).sort());
  const errors = near.flat().flatMap((vertex) => {
    const expected = Object.values(domeAt(...vertex.positions)).flat();
    return Object.values(vertex)
      .flat()
      .map((value, at) => Math.abs(value - expected[at]));
  });
  expect(Math.max(...errors)).toBeLessThan(1e-4);
  expect(trianglesOf(cutOf(hierarchy, [6, 6, 9], 1e9)).length).toBeLessThan(near.length / 1.5);
});
