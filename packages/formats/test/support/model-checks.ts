import assert from 'node:assert/strict';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { expect } from 'vitest';

/** Every node with its world matrix, by three.js's arithmetic. */
export function* placed(nodes, parent = new Matrix4()) {
  for (const node of nodes) {
    const local = new Matrix4().compose(
      new Vector3(...node.position),
      new Quaternion(...node.quaternion),
      new Vector3(...node.scale),
    );
    const world = local.premultiply(parent);
    yield { node, world };
    yield* placed(node.children, world);
  }
}

export function partsOf(model) {
  return [...placed(model.nodes)].flatMap(({ node }) => node.parts);
}

export function cornersOf({ indices, positions }) {
  return indices ? [...indices] : Array.from({ length: positions.length / 3 }, (_, i) => i);
}

export function expectClose(actual, expected, tolerance = 1e-6) {
  expect(actual).toHaveLength(expected.length);
  const worst = Array.from(actual).reduce((most, value, i) => Math.max(most, Math.abs(value - expected[i])), 0);
  expect(worst, `${[...actual].slice(0, 24)}`).toBeLessThanOrEqual(tolerance);
}

/** What `ModelData` promises. */
export function assertValid(model) {
  for (const warning of model.warnings) assert.doesNotMatch(warning, /\p{Cc}/u);
  assert.equal(new Set(model.warnings).size, model.warnings.length);
  for (const { node } of placed(model.nodes)) {
    assert.equal(typeof node.name, 'string');
    assert.ok([...node.position, ...node.scale].every(Number.isFinite));
    assert.ok(Math.abs(Math.hypot(...node.quaternion) - 1) < 1e-9);
  }
  for (const { geometry, material } of new Set(partsOf(model))) {
    const count = geometry.positions.length / 3;
    for (const [name, size] of Object.entries({ positions: 3, normals: 3, tangents: 4, uvs: 2, uvs1: 2, colors: 4 })) {
      const values = geometry[name];
      assert.ok(
        !values || (values instanceof Float32Array && values.length === size * count && values.every(Number.isFinite)),
        name,
      );
    }
    assert.ok(geometry.colors?.every((value) => value >= 0 && value <= 1) ?? true);
    const corners = cornersOf(geometry);
    assert.ok(corners.length > 0 && corners.length % 3 === 0 && corners.every((vertex) => vertex < count));
    for (const [name, value] of Object.entries(material)) {
      if (name.endsWith('Map')) assert.equal(value.image.data.length, 4 * value.image.width * value.image.height);
      else
        assert.ok(
          [value].flat().every((entry) => typeof entry !== 'number' || Number.isFinite(entry)),
          name,
        );
    }
  }
}
