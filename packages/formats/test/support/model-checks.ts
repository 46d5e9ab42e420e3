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

/** The world position of every triangle's corners, with the default weights and the joints at rest. */
export function posedCorners(model) {
  const nodes = [...placed(model.nodes)];
  const worldOf = new Map(nodes.map(({ node, world }) => [node.id, world]));
  const corners = [];
  for (const { node, world } of nodes) {
    const { parts, skin, morphWeights } = node;
    const bind = (joint) => new Matrix4().fromArray(skin.inverseBindMatrices, 16 * joint);
    const matrices = skin?.joints.map((id, joint) => bind(joint).premultiply(worldOf.get(id)));
    for (const { geometry } of parts) {
      const { positions, indices, morphTargets = [], joints, weights } = geometry;
      const points = Array.from({ length: positions.length / 3 }, (_, vertex) => {
        const at = (values) => (values ? new Vector3().fromArray(values, 3 * vertex) : new Vector3());
        const point = at(positions);
        for (const [i, target] of morphTargets.entries()) point.addScaledVector(at(target.positions), morphWeights[i]);
        if (!joints) return point.applyMatrix4(world);
        const sum = new Vector3();
        for (let i = 4 * vertex; i < 4 * vertex + 4; i++)
          sum.addScaledVector(point.clone().applyMatrix4(matrices[joints[i]]), weights[i]);
        return sum;
      });
      for (const vertex of indices ?? points.keys()) corners.push(points[vertex].x, points[vertex].y, points[vertex].z);
    }
  }
  return corners;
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
  const ids = [...placed(model.nodes)].flatMap(({ node }) => node.id ?? []);
  assert.equal(new Set(ids).size, ids.length);
  for (const { duration, tracks } of model.animations ?? []) {
    assert.ok(duration >= 0 && Number.isFinite(duration));
    for (const { node, times, values, interpolation } of tracks) {
      assert.ok(ids.includes(node) && values.every(Number.isFinite));
      assert.ok(times.every((time, key) => time <= (times[key + 1] ?? duration)));
      assert.equal(values.length % (times.length * (interpolation === 'cubic' ? 3 : 1)), 0);
    }
  }
  for (const { node } of placed(model.nodes)) {
    assert.ok(!node.skin || node.skin.inverseBindMatrices.every(Number.isFinite));
    assert.ok(!node.skin || node.skin.joints.every((id) => ids.includes(id)));
    for (const { geometry } of node.parts)
      assert.ok(geometry.joints?.every((at) => at < node.skin.joints.length) ?? true);
    for (const { positions, indices = [] } of [...(node.lines ?? []), ...(node.points ?? [])]) {
      assert.ok(positions.every(Number.isFinite));
      assert.ok(indices.length % 2 === 0 && indices.every((vertex) => 3 * vertex < positions.length));
    }
    assert.equal(typeof node.name, 'string');
    assert.ok([...node.position, ...node.scale].every(Number.isFinite));
    assert.ok(Math.abs(Math.hypot(...node.quaternion) - 1) < 1e-9);
  }
  for (const geometry of new Set(partsOf(model).map((part) => part.geometry))) {
    const count = geometry.positions.length / 3;
    for (const offsets of (geometry.morphTargets ?? []).flatMap(Object.values))
      assert.ok(offsets.length === 3 * count && offsets.every(Number.isFinite));
    assert.equal(geometry.joints?.length, geometry.weights?.length);
    const sizes = { positions: 3, normals: 3, tangents: 4, uvs: 2, uvs1: 2, colors: 4, weights: 4 };
    for (const [name, size] of Object.entries(sizes)) {
      const values = geometry[name];
      assert.ok(
        !values || (values instanceof Float32Array && values.length === size * count && values.every(Number.isFinite)),
        name,
      );
    }
    assert.ok(geometry.colors?.every((value) => value >= 0 && value <= 1) ?? true);
    const corners = geometry.indices ?? cornersOf(geometry);
    assert.ok(corners.length > 0 && corners.length % 3 === 0 && corners.every((vertex) => vertex < count));
  }
  for (const material of new Set(partsOf(model).map((part) => part.material))) {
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
